import type { Patch, PathSegment } from '../types/patch';

const INVERSE = { add: 'remove', replace: 'replace', remove: 'add' } as const;

export function invertPatch<P extends Patch>(patch: P): P {
  return { ...patch, op: INVERSE[patch.op], value: patch.previous, previous: patch.value };
}

/** The patches that undo `patches`. */
export function invertPatches<P extends Patch>(patches: readonly P[]): P[] {
  return patches.map(invertPatch).reverse();
}

export function keyOfSegment(segment: PathSegment): unknown {
  return typeof segment === 'object' ? segment.pierce : segment;
}
