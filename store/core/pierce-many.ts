import type { Pierce } from '../types/markers';
import { kindOf, MARKER } from './classify';
import { collectionAt, updateElement } from './pierce';
import type { Marker, MergeContext, Step } from './step';

type Entry = readonly [key: unknown, update: unknown];

/** Updates several elements with one copy of the collection. Indexes refer to the array before any removal. */
export function pierceMany<const K, const U>(entries: Iterable<readonly [K, U]>): Pierce<K, U>;
/** Takes updates of unlike types, from which no single `U` is inferred. */
export function pierceMany<const E extends Entry>(entries: Iterable<E>): Pierce<E[0], E[1]>;
export function pierceMany(entries: Iterable<Entry>): Pierce<unknown, unknown> | Marker {
  // An iterator runs once, but a marker may be applied many times.
  const listed = [...entries];
  const apply = (step: Step, context: MergeContext): unknown => updateElements(listed, step, context);
  return { $$typeof: MARKER, apply };
}

export function updateElements(entries: readonly Entry[], step: Step, context: MergeContext): unknown {
  let collection = collectionAt(step);
  for (const [key, update] of Array.isArray(collection) ? removalsLast(entries) : entries) {
    collection = updateElement(collection, key, update, step, context);
  }
  return collection;
}

/** Removing from the end, and each index once, keeps every other index valid. */
function removalsLast(entries: readonly Entry[]): Entry[] {
  const updates: Entry[] = [];
  const removals = new Map<number, unknown>();
  for (const entry of entries) {
    if (kindOf(entry[1], []) === MARKER && (entry[1] as Marker).erase) removals.set(entry[0] as number, entry[1]);
    else updates.push(entry);
  }
  return [...updates, ...[...removals].sort(([a], [b]) => b - a)];
}
