import type { ElementUpdate, PierceArgument } from '../types/arguments';
import type { Pierce } from '../types/markers';
import { MARKER, tagOf } from './classify';
import { PierceWrongKeyError, PierceWrongTargetError } from './errors';
import { merge } from './merge';
import { ABSENT, createStep, pathOf, type Marker, type MergeContext, type Step } from './step';

type Collection = unknown[] | Map<unknown, unknown>;

/** Updates one existing element of an Array or a Map. */
export function pierce<const K, const U extends ElementUpdate<T, A>, T = unknown, A = never>(
  key: K,
  update: PierceArgument<U, T, A>,
): Pierce<K, U, T, A>;
export function pierce(key: unknown, update: unknown): Pierce<unknown, unknown> | Marker {
  const apply = (step: Step, context: MergeContext): unknown =>
    updateElement(collectionAt(step), key, update, step, context);
  return { $$typeof: MARKER, apply };
}

export function collectionAt(step: Step): Collection {
  if (Array.isArray(step.current) || tagOf(step.current) === '[object Map]') return step.current as Collection;
  throw new PierceWrongTargetError('pierce found no Array or Map', pathOf(step));
}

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
  if (current === ABSENT && (Array.isArray(collection) || !(update as Partial<Marker> | undefined)?.apply?.inserts)) {
    throw new PierceWrongKeyError('pierce found no such key', pathOf(element));
  }
  const next = merge(element, context);
  if (Object.is(next, current)) return collection;

  if (collection === step.current) collection = Array.isArray(collection) ? collection.slice() : new Map(collection);
  if (next === ABSENT) (update as Marker).erase!(collection, key, element, context);
  else if (Array.isArray(collection)) collection[key as number] = next;
  else collection.set(key, next);
  return collection;
}

function readElement(collection: Collection, key: unknown): unknown {
  if (!Array.isArray(collection)) return collection.has(key) ? collection.get(key) : ABSENT;
  return typeof key === 'number' && key in collection ? collection[key] : ABSENT;
}
