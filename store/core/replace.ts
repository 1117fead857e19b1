import type { ReplaceArgument } from '../types/arguments';
import type { Replace } from '../types/markers';
import type { Whole } from '../types/subset';
import { isObject, MARKER } from './classify';
import { assign } from './merge';
import type { Marker, MergeContext, Step } from './step';

/** Assigns `value` whole, with no merge. Under `pierce` it also inserts a Map key. */
export function replace<const V extends Whole<T>, T = unknown>(value: ReplaceArgument<V, T>): Replace<V, T>;
export function replace(value: unknown): Replace<unknown> | Marker {
  const apply = (step: Step, context: MergeContext): unknown => assign(step, value, isObject(value), context);
  apply.inserts = true;
  return { $$typeof: MARKER, apply };
}
