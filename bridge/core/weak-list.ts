/** A set that can be walked, and that keeps none of its members alive. */
export class WeakList<Member extends object> implements Iterable<Member> {
  private readonly references = new Set<WeakRef<Member>>();
  private readonly known = new WeakMap<Member, WeakRef<Member>>();
  private sweepAt = 1_024;

  get size(): number {
    return [...this].length;
  }

  add(member: Member): void {
    if (!this.known.has(member)) this.known.set(member, new WeakRef(member));
    if (this.references.add(this.known.get(member)!).size > this.sweepAt) this.sweepAt = 2 * this.size + 1_024;
  }

  delete(member: Member): void {
    this.references.delete(this.known.get(member)!);
  }

  clear(): void {
    this.references.clear();
  }

  forEach(visit: (member: Member) => void): void {
    for (const member of this) visit(member);
  }

  *[Symbol.iterator](): Generator<Member> {
    for (const reference of this.references) {
      const member = reference.deref();
      if (member) yield member;
      else this.references.delete(reference);
    }
  }
}
