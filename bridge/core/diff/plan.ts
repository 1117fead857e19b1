import { readField } from '../values/children';
import { kindOf } from '../values/kind';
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

export function idOf(item: unknown): unknown {
  if (kindOf(item) !== 'object') return undefined;
  const id = readField(item as object, 'id');
  return typeof id === 'string' || typeof id === 'number' ? id : undefined;
}

/** A changed row is a new object, so its `id` is what says that it is still the same row. */
function rowKey(item: unknown): unknown {
  const id = idOf(item);
  return id === undefined ? item : `\0${typeof id}${id as string}`;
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

export function planItems(before: readonly unknown[], after: readonly unknown[]): ListPlan {
  const found = findGaps(before, after);
  const only = found.length === 1 ? found[0]! : undefined;
  if (only && only.oldEnd - only.oldStart === 1 && only.newEnd - only.newStart === 1) {
    return { removed: [], added: [], paired: [[only.oldStart, only.newStart]], moved: new Map() };
  }
  const oldKey = (index: number): unknown => rowKey(before[index]);
  const newKey = (index: number): unknown => rowKey(after[index]);
  const paired: Pair[] = [];
  const gaps = found.flatMap((gap) =>
    splitAtAnchors(gap, oldKey, newKey, (oldAt, newAt) => paired.push([oldAt, newAt]) > 0),
  );
  const { moved } = planGaps(gaps, oldKey, newKey);
  const plan: ListPlan = { removed: [], added: [], paired, moved: new Map() };
  const movedFrom = new Set(moved.values());
  for (const gap of gaps) {
    let { oldStart: oldAt, newStart: newAt } = gap;
    // A number or flag that stands in for one other item overwrote it, even if the same value shows up elsewhere.
    const isOverwrite =
      gap.oldEnd - oldAt === 1 && gap.newEnd - newAt === 1 && /number|boolean/.test(typeof after[newAt]);
    while (oldAt < gap.oldEnd && newAt < gap.newEnd) {
      if (isOverwrite) paired.push([oldAt++, newAt++]);
      else if (movedFrom.has(oldAt) || idOf(before[oldAt]) !== undefined) plan.removed.push(oldAt++);
      else if (moved.has(newAt)) plan.added.push(newAt++);
      else paired.push([oldAt++, newAt++]);
    }
    takeWhole(plan, { ...gap, oldStart: oldAt, newStart: newAt });
  }
  findMoves(plan, oldKey, newKey);
  for (const [newAt, oldAt] of plan.moved) paired.push([oldAt, newAt]);
  return plan;
}

export function isSameRow(before: unknown, after: unknown): boolean {
  return Object.is(idOf(before), idOf(after));
}
