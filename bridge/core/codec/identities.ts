/** Decoded values by the id that the encoder gave them. One that nothing refers to any more is forgotten. */
export class Identities {
  private readonly known = new Map<number, { deref(): unknown }>();
  private sweepAt = 1_024;

  /** Gives the first value that came with this id. */
  intern(id: number, value: unknown): unknown {
    const earlier = this.known.get(id)?.deref();
    if (earlier !== undefined) return earlier;
    this.known.set(id, typeof value === 'object' && value !== null ? new WeakRef(value) : { deref: () => value });
    if (this.known.size > this.sweepAt) {
      for (const [other, reference] of this.known) if (reference.deref() === undefined) this.known.delete(other);
      this.sweepAt = 2 * this.known.size + 1_024;
    }
    return value;
  }
}
