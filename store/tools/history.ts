import { applyPatches } from '../core/apply-patches';
import type { PresentChange } from '../core/gate';
import { invertPatches } from '../core/patch';
import { Store } from '../core/store';
import type { Patch } from '../types/patch';
import type { Unsubscribe } from '../types/store';
import { patchesOfFields } from './patches-of-fields';
import { followPresent, isPaused, loadedPatches, presentOf, writePlanned, type WritableStore } from './present';

export interface HistoryOptions<S = Record<string, unknown>> {
  /** How many steps are kept. The default is 100. */
  readonly limit?: number;
  /** The top-level fields that are undone. A change of any other is no step, and stays. The default is all. */
  readonly fields?: readonly (keyof S & string)[];
}

interface Status {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

export interface History {
  /** Returns whether there was a step to take back. */
  readonly undo: () => boolean;
  /** Returns whether there was a step to make again. */
  readonly redo: () => boolean;
  readonly canUndo: () => boolean;
  readonly canRedo: () => boolean;
  /** Both of those, so that `useStore(history)` works. */
  readonly getState: () => Status;
  /** Hears when `canUndo` or `canRedo` changes. */
  readonly subscribe: (subscription: (status: Status) => void) => Unsubscribe;
  /** Forgets every step. */
  readonly clear: () => void;
  /** Forgets every step, and records no more. */
  readonly stop: () => void;
}

/** A state, and how many of the steps lead to it. */
interface Place {
  readonly state: unknown;
  readonly position: number;
}

/** Undo and redo for a store. Each change is a step, and is kept as its patches. */
export function createHistory<S>(
  store: WritableStore<S>,
  { limit = 100, fields }: HistoryOptions<NoInfer<S>> = {},
): History {
  if (!(limit >= 1)) throw new RangeError(`createHistory: limit must be at least 1, but is ${String(limit)}`);
  const status = new Store<Status>({ canUndo: false, canRedo: false });
  let steps: (readonly Patch[])[] = [];
  let here: Place = { state: presentOf(store), position: 0 };
  // A move counts once the store reports it: a batch may yet fail, and a debugger may refuse the write.
  let planned: Place | undefined;
  let positionAfter = new WeakMap<Patch, number>();

  function updateStatus(): void {
    // The steps do not fit the past that a paused page shows.
    const fits = !isPaused(store) || Object.is(store.getState(), here.state);
    status.setState({ canUndo: fits && here.position > 0, canRedo: fits && here.position < steps.length });
  }

  function arrive(place: Place): void {
    here = place;
    updateStatus();
  }

  function restart(state: unknown): void {
    steps = [];
    planned = undefined;
    positionAfter = new WeakMap();
    arrive({ state, position: 0 });
  }

  function hear({ state, patches: all }: PresentChange): void {
    const patches = all && fields ? patchesOfFields(all, fields) : all;
    if (all?.length && patches?.length === 0) return arrive({ state, position: here.position });
    // The steps do not fit a state that was changed behind their back.
    if (!patches?.length || patches.some((patch) => loadedPatches.has(patch))) return restart(state);
    const position = positionAfter.get(patches.at(-1)!);
    if (position === undefined || position === planned?.position) planned = undefined;
    if (position !== undefined) return arrive({ state, position });
    steps.length = here.position;
    if (steps.push(patches) > limit) steps.shift();
    arrive({ state, position: steps.length });
  }

  function move(direction: -1 | 1, label: string): boolean {
    let hasMoved = false;
    writePlanned(store, label, (current) => {
      // Neither fits while a debugger shows the past, or after a write that the store has not reported yet.
      const from = [planned, here].find((place) => place && Object.is(place.state, current));
      const step = from && steps[from.position + Math.min(direction, 0)];
      if (!step) return;
      const patches = direction < 0 ? invertPatches(step) : step.map((patch) => ({ ...patch }));
      planned = { state: applyPatches(current, patches), position: from.position + direction };
      positionAfter.set(patches.at(-1)!, planned.position);
      hasMoved = true;
      return { state: planned.state, patches };
    });
    return hasMoved;
  }

  const unfollow = followPresent(store, hear);
  const unsubscribe = store.subscribePatches(updateStatus);
  return {
    undo: () => move(-1, 'Undo'),
    redo: () => move(1, 'Redo'),
    canUndo: () => status.getState().canUndo,
    canRedo: () => status.getState().canRedo,
    getState: () => status.getState(),
    subscribe: (subscription) => status.subscribe(subscription),
    clear: () => restart(here.state),
    stop() {
      unfollow();
      unsubscribe();
      restart(undefined);
    },
  };
}
