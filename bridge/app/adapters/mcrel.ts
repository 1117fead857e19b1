import { FOLLOWERS, GATE, SAVERS, type Gate, type Gated, type PresentChange } from '../../../store/core/gate';
import { diff } from '../../core/diff/diff';
import { ABSENT } from '../../core/values/children';
import type { Write } from '../recording/history/write';
import { OWN, type Host, type OwnAdapter } from './own-adapter';

/** The part of a Mcrel store that the bridge uses. */
export interface McrelStore {
  getState(): unknown;
  setState(update: never): unknown;
  replaceState(state: never, label?: string): unknown;
  subscribePatches(listener: (event: Write) => void): () => void;
}

const TRAVEL_LABEL = 'Time travel';

export function isMcrelStore(value: unknown): value is McrelStore {
  const { getState, subscribePatches, replaceState } = (value ?? {}) as Partial<McrelStore>;
  return [getState, subscribePatches, replaceState].every((method) => typeof method === 'function');
}

export function fromMcrel(store: McrelStore): OwnAdapter {
  const gated = store as Gated;
  let restoring: unknown = ABSENT;
  let lastRestored: unknown = ABSENT;
  // Undo and persistence follow the present, of which the store says nothing while it shows the past.
  const tellFollowers = (change: PresentChange): void => gated[FOLLOWERS]?.forEach((follower) => follower(change));
  // What another tab saved during a lock or a pause has yet to be loaded.
  const retryLoads = (): void => gated[SAVERS]?.forEach((saver) => saver.retry());
  return {
    [OWN]: true,
    store,
    kind: 'mcrel',
    states: 'exact',
    asksFirst: true,
    // The gate, the store's commit, and setState.
    innerFrames: 3,
    read: () => store.getState(),
    subscribe(report, host: Host) {
      const gate: Gate = (state, previous, label, patches) => {
        if (Object.is(state, restoring)) return true;
        if (!host.admit({ label, state, previous, changes: () => patches ?? diff(previous, state) })) return false;
        const present = host.hiddenPresent();
        // A store of an older package has written to the past, and the write is merged when it is recorded.
        if (!present || !Object.is(previous, present.state)) return true;
        report({ state, previous, label, patches, isOnPresent: true });
        tellFollowers({ state, previous, patches });
        return false;
      };
      gate.base = (held) => {
        const present = host.hiddenPresent();
        return present ? present.state : held;
      };
      gate.fail = (error, label) => host.recordFailure(error, { label });
      gate.parked = () => host.hiddenPresent(true);
      gate.isPaused = () => host.isPaused();
      gate.isTravel = ({ state, label }) => label === TRAVEL_LABEL && Object.is(state, lastRestored);
      gated[GATE] = gate;
      const unsubscribe = store.subscribePatches((event) => {
        if (Object.is(event.state, restoring)) restoring = ABSENT;
        else report(event);
      });
      return () => {
        unsubscribe();
        if (gated[GATE] === gate) delete gated[GATE];
      };
    },
    restore(state) {
      restoring = lastRestored = state;
      try {
        store.replaceState(state as never, TRAVEL_LABEL);
      } finally {
        restoring = ABSENT;
      }
    },
    merge(update) {
      // Only the store knows its guards, so it merges, and a gate keeps the result and refuses the write.
      const usual = gated[GATE];
      let merged = store.getState();
      gated[GATE] = (next) => ((merged = next), false);
      try {
        store.setState(update as never);
      } finally {
        gated[GATE] = usual;
      }
      return merged;
    },
    afterTravel() {
      tellFollowers({ state: store.getState() });
      retryLoads();
    },
    refresh: retryLoads,
    // The lock ends with the last debugger.
    setWatched: retryLoads,
    // The app saves what it is given, so an older value would overwrite what another tab has saved since.
    fitKept: (state) => [...(gated[SAVERS] ?? [])].reduce((rest, saver) => saver.withSavedPart(rest), state),
  };
}
