import type { PatchPath, PathSegment, PierceSegment } from '../../../store/types/patch';
import { childAt, viewOf } from './children';
import { findKey, idOf, indexOfId, sampleOf, type ItemId, type ItemKeys } from './item-keys';

export interface ItemName {
  readonly key: string;
  readonly id: ItemId;
}

/** A step into a list. `pierce` is where the item was last seen, and `item` is null if it has no key. */
export interface ItemStep extends PierceSegment {
  readonly pierce: number;
  readonly item: ItemName | null;
}

/** A path that knows which items it leads through, and so can be found in another state. */
export type ItemPath = readonly (PathSegment | ItemStep)[];

export function isItemStep(step: PathSegment | undefined): step is ItemStep {
  return typeof step === 'object' && 'item' in step;
}

/** The key and id of an item, judged by its neighbours. `item` may be one that has left the list at `index`. */
export function nameItem(list: readonly unknown[], index: number, item: unknown, named: ItemKeys): ItemName | null {
  const key = findKey([[item], sampleOf(list, index)], named);
  const id = idOf(item, key);
  return id === undefined ? null : { key: key!, id };
}

export function toItemPath(state: unknown, path: PatchPath, named: ItemKeys): ItemPath {
  let container = state;
  return path.map((segment) => {
    const list = viewOf(container);
    container = childAt(list, segment);
    if (!Array.isArray(list) || typeof segment !== 'object' || isItemStep(segment)) return segment;
    const pierce = segment.pierce as number;
    const item = nameItem(list, pierce, container, named);
    return { pierce, item: item && indexOfId(list, item.key, item.id) === pierce ? item : null };
  });
}

/**
 * Updates `steps` to where their keyed items are in `state`. Returns the depth of the first that is not there, or
 * else `depth`, which is how far to look.
 */
export function findItems(state: unknown, steps: (PathSegment | ItemStep)[], depth: number = steps.length): number {
  let container = state;
  for (let at = 0; at < depth; at++) {
    const step = steps[at]!;
    if (isItemStep(step) && step.item) {
      const list = viewOf(container);
      if (!Array.isArray(list)) return at;
      const { key, id } = step.item;
      const pierce = idOf(list[step.pierce], key) === id ? step.pierce : indexOfId(list, key, id);
      if (pierce < 0) return at;
      steps[at] = { ...step, pierce };
    }
    container = childAt(container, steps[at]!);
  }
  return depth;
}

/** Whether two paths name the same place: keyed items by their ids, wherever they are. */
export function isSamePlace(a: ItemPath, b: ItemPath): boolean {
  const nameOf = (step: PathSegment): unknown =>
    isItemStep(step) && step.item ? `${step.item.key} ${step.item.id}` : typeof step === 'object' ? step.pierce : step;
  return a.length === b.length && a.every((step, depth) => Object.is(nameOf(step), nameOf(b[depth]!)));
}
