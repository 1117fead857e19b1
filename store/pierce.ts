import { MARKER, roleOf, tagOf } from './classify';
import { PierceWrongKeyError, PierceWrongTargetError } from './errors';
import { merge } from './merge';
import { ABSENT, createStep, pathOf, type Marker, type MergeContext, type Step } from './step';
import type { Pierce } from './types/markers';

type Collection = unknown[] | Map<unknown, unknown>;

/** Updates one existing element of an Array or a Map. */
export function pierce<const K, const U>(key: K, update: U): Pierce<K, U>;
export function pierce(key: unknown, update: unknown): Pierce<unknown, unknown> | Marker {
  return { [MARKER]: (step, context) => updateElement(collectionAt(step), key, update, step, context) };
}

export function collectionAt(step: Step): Collection {
  if (Array.isArray(step.current) || tagOf(step.current) === '[object Map]') return step.current as Collection;
  throw new PierceWrongTargetError('pierce found no Array or Map', pathOf(step));
}

export const asMarker = (update: unknown): Marker | undefined =>
  roleOf(update, []) === 'marker' ? (update as Marker) : undefined;

/** `collection` is either the one at `step`, which is copied before a change, or already a copy of it. */
export function updateElement(
  collection: Collection,
  key: unknown,
  update: unknown,
  step: Step,
  context: MergeContext,
): Collection {
  const current = readElement(collection, key);
  const element = createStep(current, update, step, { pierce: key });
  if (current === ABSENT && (Array.isArray(collection) || !asMarker(update)?.inserts)) {
    throw new PierceWrongKeyError('pierce found no such key', pathOf(element));
  }
  const next = merge(element, context);
  if (Object.is(next, current)) return collection;

  if (collection === step.current) collection = Array.isArray(collection) ? collection.slice() : new Map(collection);
  if (next === ABSENT) (update as Marker).erase?.(collection, key, element, context);
  else if (Array.isArray(collection)) collection[key as number] = next;
  else collection.set(key, next);
  return collection;
}

function readElement(collection: Collection, key: unknown): unknown {
  if (!Array.isArray(collection)) return collection.has(key) ? collection.get(key) : ABSENT;
  const index = key as number;
  return Number.isInteger(index) && index >= 0 && index < collection.length ? collection[index] : ABSENT;
}
