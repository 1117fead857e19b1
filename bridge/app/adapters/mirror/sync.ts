import type { Change } from '../../../core/diff/diff';
import { planKeys } from '../../../core/diff/plan';
import { ABSENT } from '../../../core/values/children';
import { isIndexLike, liveKeys, liveValue, liveValueOrAbsent, type Contents } from './contents';
import { isPlace, liveOf, outdate, pathOf, snapshotOf, type Place } from './place';
import type { Form, Tree } from './tree';

/** What may have changed in one live object. */
export interface Marks {
  readonly keys: Set<unknown>;
  order: boolean;
  whole: boolean;
}

/** More overwritten items than this are probably a sort, and are searched for moves. */
const MAX_OVERWRITES = 8;

/** Brings places up to date with their live objects, and notes the patches. */
export class Sync {
  hasChanged: boolean = false;
  /** Undefined if they are not wanted, or cannot say what changed. */
  patches: Change[] | undefined;
  private readonly tree: Tree;

  constructor(tree: Tree, wantsPatches: boolean) {
    this.tree = tree;
    this.patches = wantsPatches ? [] : undefined;
  }

  update(place: Place, marks: Marks): void {
    if (place.subject.shape === 'array') this.updateItems(place, marks);
    else this.updateKeyed(place, marks);
  }

  finish(): void {
    this.tree.sweep(({ parent, key, subject }) => this.replace(parent!, key, subject.live, 'full'));
  }

  replace(place: Place, key: unknown, value: unknown, form?: Form): void {
    const old = place.childAt(key);
    const previous = this.recorded(old);
    this.tree.detach(old);
    const child = this.tree.childFor(place, key, value, form);
    place.setChild(key, child);
    this.note(place, key, child, { op: 'replace', value: this.recorded(child), previous });
  }

  private updateItems(place: Place, { keys, order, whole }: Marks): void {
    const live = place.subject.live as unknown[];
    const children = place.children as unknown[];
    const { length } = live;
    const marked = (whole ? [...children.keys()] : [...keys]) as number[];
    if (length === children.length && (whole || !order)) {
      const changed = marked.filter((index) => index < length && !Object.is(liveOf(children[index]), live[index]));
      if (changed.length <= MAX_OVERWRITES) {
        for (const index of changed) this.replace(place, index, live[index]);
        return;
      }
    }
    const from = marked.reduce((lowest, index) => Math.min(lowest, index), Math.min(length, children.length));
    this.rearrangeItems(place, from);
  }

  private rearrangeItems(place: Place, from: number): void {
    const children = place.children as unknown[];
    const before = children.slice(from);
    const after = Array.from((place.subject.live as unknown[]).slice(from));
    const { removed, added, moved } = planKeys(before.map(liveOf), after);
    if (removed.length + added.length === 0) return;
    const firstMove = this.patches?.length ?? 0;
    const moves = new Map([...moved.values()].map((oldAt, rank) => [oldAt, { move: firstMove + rank }]));
    for (const at of removed.toReversed()) {
      const previous = this.recorded(before[at]);
      this.note(place, from + at, before[at], { op: 'remove', value: undefined, previous, ...moves.get(at) });
      if (!moves.has(at)) this.tree.detach(before[at]);
    }
    const [gone, fresh] = [new Set(removed), new Set(added)];
    const kept = before.filter((_, at) => !gone.has(at)).values();
    children.length = from;
    for (const [at, item] of after.entries()) {
      const oldAt = moved.get(at);
      let child: unknown;
      if (!fresh.has(at)) child = kept.next().value;
      else {
        child = oldAt === undefined ? this.tree.childFor(place, from + at, item) : before[oldAt];
        const value = this.recorded(child);
        this.note(place, from + at, child, { op: 'add', value, previous: undefined, ...moves.get(oldAt ?? -1) });
      }
      if (isPlace(child)) child.key = from + at;
      children.push(child);
    }
    outdate(place);
  }

  private updateKeyed(place: Place, { keys, order, whole }: Marks): void {
    const { live, shape } = place.subject;
    if (order || whole) this.rearrangeKeys(place);
    for (const key of whole ? [...(place.children as Contents).keys()] : keys) {
      const children = place.children as Contents;
      const value = (whole ? liveValue : liveValueOrAbsent)(this.tree.library, live, shape, key);
      if (value === ABSENT) {
        if (children.has(key)) this.rearrangeKeys(place);
      } else if (children.has(key)) {
        if (!Object.is(liveOf(children.get(key)), value)) this.replace(place, key, value);
      } else if (shape === 'object' && isIndexLike(key)) this.rearrangeKeys(place);
      else {
        const child = this.tree.childFor(place, key, value);
        place.setChild(key, child);
        this.note(place, key, child, { op: 'add', value: this.recorded(child), previous: undefined });
      }
    }
  }

  private rearrangeKeys(place: Place): void {
    const { library } = this.tree;
    const { live, shape } = place.subject;
    const children = place.children as Contents;
    const [before, after] = [[...children.keys()], liveKeys(library, live, shape)];
    const { removed, added, moved } = planKeys(before, after);
    if (removed.length + added.length === 0) return;
    const staying = new Set(moved.values());
    let size = before.length;
    for (const index of removed.toReversed()) {
      const [key, child] = [before[index], children.get(before[index])];
      const position = index === --size ? undefined : { index };
      this.note(place, key, child, { op: 'remove', value: undefined, previous: this.recorded(child), ...position });
      if (staying.has(index)) continue;
      this.tree.detach(child);
      children.delete(key);
    }
    let isInOrder = moved.size === 0;
    for (const index of added) {
      const key = after[index];
      if (!moved.has(index)) children.set(key, this.tree.childFor(place, key, liveValue(library, live, shape, key)));
      const child = children.get(key);
      const position = index === size++ ? undefined : { index };
      if (position) isInOrder = false;
      this.note(place, key, child, { op: 'add', value: this.recorded(child), previous: undefined, ...position });
    }
    if (!isInOrder) place.children = new Map(after.map((key) => [key, children.get(key)]));
    outdate(place);
  }

  private recorded(child: unknown): unknown {
    return this.patches && snapshotOf(child);
  }

  private note(place: Place, key: unknown, child: unknown, change: Omit<Change, 'path'>): void {
    if (!this.tree.isAttached(place)) return;
    this.hasChanged = true;
    // A Set knows a member by its snapshot, so no path leads to a live one.
    if (place.subject.shape === 'set' && isPlace(child)) this.patches = undefined;
    for (let above = place.parent; above && this.patches; above = above.parent) {
      if (above.subject.shape === 'set') this.patches = undefined;
    }
    this.patches?.push({ ...change, path: [...pathOf(place), place.segmentFor(key)] });
  }
}
