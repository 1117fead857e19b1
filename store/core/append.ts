import type { Append } from '../types/markers';
import type { Whole } from '../types/subset';
import { isObject, MARKER } from './classify';
import { PierceWrongTargetError } from './errors';
import { assign } from './merge';
import { ABSENT, createStep, pathOf, type Marker, type MergeContext, type Step } from './step';

/** Adds whole items to the end of an array. */
export function append<const I extends readonly Whole<T>[], T = unknown>(...items: I): Append<I[number], T>;
export function append(...items: unknown[]): Append<unknown> | Marker {
  const apply = (step: Step, context: MergeContext): unknown => {
    const list = step.current;
    if (!Array.isArray(list)) throw new PierceWrongTargetError('append found no Array', pathOf(step));
    items.forEach((item, offset) =>
      assign(createStep(ABSENT, item, step, { pierce: list.length + offset }), item, isObject(item), context),
    );
    return items.length > 0 ? list.concat(items) : list;
  };
  return { $$typeof: MARKER, apply };
}
