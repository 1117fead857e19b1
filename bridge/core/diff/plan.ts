import { findKey, idOf, keysOfItem, sampleOf, type ItemKeys } from '../values/item-keys';
import { findGaps, splitAtAnchors, type Gap } from './align';

type Pair = [oldAt: number, newAt: number];

/** How one list becomes another: take out `removed`, put in `added`, then compare the `paired` items. */
export interface ListPlan {
  /** Old indexes, ascending. */
  readonly removed: number[];
  /** New indexes, ascending. */
  readonly added: number[];
  readonly paired: Pair[];
  /** For an added item that is a removed one: its old index, by its new index. */
  readonly moved: Map<number, number>;
}

export interface ItemPlan extends ListPlan {
  /** The field that tells the items apart. */
  readonly key: string | undefined;
}

/** A changed row is a new object, so its id is what says that it is still the same row. */
function rowKey(item: unknown, key: string | undefined): unknown {
  const id = idOf(item, key);
  return id === undefined ? item : `\0${typeof id}${id}`;
}

/** Reads only the items that differ and their neighbours, so that the cost follows the change. */
function keyOfGaps(
  before: readonly unknown[],
  after: readonly unknown[],
  gaps: readonly Gap[],
  named: ItemKeys,
): string | undefined {
  const [first] = gaps;
  if (!first) return undefined;
  const oldItems = gaps.flatMap(({ oldStart, oldEnd }) => before.slice(oldStart, oldEnd));
  const newItems = gaps.flatMap(({ newStart, newEnd }) => after.slice(newStart, newEnd));
  // Repeated ids still pair most rows rightly, which is better than none.
  return findKey([oldItems, newItems, sampleOf(after, first.newStart)], named) ?? 'id';
}

function takeWhole(plan: ListPlan, gap: Gap): void {
  for (let index = gap.oldStart; index < gap.oldEnd; index++) plan.removed.push(index);
  for (let index = gap.newStart; index < gap.newEnd; index++) plan.added.push(index);
}

function findMoves(plan: ListPlan, oldKey: (index: number) => unknown, newKey: (index: number) => unknown): void {
  if (plan.removed.length === 0 || plan.added.length === 0) return;
  const places = new Map(plan.removed.map((index) => [oldKey(index), index]));
  for (const index of plan.added) {
    const key = newKey(index);
    const from = places.get(key);
    if (from === undefined) continue;
    places.delete(key);
    plan.moved.set(index, from);
  }
}

function planGaps(
  gaps: readonly Gap[],
  oldKey: (index: number) => unknown,
  newKey: (index: number) => unknown,
): ListPlan {
  const plan: ListPlan = { removed: [], added: [], paired: [], moved: new Map() };
  for (const gap of gaps) takeWhole(plan, gap);
  findMoves(plan, oldKey, newKey);
  return plan;
}

/** For the keys of an object, Map or Set, which are unique. */
export function planKeys(before: readonly unknown[], after: readonly unknown[]): ListPlan {
  return planGaps(
    findGaps(before, after),
    (index) => before[index],
    (index) => after[index],
  );
}

export function planItems(before: readonly unknown[], after: readonly unknown[], named: ItemKeys): ItemPlan {
  const found = findGaps(before, after);
  const only = found.length === 1 ? found[0]! : undefined;
  if (only && only.oldEnd - only.oldStart === 1 && only.newEnd - only.newStart === 1) {
    const [previous, value] = [before[only.oldStart], after[only.newStart]];
    // The usual update edits one row, and its likeliest key settles that with no look at the others.
    const [likeliest] = keysOfItem(value, named);
    const key = likeliest && isSameRow(previous, value, likeliest) ? likeliest : keyOfGaps(before, after, found, named);
    return { removed: [], added: [], paired: [[only.oldStart, only.newStart]], moved: new Map(), key };
  }
  const key = keyOfGaps(before, after, found, named);
  const plan = planByKey(before, after, found, key);
  // Gaps are found by identity, so a few untouched items can hold their place against many edited ones.
  if (![...plan.moved].some(([newAt, oldAt]) => !Object.is(before[oldAt], after[newAt]))) return plan;
  const joined = joinGaps(found, plan.moved.size);
  const other = joined.length < found.length ? planByKey(before, after, joined, key) : plan;
  return other.added.length < plan.added.length ? other : plan;
}

/** Joins the gaps that have fewer than `distance` items between them. */
function joinGaps(gaps: readonly Gap[], distance: number): Gap[] {
  const joined: Gap[] = [];
  for (const gap of gaps) {
    const last = joined.at(-1);
    if (!last || gap.oldStart - last.oldEnd >= distance) joined.push(gap);
    else joined[joined.length - 1] = { ...last, oldEnd: gap.oldEnd, newEnd: gap.newEnd };
  }
  return joined;
}

function planByKey(
  before: readonly unknown[],
  after: readonly unknown[],
  found: readonly Gap[],
  key: string | undefined,
): ItemPlan {
  const oldKey = (index: number): unknown => rowKey(before[index], key);
  const newKey = (index: number): unknown => rowKey(after[index], key);
  const paired: Pair[] = [];
  const gaps = found.flatMap((gap) =>
    splitAtAnchors(gap, oldKey, newKey, (oldAt, newAt) => paired.push([oldAt, newAt]) > 0),
  );
  const { moved } = planGaps(gaps, oldKey, newKey);
  const plan: ItemPlan = { removed: [], added: [], paired, moved: new Map(), key };
  const movedFrom = new Set(moved.values());
  for (const gap of gaps) {
    let { oldStart: oldAt, newStart: newAt } = gap;
    // A number or flag that stands in for one other item overwrote it, even if the same value shows up elsewhere.
    const isOverwrite =
      gap.oldEnd - oldAt === 1 && gap.newEnd - newAt === 1 && /number|boolean/.test(typeof after[newAt]);
    while (oldAt < gap.oldEnd && newAt < gap.newEnd) {
      if (isOverwrite) paired.push([oldAt++, newAt++]);
      else if (movedFrom.has(oldAt) || idOf(before[oldAt], key) !== undefined) plan.removed.push(oldAt++);
      else if (moved.has(newAt)) plan.added.push(newAt++);
      else paired.push([oldAt++, newAt++]);
    }
    takeWhole(plan, { ...gap, oldStart: oldAt, newStart: newAt });
  }
  findMoves(plan, oldKey, newKey);
  for (const [newAt, oldAt] of plan.moved) paired.push([oldAt, newAt]);
  return plan;
}

export function isSameRow(before: unknown, after: unknown, key: string | undefined): boolean {
  return Object.is(idOf(before, key), idOf(after, key));
}

export interface Followed {
  /** For each item of the first list, the index of the same item in the second, or -1. */
  readonly places: readonly number[];
  readonly hasMoves: boolean;
  readonly key: string | undefined;
}

export function followItems(before: readonly unknown[], after: readonly unknown[], named: ItemKeys): Followed {
  const { removed, added, moved, key } = planItems(before, after, named);
  const [gone, fresh] = [new Set(removed), new Set(added)];
  let at = 0;
  const places = Array.from(before, (item, index) => {
    if (gone.has(index)) return -1;
    while (fresh.has(at)) at++;
    return Object.is(item, after[at++]) || isSameRow(item, after[at - 1], key) ? at - 1 : -1;
  });
  for (const [newAt, oldAt] of moved) places[oldAt] = newAt;
  return { places, hasMoves: moved.size > 0, key };
}
