import { applyPatches } from '../core/apply-patches';
import { SERVER_STATE, type Hydratable } from '../core/server-state';
import { ABSENT } from '../core/step';
import type { Patch } from '../types/patch';
import { patchesTo, valueAt, type KeyPath } from './selection';

/**
 * A server has not seen what this browser stored, so React hydrates with the loaded places as they were before.
 * Returns the function that is told of each load.
 */
export function hideFromHydration(store: Hydratable<unknown>): (patches: readonly Patch[]) => void {
  const readState = store[SERVER_STATE] ?? (() => store.getState());
  const originals = new Map<string, { readonly path: KeyPath; readonly value: unknown }>();
  // React needs the same object for as long as nothing changes.
  let last: { readonly state: unknown; readonly hidden: unknown } | undefined;

  store[SERVER_STATE] = () => {
    const state = readState();
    if (!last || !Object.is(last.state, state)) {
      const patches = [...originals.values()].flatMap(({ path, value }) =>
        valueAt(state, path.slice(0, -1)) === ABSENT ? [] : patchesTo(state, path, value),
      );
      last = { state, hidden: applyPatches(state, patches) };
    }
    return last.hidden;
  };

  return (patches) => {
    last = undefined;
    for (const { op, path, previous } of patches) {
      const id = JSON.stringify(path);
      if (!originals.has(id)) originals.set(id, { path: path as KeyPath, value: op === 'add' ? ABSENT : previous });
    }
  };
}
