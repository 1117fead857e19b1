import { isObject, MARKER } from './classify';
import { assign } from './merge';
import type { Marker } from './step';
import type { Replace } from './types/markers';

/** Assigns `value` whole, with no merge. Under `pierce` it also inserts a Map key. */
export function replace<const V>(value: V): Replace<V>;
export function replace(value: unknown): Replace<unknown> | Marker {
  return { [MARKER]: (step, context) => assign(step, value, isObject(value), context), inserts: true };
}
