import type { Patch, PatchPath } from '../../../store/types/patch';
import { childAt } from '../values/children';
import { isCopyable } from '../values/kind';
import { diff, diffInto, type Change, type DiffOptions } from './diff';

export interface Narrowed {
  readonly changes: readonly Change[];
  /** Where the update assigned an object whole. */
  readonly replaced?: readonly PatchPath[];
}

/** Whether `path` leads through a class instance below the root. Runs on every update, so it reads directly. */
function crossesInstance(state: unknown, path: PatchPath): boolean {
  let value = state;
  for (let depth = 0; depth < path.length - 1; depth++) {
    const segment = path[depth]!;
    if (typeof segment !== 'object') value = (value as Record<PropertyKey, unknown>)[segment];
    else value = Array.isArray(value) ? value[segment.pierce as number] : childAt(value, segment);
    if (typeof value !== 'object' || value === null) return false;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== Array.prototype && !isCopyable(value)) return true;
  }
  return false;
}

/** Turns a store's patches into history: whole assignments shrink to what differs, and instances stay whole. */
export function narrow(patches: readonly Patch[], previous: unknown, state: unknown, options?: DiffOptions): Narrowed {
  let hasAtomic = false;
  for (const patch of patches) {
    // The store copied an instance to merge into it. A diff of the states keeps both instances for a jump.
    if (crossesInstance(previous, patch.path)) return { changes: diff(previous, state, options) };
    if (patch.atomic) hasAtomic = true;
  }
  if (!hasAtomic) return { changes: patches };
  const changes: Change[] = [];
  const replaced: PatchPath[] = [];
  for (const patch of patches) {
    if (patch.atomic && patch.op === 'replace') {
      replaced.push(patch.path);
      diffInto(changes, patch.previous, patch.value, patch.path, options);
    } else changes.push(patch);
  }
  return { changes, replaced };
}
