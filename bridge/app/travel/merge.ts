import { applyPatches } from '../../../store/core/apply-patches';
import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import { followItems } from '../../core/diff/plan';
import { ABSENT, childOf, entriesOf, segmentFor } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { findKey, idOf, type ItemKeys } from '../../core/values/item-keys';
import { isCopyable, kindOf, type Kind } from '../../core/values/kind';

export interface Clash {
  /** What would force the write onto the present. */
  readonly change: Change;
  /** The states do not show whether the write made this change. */
  readonly isDoubt: boolean;
}

export interface Merged {
  readonly state: unknown;
  readonly changes: readonly Change[];
  readonly clashes: readonly Clash[];
}

/** One list in the three states, and where each item of the past is in the other two. */
interface Lists {
  readonly past: readonly unknown[];
  readonly written: readonly unknown[];
  readonly present: readonly unknown[];
  readonly path: PatchPath;
  readonly key: string | undefined;
  readonly inWritten: readonly number[];
  readonly inPresent: readonly number[];
}

/** An insertion into the present's list, or with `ABSENT` a removal. */
interface Splice {
  readonly index: number;
  readonly item: unknown;
}

const MAX_DEPTH = 200;

function changeAt(path: PatchPath, previous: unknown, value: unknown): Change {
  if (previous === ABSENT) return { op: 'add', path, value, previous: undefined };
  return value === ABSENT
    ? { op: 'remove', path, value: undefined, previous }
    : { op: 'replace', path, value, previous };
}

/** The indexes of `list` that are not among `places`. */
function unplaced(list: readonly unknown[], places: readonly number[]): number[] {
  const taken = new Set(places);
  return [...list.keys()].filter((index) => !taken.has(index));
}

const itemPath = (path: PatchPath, index: number): PatchPath => [...path, { pierce: index }];

class Merger {
  readonly changes: Change[] = [];
  readonly clashes: Clash[] = [];
  private readonly itemKeys: ItemKeys;
  private readonly open = new Set<unknown>();

  constructor(itemKeys: ItemKeys) {
    this.itemKeys = itemKeys;
  }

  /** Any of the three values may be `ABSENT`. `path` leads through the present. */
  merge(past: unknown, written: unknown, present: unknown, path: PatchPath): void {
    if (Object.is(past, written)) return;
    if (Object.is(past, present)) return this.take(path, present, written);
    const kind = kindOf(written);
    const canEnter = [past, written, present].every((value) => kindOf(value) === kind && isCopyable(value, kind));
    if (canEnter && path.length < MAX_DEPTH && !this.open.has(written)) {
      this.open.add(written);
      if (kind === 'array') this.mergeItems(past as unknown[], written as unknown[], present as unknown[], path);
      else this.mergeKeyed(past as object, written as object, present as object, kind, path);
      this.open.delete(written);
    } else if (!deepEqual(past, written)) this.mergeLeaf(past, written, present, path);
  }

  private mergeLeaf(past: unknown, written: unknown, present: unknown, path: PatchPath): void {
    // A library that merges a restored state shows a later key as undefined.
    if (deepEqual(past, present) || (past === undefined && present === ABSENT))
      return this.take(path, present, written);
    // A number that the present has too may be a count that was lost: `ticks + 1` looks like any new number.
    if (typeof written === 'number' || !deepEqual(written, present)) this.clash(path, present, written);
  }

  private mergeKeyed(past: object, written: object, present: object, kind: Kind, path: PatchPath): void {
    for (const [key, child] of entriesOf(written, kind)) {
      const [before, now] = [childOf(past, kind, key), childOf(present, kind, key)];
      if (!Object.is(before, child)) this.merge(before, child, now, [...path, segmentFor(kind, key)]);
    }
    for (const [key, before] of entriesOf(past, kind)) {
      if (childOf(written, kind, key) === ABSENT)
        this.merge(before, ABSENT, childOf(present, kind, key), [...path, segmentFor(kind, key)]);
    }
  }

  private mergeItems(past: unknown[], written: unknown[], present: unknown[], path: PatchPath): void {
    const { places: inWritten, hasMoves } = followItems(past, written, this.itemKeys);
    const key = findKey([written, present], this.itemKeys);
    const added = unplaced(written, inWritten);
    // A list with none of the past's items may have been added to, or replaced.
    const isAllNew = added.length > 0 && added.length === written.length;
    if (hasMoves || isAllNew) {
      if (deepEqual(past, present)) this.take(path, present, written);
      else if (!deepEqual(written, present)) this.clash(path, present, written);
      return;
    }
    const lists = {
      past,
      written,
      present,
      path,
      key,
      inWritten,
      inPresent: followItems(past, present, this.itemKeys).places,
    };
    const splices = [...this.mergeOldItems(lists), ...(added.length > 0 ? this.placeNewItems(lists, added) : [])];
    // From the end, so that each index still holds. At one index the removal is first, as the sort is stable.
    for (const { index, item } of splices.sort((a, b) => b.index - a.index))
      this.take(itemPath(path, index), item === ABSENT ? present[index] : ABSENT, item);
  }

  /** Merges the edits, and returns the removals. */
  private mergeOldItems({ past, written, present, path, inWritten, inPresent }: Lists): Splice[] {
    const removals: Splice[] = [];
    inWritten.forEach((place, index) => {
      const now = inPresent[index]!;
      if (place >= 0 && now >= 0) this.merge(past[index], written[place], present[now], itemPath(path, now));
      else if (place >= 0 && !deepEqual(past[index], written[place]))
        this.clash(itemPath(path, present.length), ABSENT, written[place]);
      else if (place >= 0 || now < 0) return;
      else if (deepEqual(past[index], present[now])) removals.push({ index: now, item: ABSENT });
      else this.clash(itemPath(path, now), present[now], ABSENT);
    });
    return removals;
  }

  /** An item goes after the neighbour that it was put after, or else to the same end. Last first. */
  private placeNewItems(
    { written, present, path, key, inWritten, inPresent }: Lists,
    added: readonly number[],
  ): Splice[] {
    const gained = unplaced(present, inPresent);
    const byId = new Map(gained.map((index) => [idOf(present[index], key), index]));
    const nowByPlace = new Map(inWritten.map((place, index) => [place, inPresent[index]!]));
    const lastKept = inWritten.reduce((last, place) => Math.max(last, place), -1);
    const insertions: Splice[] = [];
    for (const place of added.toReversed()) {
      const item = written[place];
      const twin = idOf(item, key) === undefined ? undefined : byId.get(idOf(item, key));
      let before = place > lastKept ? -1 : place - 1;
      while (before >= 0 && (nowByPlace.get(before) ?? -1) < 0) before--;
      const index = place > lastKept ? present.length : before < 0 ? 0 : nowByPlace.get(before)! + 1;
      if (twin !== undefined) {
        if (!deepEqual(item, present[twin])) this.clash(itemPath(path, twin), present[twin], item);
      } else if (idOf(item, key) === undefined && gained.some((at) => deepEqual(item, present[at]))) {
        // A poll that repeats what the present has already looks the same as a second, equal item.
        this.clashes.push({ change: changeAt(itemPath(path, index), ABSENT, item), isDoubt: true });
      } else insertions.push({ index, item });
    }
    return insertions;
  }

  private take(path: PatchPath, present: unknown, value: unknown): void {
    this.changes.push(changeAt(path, present, value));
  }

  private clash(path: PatchPath, present: unknown, value: unknown): void {
    this.clashes.push({ change: changeAt(path, present, value), isDoubt: false });
  }
}

/** Makes, on the present, the changes that turned `past` into `written`, but for those where the two disagree. */
export function mergeWrite(past: unknown, written: unknown, present: unknown, itemKeys: ItemKeys = []): Merged {
  const merger = new Merger(itemKeys);
  merger.merge(past, written, present, []);
  const { changes, clashes } = merger;
  return { state: applyPatches(present, changes), changes, clashes };
}
