import { FOLLOWERS, GATE, SAVERS, type Gate, type Gated, type PresentChange } from '../../../store/core/gate';
import { diff } from '../../core/diff/diff';
import { ABSENT } from '../../core/values/children';
import { describeShortfall, NOT_AS_GIVEN } from './shortfall';
import { WITHOUT_REDUCER, type Source, type Write } from './source';

/** The part of a Mcrel store that the bridge uses. */
export interface McrelStore {
  getState(): unknown;
  setState(update: never): unknown;
  replaceState(state: never, label?: string): unknown;
  subscribePatches(listener: (event: Write) => void): () => void;
}

/** A source that knows which part of its state the app saves by itself. */
export interface SavingSource extends Source {
  /** `state`, with the app's own values in that part. */
  withSavedPart?(state: unknown): unknown;
}

const TRAVEL_LABEL = 'Time travel';

export function mcrelSource(store: McrelStore): SavingSource {
  const gated = store as Gated;
  let restoring: unknown = ABSENT;
  let lastRestored: unknown = ABSENT;
  // Undo and persistence follow the present, of which the store says nothing while it shows the past.
  const tellFollowers = (change: PresentChange): void => gated[FOLLOWERS]?.forEach((follower) => follower(change));
  // What another tab saved during a lock or a pause has yet to be loaded.
  const retryLoads = (): void => gated[SAVERS]?.forEach((saver) => saver.retry());
  return {
    kind: 'mcrel',
    unsupported: WITHOUT_REDUCER,
    // The gate, the store's commit, and setState.
    innerFrames: 3,
    getState: () => store.getState(),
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
    restore({ state, describePath }) {
      restoring = lastRestored = state;
      try {
        store.replaceState(state as never, TRAVEL_LABEL);
        // A subclass may have a replaceState of its own.
        return restoring === ABSENT
          ? undefined
          : describeShortfall(state, store.getState(), NOT_AS_GIVEN, describePath);
      } finally {
        restoring = ABSENT;
      }
    },
    afterTravel() {
      tellFollowers({ state: store.getState() });
      retryLoads();
    },
    refresh: retryLoads,
    // The lock ends with the last debugger.
    setWatched: retryLoads,
    withSavedPart: (state) => [...(gated[SAVERS] ?? [])].reduce((rest, saver) => saver.withSavedPart(rest), state),
    observe(observer) {
      const gate: Gate = (state, previous, label, patches) => {
        if (Object.is(state, restoring)) return true;
        if (!observer.admit({ label, state, changes: () => patches ?? diff(previous, state) })) return false;
        observer.beforeWrite(state, previous, { label });
        const present = observer.hiddenPresent();
        // A store of an older package has written to the past, and the write is merged when it is recorded.
        if (!present || !Object.is(previous, present.state)) return true;
        observer.record({ state, previous, label, patches, isOnPresent: true });
        tellFollowers({ state, previous, patches });
        return false;
      };
      gate.base = (held) => {
        const present = observer.hiddenPresent();
        return present ? present.state : held;
      };
      gate.fail = (error, label) => observer.recordFailure(error, { label });
      gate.parked = () => observer.hiddenPresent(true);
      gate.isPaused = () => observer.isPaused();
      gate.isTravel = ({ state, label }) => label === TRAVEL_LABEL && Object.is(state, lastRestored);
      gated[GATE] = gate;
      const unsubscribe = store.subscribePatches((event) => {
        if (Object.is(event.state, restoring)) {
          restoring = ABSENT;
          return;
        }
        observer.record(event);
      });
      return () => {
        unsubscribe();
        if (gated[GATE] === gate) delete gated[GATE];
      };
    },
  };
}
