import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath, PathSegment } from '../../../store/types/patch';
import { ABSENT, childAt, keysOf, segmentFor } from './children';
import { isContainer, kindOf } from './kind';
import { formatPath } from './path';

/** A path as the panel sends it. The panel has only copies of object and symbol keys, so it gives their positions. */
export type Address = readonly (PathSegment | { readonly position: number })[];

export function toAddress(state: unknown, path: PatchPath): Address {
  let container = state;
  return path.map((segment) => {
    const key = keyOfSegment(segment);
    const parent = container;
    container = childAt(parent, segment);
    if (Object(key) !== key && typeof key !== 'symbol') return segment;
    return { position: container === ABSENT ? -1 : keysOf(parent as object, kindOf(parent)).indexOf(key) };
  });
}

/** `state` must be the page's own version of the one that the address was made from. */
export function fromAddress(state: unknown, address: Address): PatchPath {
  const path: PathSegment[] = [];
  let container = state;
  for (const step of address) {
    let segment = step as PathSegment;
    if (typeof step === 'object' && 'position' in step) {
      const kind = kindOf(container);
      const keys = isContainer(kind) ? keysOf(container as object, kind) : [];
      if (!(step.position in keys)) throw new Error(`${formatPath(path)} no longer has that key.`);
      segment = segmentFor(kind, keys[step.position]);
    }
    path.push(segment);
    container = childAt(container, segment);
  }
  return path;
}
