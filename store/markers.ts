import { isObject, MARKER } from './classify';
import { assign } from './merge';
import { ABSENT, type Marker } from './step';
import type { Remove, Replace } from './types/markers';

/** Assigns `value` whole, with no merge. Under `pierce` it also inserts a Map key. */
export function replace<const V>(value: V): Replace<V>;
export function replace(value: unknown): Replace<unknown> | Marker {
  return { [MARKER]: (step, context) => assign(step, value, isObject(value), context), inserts: true };
}

/** Deletes an optional field or a Record key; under `pierce`, a Map key or an array element. */
export function remove(): Remove;
export function remove(): Remove | Marker {
  return { [MARKER]: () => ABSENT };
}
