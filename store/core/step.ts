import type { AtomicGuard } from '../types/atomics';
import type { Patch, PathSegment } from '../types/patch';
import { MARKER, type Kind } from './classify';

/** Stands for "no value": the current value of a missing key, and the result of `remove()`. */
export const ABSENT: unknown = MARKER;

/** Sees an update that is about to take a value's place. It may throw, or return true to have it merged after all. */
export type StrictCheck = (step: Step, kind: Kind, target: Kind) => boolean;

/** The key under which a strict store has its check. */
export const STRICT: unique symbol = Symbol();

/** What all the steps of one merge share. */
export interface MergeContext {
  readonly guards: readonly AtomicGuard[];
  /** Absent when nobody listens, and then no patch is built. */
  readonly patches?: Patch[] | undefined;
  /** Only a strict store has one. */
  readonly strict?: StrictCheck | undefined;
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
  readonly $$typeof: typeof MARKER;
  readonly apply: {
    (step: Step, context: MergeContext): unknown;
    /** Whether `pierce` accepts it for a Map key that does not exist yet. */
    readonly inserts?: boolean;
  };
  /** Deletes `key` from a fresh copy of the container. Only a marker that yields `ABSENT` has it. */
  readonly erase?: (container: object, key: unknown, step: Step, context: MergeContext) => void;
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
