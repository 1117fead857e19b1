import { MARKER } from './classify';
import type { Patch, PathSegment } from './patch';
import type { AtomicGuard } from './types/atomics';

/** Stands for "no value": the current value of a missing key, and the result of `remove()`. */
export const ABSENT: unknown = MARKER;

/** What all the steps of one merge share. */
export interface MergeContext {
  readonly guards: readonly AtomicGuard[];
  /** Absent when nobody listens, and then no patch is built. */
  readonly patches?: Patch[] | undefined;
  /** The results for plain objects that hold markers and had nothing to merge into. */
  readonly resolved?: Map<object, unknown>;
}

/** One place in the state and the update for it. Steps link upwards, so a path is built only when needed. */
export interface Step {
  readonly parent: Step | undefined;
  readonly segment: PathSegment | undefined;
  readonly current: unknown;
  readonly update: unknown;
}

/** A marker carries its own behaviour, so a bundle holds only the markers that it uses. */
export interface Marker {
  readonly [MARKER]: (step: Step, context: MergeContext) => unknown;
  /** Whether `pierce` accepts it for a Map key that does not exist yet. */
  readonly inserts?: true;
}

export const createStep = (current: unknown, update: unknown, parent?: Step, segment?: PathSegment): Step => ({
  parent,
  segment,
  current,
  update,
});

export function pathOf(step: Step): PathSegment[] {
  const path: PathSegment[] = [];
  for (; step.parent; step = step.parent) path.push(step.segment as PathSegment);
  return path.reverse();
}

export function assignmentPatch(step: Step, value: unknown, atomic: boolean): Patch {
  const isNew = step.current === ABSENT;
  const patch: Patch = {
    op: isNew ? 'add' : 'replace',
    path: pathOf(step),
    value,
    previous: isNew ? undefined : step.current,
  };
  return atomic ? { ...patch, atomic } : patch;
}

/** `siblings` are the container's keys before the removal; an array has none, as the path holds the position. */
export function removalPatch(step: Step, siblings: readonly unknown[] = [], key?: unknown): Patch {
  const patch: Patch = { op: 'remove', path: pathOf(step), value: undefined, previous: step.current };
  // `includes` compares as a Map does: it finds NaN.
  const index = siblings.findIndex((sibling) => [key].includes(sibling));
  return index < siblings.length - 1 ? { ...patch, index } : patch;
}
