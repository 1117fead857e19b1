import type { ElementUpdate, PierceArgument } from '../types/arguments';
import type { DeepReadonly } from '../types/deep-readonly';
import type { Pierce } from '../types/markers';
import { MARKER } from './classify';
import { collectionAt } from './pierce';
import { updateElements } from './pierce-many';
import type { Marker, MergeContext, Step } from './step';

/** Updates every element of an Array or a Map that the predicate accepts. With none, nothing changes. */
export function pierceWhere<const U extends ElementUpdate<T, A>, T = unknown, A = never>(
  predicate: (element: NoInfer<DeepReadonly<T>>) => unknown,
  update: PierceArgument<U, T, A>,
): Pierce<never, U, T, A>;
export function pierceWhere(
  predicate: (element: unknown) => unknown,
  update: unknown,
): Pierce<never, unknown> | Marker {
  const apply = (step: Step, context: MergeContext): unknown => {
    const entries: [unknown, unknown][] = [];
    collectionAt(step).forEach((element: unknown, key: unknown) => {
      if (predicate(element)) entries.push([key, update]);
    });
    return updateElements(entries, step, context);
  };
  return { $$typeof: MARKER, apply };
}
