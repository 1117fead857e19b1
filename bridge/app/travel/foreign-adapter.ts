// Checks on what an adapter that is not one of ours reports.
import type { Patch } from '../../../store/types/patch';
import { ABSENT, valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import type { OwnChange } from '../adapters/own-adapter';

const BY_STACK = { prefix: '' };

/** `subscribe: store.subscribe` has `report` called with whatever that store gives its listeners, such as its state. */
export function readChange(given: unknown, state: unknown): OwnChange {
  const { label, action, patches } = (typeof given === 'object' && given !== state ? (given ?? {}) : {}) as OwnChange;
  const isNamed = typeof label === 'string';
  return {
    action,
    patches,
    ...(isNamed ? { label } : action === undefined && { namedByStack: BY_STACK }),
  };
}

function isPatch(patch: Partial<Patch> | null): boolean {
  return Array.isArray(patch?.path) && (patch.op === 'add' || patch.op === 'replace' || patch.op === 'remove');
}

/** Looks only at the two ends, since following each patch would cost as much as the comparison that they save. */
export function fitPatches(patches: readonly Patch[], previous: unknown, state: unknown): boolean {
  if (!Array.isArray(patches) || !(patches as readonly Patch[]).every(isPatch)) return false;
  const [first, last] = [patches[0], patches.at(-1)] as (Patch | undefined)[];
  if (!first || !last) return deepEqual(previous, state);
  const holds = (root: unknown, { path }: Patch, value: unknown): boolean => {
    const held = valueAt(root, path);
    return held !== ABSENT && deepEqual(held, value);
  };
  return (
    (first.op === 'add' || holds(previous, first, first.previous)) &&
    (last.op === 'remove' || holds(state, last, last.value))
  );
}
