import { MARKER, roleOf, tagOf } from './classify';
import { PierceWrongKeyError, PierceWrongTargetError } from './errors';
import { merge } from './merge';
import { ABSENT, createStep, pathOf, removalPatch } from './step';
import type { Marker, MergeContext, Step } from './step';
import type { Pierce } from './types/markers';

type Entry = readonly [key: unknown, update: unknown];

/** Updates one existing element of an Array or a Map. */
export function pierce<const K, const U>(key: K, update: U): Pierce<K, U>;
export function pierce(key: unknown, update: unknown): Pierce<unknown, unknown> | Marker {
  return pierceMarker([[key, update]]);
}

/** Updates several elements with one copy of the collection. Indexes refer to the array before any removal. */
export function pierceMany<const E extends readonly [unknown, unknown]>(entries: Iterable<E>): Pierce<E[0], E[1]>;
export function pierceMany(entries: Iterable<Entry>): Pierce<unknown, unknown> | Marker {
  return pierceMarker([...entries]);
}

function pierceMarker(entries: readonly Entry[]): Marker {
  return {
    [MARKER](step, context) {
      const { current } = step;
      if (Array.isArray(current)) return pierceArray(current, entries, step, context);
      if (tagOf(current) === '[object Map]') return pierceMap(current as Map<unknown, unknown>, entries, step, context);
      throw new PierceWrongTargetError(pathOf(step));
    },
  };
}

function pierceArray(target: unknown[], entries: readonly Entry[], step: Step, context: MergeContext): unknown[] {
  let result = target;
  const removals: [number, Step][] = [];
  for (const [index, update] of entries as readonly (readonly [number, unknown])[]) {
    const current = Number.isInteger(index) && index >= 0 && index < result.length ? result[index] : ABSENT;
    const element = createStep(current, update, step, { pierce: index });
    if (current === ABSENT) throw new PierceWrongKeyError(pathOf(element));
    const next = merge(element, context);
    if (Object.is(next, current)) continue;

    if (result === target) result = target.slice();
    result[index] = next;
    if (next === ABSENT) removals.push([index, element]);
  }
  if (!removals.length) return result;

  // Last first, so that no patch shifts the index of a later one.
  for (const [, element] of removals.sort((a, b) => b[0] - a[0])) context.patches?.push(removalPatch(element));
  return [...result].filter((value) => value !== ABSENT);
}

function pierceMap(
  target: Map<unknown, unknown>,
  entries: readonly Entry[],
  step: Step,
  context: MergeContext,
): Map<unknown, unknown> {
  let result = target;
  for (const [key, update] of entries) {
    const current = result.has(key) ? result.get(key) : ABSENT;
    const element = createStep(current, update, step, { pierce: key });
    if (current === ABSENT && !(roleOf(update, []) === 'marker' && (update as Marker).inserts)) {
      throw new PierceWrongKeyError(pathOf(element));
    }
    const next = merge(element, context);
    if (Object.is(next, current)) continue;

    if (result === target) result = new Map(target);
    if (next === ABSENT) {
      context.patches?.push(removalPatch(element, [...result.keys()], key));
      result.delete(key);
    } else result.set(key, next);
  }
  return result;
}
