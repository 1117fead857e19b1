import { isGetter } from '../../../store/core/objects';
import type { Patch, PatchPath } from '../../../store/types/patch';
import { LIMITS } from '../limits';
import { childOf, keysOf, segmentFor, viewOf } from '../values/children';
import type { ItemKeys } from '../values/item-keys';
import { hasFields, isCopyable, kindOf, type Kind } from '../values/kind';
import { meaningOf, type Describe } from '../values/meaning';
import { haveOtherOrigins } from '../values/origins';
import { listName } from '../values/stand-ins';
import { isSameRow, planItems, planKeys, type ListPlan } from './plan';

/** A patch in the history. A moved item is a `remove` and a later `add` that share a `move` number. */
export interface Change extends Patch {
  readonly move?: number;
}

/** The `remove` of a move. Its `add` stands for the move wherever changes are counted or listed. */
export const startsMove = ({ op, move }: Change): boolean => op === 'remove' && move !== undefined;

export interface DiffOptions {
  /** Also look inside class instances. The result is for display: applying it would give copies of them. */
  readonly intoInstances?: boolean;
  /** An instance that has a meaning is never looked into. */
  readonly describe?: Describe | undefined;
  readonly itemKeys?: ItemKeys;
}

/** Each insertion or removal shifts the rest of its list. Past this many shifts, replacing the list is cheaper. */
const MAX_SHIFTS = 2e9;
const MAX_DEPTH = LIMITS.depth / 2;

class Differ {
  private readonly changes: Change[];
  private readonly options: DiffOptions;
  /** Containers already compared. Meeting one again means a cycle or a shared branch, which is replaced whole. */
  private readonly visited = new Set<unknown>();

  constructor(changes: Change[], options: DiffOptions) {
    this.changes = changes;
    this.options = options;
  }

  compare(previous: unknown, value: unknown, path: PatchPath): void {
    if (Object.is(previous, value)) return;
    if (typeof value !== 'object' || !this.compareContents(previous, value, path)) {
      this.changes.push({ op: 'replace', path, value, previous });
    }
  }

  private canEnter(value: unknown, kind: Kind): boolean {
    const { intoInstances = false, describe } = this.options;
    return kind === 'instance' ? intoInstances && !meaningOf(value, kind, describe) : isCopyable(value, kind);
  }

  private compareContents(oldValue: unknown, newValue: unknown, path: PatchPath): boolean {
    const previous = this.options.intoInstances ? viewOf(oldValue) : oldValue;
    const value = this.options.intoInstances ? viewOf(newValue) : newValue;
    const kind = kindOf(value);
    if (kind !== kindOf(previous) || path.length > MAX_DEPTH || haveOtherOrigins(previous, value)) return false;
    const isViewed = value !== newValue;
    if (isViewed !== (previous !== oldValue)) return false;
    if (!isViewed && !(this.canEnter(value, kind) && this.canEnter(previous, kind))) return false;
    if (this.visited.has(previous) || this.visited.has(value)) return false;
    if (kind === 'array' && listName(previous as []) !== listName(value as [])) return false;
    if (hasFields(kind) && Object.getPrototypeOf(previous) !== Object.getPrototypeOf(value)) return false;
    this.visited.add(previous).add(value);
    return kind === 'array'
      ? this.compareItems(previous as unknown[], value as unknown[], path)
      : this.compareKeyed(previous as object, value as object, kind, path);
  }

  private compareItems(before: unknown[], after: unknown[], path: PatchPath): boolean {
    if (Math.max(before.length, after.length) > LIMITS.items) return false;
    const plan = planItems(before, after, this.options.itemKeys ?? []);
    const touchesHole =
      plan.removed.some((index) => !(index in before)) ||
      plan.added.some((index) => !(index in after)) ||
      plan.paired.some(([oldAt, newAt]) => !(oldAt in before && newAt in after));
    if (touchesHole || !this.restructure(plan, before, after, 'array', path)) return false;
    for (const [oldAt, newAt] of plan.paired) {
      const itemPath = [...path, { pierce: newAt }];
      const previous = before[oldAt];
      const value = after[newAt];
      if (isSameRow(previous, value, plan.key)) this.compare(previous, value, itemPath);
      else this.changes.push({ op: 'replace', path: itemPath, value, previous });
    }
    return true;
  }

  private compareKeyed(before: object, after: object, kind: Kind, path: PatchPath): boolean {
    const oldKeys = keysOf(before, kind);
    const newKeys = keysOf(after, kind);
    if (hasFields(kind) && !(sameGetters(before, after, oldKeys) && sameGetters(after, before, newKeys))) return false;
    const isSameOrder = oldKeys.length === newKeys.length && oldKeys.every((key, index) => key === newKeys[index]);
    let fresh: Set<unknown> | undefined;
    if (!isSameOrder) {
      const plan = planKeys(oldKeys, newKeys);
      // Symbol keys always come last, so positions among string keys would be wrong for them.
      if (hasFields(kind) && [oldKeys.at(-1), newKeys.at(-1)].some((key) => typeof key === 'symbol')) return false;
      if (!this.restructure(plan, oldKeys, newKeys, kind, path, before, after)) return false;
      fresh = new Set(plan.added.filter((index) => !plan.moved.has(index)).map((index) => newKeys[index]));
    }
    if (kind === 'set') return true;
    for (const key of newKeys) {
      if (fresh?.has(key)) continue;
      const previous = childOf(before, kind, key);
      const value = childOf(after, kind, key);
      if (!Object.is(previous, value)) this.compare(previous, value, [...path, segmentFor(kind, key)]);
    }
    return true;
  }

  /** Emits the removals, last first, and then the insertions. The lists hold an array's items, or else keys. */
  private restructure(
    plan: ListPlan,
    oldList: readonly unknown[],
    newList: readonly unknown[],
    kind: Kind,
    path: PatchPath,
    before: object = oldList,
    after: object = newList,
  ): boolean {
    const { removed, added, moved } = plan;
    if (removed.length + added.length === 0) return true;
    const shifts =
      removed.reduce((sum, index, rank) => sum + oldList.length - index - (removed.length - rank), 0) +
      added.reduce((sum, index, rank) => sum + newList.length - index - (added.length - rank), 0);
    if (shifts > MAX_SHIFTS) return false;
    const firstMove = this.changes.length;
    const moveNumbers = new Map([...moved.values()].map((oldAt, rank) => [oldAt, firstMove + rank]));
    const oldKey = (index: number): unknown => (kind === 'array' ? index : oldList[index]);
    let size = oldList.length;
    const emit = (op: 'add' | 'remove', key: unknown, index: number, item: unknown, move?: number): void => {
      const isLast = op === 'add' ? index === size++ : index === --size;
      this.changes.push({
        op,
        path: [...path, segmentFor(kind, key)],
        value: op === 'add' ? item : undefined,
        previous: op === 'add' ? undefined : item,
        ...(kind !== 'array' && !isLast && { index }),
        ...(move !== undefined && { move }),
      });
    };
    for (const index of removed.toReversed()) {
      emit('remove', oldKey(index), index, childOf(before, kind, oldKey(index)), moveNumbers.get(index));
    }
    for (const index of added) {
      const key = kind === 'array' ? index : newList[index];
      const from = moved.get(index);
      if (from === undefined) emit('add', key, index, childOf(after, kind, key));
      else emit('add', key, index, childOf(before, kind, oldKey(from)), moveNumbers.get(from));
    }
    return true;
  }
}

/** A patch cannot carry a getter, so an object whose getters changed is replaced whole. */
function sameGetters(a: object, b: object, keys: readonly unknown[]): boolean {
  return (keys as PropertyKey[]).every(
    (key) =>
      !isGetter(a, key) ||
      Object.getOwnPropertyDescriptor(a, key)?.get === Object.getOwnPropertyDescriptor(b, key)?.get,
  );
}

/** Appends to `changes` what turns `previous` into `value`. Branches that are the same object are never entered. */
export function diffInto(
  changes: Change[],
  previous: unknown,
  value: unknown,
  path: PatchPath,
  options: DiffOptions = {},
): void {
  const start = changes.length;
  try {
    new Differ(changes, options).compare(previous, value, path);
  } catch {
    // A Proxy or an exotic collection refused to be read. Replacing it whole is always right.
    changes.length = start;
    changes.push({ op: 'replace', path, value, previous });
  }
}

export function diff(previous: unknown, value: unknown, options?: DiffOptions): Change[] {
  const changes: Change[] = [];
  diffInto(changes, previous, value, [], options);
  return changes;
}
