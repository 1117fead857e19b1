import type { Patch } from '../types/patch';
import { PatchWriter } from './patch-writer';

/** Returns `state` with `patches` applied. Untouched branches keep their identity. */
export function applyPatches<T>(state: T, patches: readonly Patch[]): T {
  const writer = new PatchWriter(state);
  for (const patch of patches) writer.apply(patch);
  return writer.finish() as T;
}
