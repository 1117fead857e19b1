import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/types/patch';
import { followItems } from '../../core/diff/plan';
import type { Log } from '../../core/log/log';
import { PathTracker } from '../../core/log/path-tracker';
import { deepEqual } from '../../core/values/equal';
import { findKey, idOf, type ItemId, type ItemKeys } from '../../core/values/item-keys';
import { toItemPath } from '../../core/values/item-path';

/** Where the changes come from. */
export interface Lineage {
  readonly isRevert: boolean;
  readonly itemKeys: ItemKeys;
  /** The entry that made them and its state, if the history since then leads to the live state. */
  readonly entry?: { readonly log: Log; readonly seq: number; readonly state: unknown };
}

export interface Matches {
  /** For each item of `from`, its index in `to`, or -1. */
  readonly inTo: readonly number[];
  readonly hasMoves: boolean;
  /** The live index of an item of `from`; -1 if it is gone, or cannot be told for sure. */
  readonly find: (index: number) => number;
  /** Whether the live list has this item of `to` already. */
  readonly holds: (item: unknown) => boolean;
  readonly whyNotFound: string;
}

const AMBIGUOUS = -1;

function indexById(list: readonly unknown[], key: string | undefined): Map<ItemId, number> {
  const indexes = new Map<ItemId, number>();
  list.forEach((item, index) => {
    const id = idOf(item, key);
    if (id !== undefined) indexes.set(id, indexes.has(id) ? AMBIGUOUS : index);
  });
  return indexes;
}

/** Finds the items of one list in the states before and after a change, and in the live one. */
export function matchItems(
  from: readonly unknown[],
  to: readonly unknown[],
  live: readonly unknown[],
  path: PatchPath,
  { isRevert, itemKeys, entry }: Lineage,
): Matches {
  const { places: inTo, hasMoves } = followItems(from, to, itemKeys);
  const key = findKey([from, to], itemKeys);
  const byId = indexById(live, key);
  const found = new Map<number, number>();
  let guesses: readonly number[] | undefined;
  let isUnchanged: boolean | undefined;
  let isLoneEdit: boolean | undefined;

  function follow(index: number): { place: number; isCertain: boolean } {
    if (!entry) return { place: (guesses ??= followItems(from, live, itemKeys).places)[index]!, isCertain: false };
    const pierce = isRevert ? index : inTo[index]!;
    if (pierce < 0) return { place: -1, isCertain: false };
    const { log, seq, state } = entry;
    const tracker = new PathTracker(toItemPath(state, [...path, { pierce }], itemKeys), state);
    const step = tracker.travel(log, seq, log.last).path?.at(-1);
    return { place: step === undefined ? -1 : (keyOfSegment(step) as number), isCertain: tracker.isCertain };
  }

  function findWithoutKey(index: number): number {
    if ((isUnchanged ??= deepEqual(from, live))) return index;
    const looksLikeIt = (item: unknown): boolean =>
      deepEqual(item, from[index]) || (inTo[index]! >= 0 && deepEqual(item, to[inTo[index]!]));
    const { place, isCertain } = follow(index);
    // A number or a text that was overwritten has nothing but its place to be known by.
    const isSlot = inTo[index]! >= 0 && typeof from[index] !== 'object';
    // Where a list changed in several places, what looks like an edit may be another item that came there.
    isLoneEdit ??=
      from.length === to.length && inTo.filter((next, at) => next !== at || !deepEqual(from[at], to[at])).length <= 1;
    const isSure = isCertain && isLoneEdit;
    if (place >= 0 && place < live.length && (isSure || isSlot || looksLikeIt(live[place]))) return place;
    const isEdited = inTo[index]! >= 0 && !deepEqual(from[index], to[inTo[index]!]);
    if (isEdited && (isSlot || !isLoneEdit)) return -1;
    const twin = live.findIndex(looksLikeIt);
    return twin === live.findLastIndex(looksLikeIt) ? twin : -1;
  }

  return {
    inTo,
    hasMoves,
    find(index) {
      const id = idOf(from[index], key);
      if (id !== undefined) return byId.get(id) ?? -1;
      if (!found.has(index)) found.set(index, findWithoutKey(index));
      return found.get(index)!;
    },
    holds(item) {
      const id = idOf(item, key);
      if (id !== undefined) return byId.has(id);
      // A removed row that has come back since must not be there twice, unless it had a twin all along.
      const isTwin = (other: unknown): boolean => deepEqual(other, item);
      return (
        isRevert &&
        typeof item === 'object' &&
        !(isUnchanged ??= deepEqual(from, live)) &&
        live.some(isTwin) &&
        !from.some(isTwin)
      );
    },
    whyNotFound:
      key === undefined && from.some((item) => typeof item === 'object')
        ? 'its item is gone, or cannot be told from the others. The itemKeys option names the field that tells'
        : 'its item is no longer there',
  };
}
