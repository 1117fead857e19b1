import { MARKER } from '../core/classify';
import { FOLLOWERS, GATE, type Gated, type PresentChange } from '../core/gate';
import type { Marker, MergeContext, Step } from '../core/step';
import type { Patch } from '../types/patch';
import type { PatchEvent, Unsubscribe } from '../types/store';

/** What the tools need of either kind of store. */
export interface WritableStore<S = unknown> {
  getState(): S;
  setState(update: never, label?: string): unknown;
  subscribePatches(listener: (event: Omit<PatchEvent<unknown>, 'state' | 'previous'>) => void): Unsubscribe;
}

/** The store's state, or the one that it will get back when a debugger returns from the past. */
export function presentOf(store: WritableStore): unknown {
  const parked = (store as Gated)[GATE]?.parked?.();
  return parked ? parked.state : store.getState();
}

export const isPaused = (store: WritableStore): boolean => (store as Gated)[GATE]?.isPaused?.() === true;

/** Hears the changes of the present: not a debugger's jumps or the app's answers to them, but the writes meanwhile. */
export function followPresent(store: WritableStore, listener: (change: PresentChange) => void): Unsubscribe {
  const gated = store as Gated;
  let present = presentOf(store);
  function hear(change: PresentChange): void {
    // Both the store and an older debugger may tell of the write that starts a branch.
    if (Object.is(change.state, present)) return;
    const isBranch = change.patches && !Object.is(change.previous, present);
    present = change.state;
    if (isBranch) listener({ state: change.previous });
    listener(change);
  }

  const followers = (gated[FOLLOWERS] ??= new Set()).add(hear);
  const unsubscribe = store.subscribePatches((heard) => {
    const [gate, event] = [gated[GATE], heard as PatchEvent<unknown>];
    if (!gate?.parked?.() && !gate?.isTravel?.(event)) hear(event);
  });
  return () => {
    followers.delete(hear);
    unsubscribe();
  };
}

/** Writes the state that `plan` makes of the current one, with its patches. It leaves the state if `plan` gives nothing. */
export function writePlanned(
  store: WritableStore,
  label: string,
  plan: (current: unknown) => { readonly state: unknown; readonly patches: readonly Patch[] } | undefined,
): void {
  const apply = ({ current }: Step, context: MergeContext): unknown => {
    const planned = plan(current);
    if (!planned) return current;
    for (const patch of planned.patches) context.patches?.push(patch);
    return planned.state;
  };
  store.setState({ $$typeof: MARKER, apply } satisfies Marker as never, label);
}

/** Patches that came from storage or from another tab. The user did not make them, and so cannot undo them. */
export const loadedPatches: WeakSet<Patch> = /* @__PURE__ */ new WeakSet();
