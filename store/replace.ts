import { isObject, MARKER } from './classify';
import { assign } from './merge';
import type { Marker, MergeContext, Step } from './step';
import type { Replace } from './types/markers';

/** Assigns `value` whole, with no merge. Under `pierce` it also inserts a Map key. */
export function replace<const V>(value: V): Replace<V>;
export function replace(value: unknown): Replace<unknown> | Marker {
  const apply = (step: Step, context: MergeContext): unknown => assign(step, value, isObject(value), context);
  apply.inserts = true;
  return { [MARKER]: apply };
}
