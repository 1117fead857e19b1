import { GATE, type Gate, type Gated } from '../../../store/core/gate';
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

export function mcrelSource(store: McrelStore): Source {
  const gated = store as Gated;
  let restoring: unknown = ABSENT;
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
      restoring = state;
      try {
        store.replaceState(state as never, 'Time travel');
        // A subclass may have a replaceState of its own.
        return restoring === ABSENT
          ? undefined
          : describeShortfall(state, store.getState(), NOT_AS_GIVEN, describePath);
      } finally {
        restoring = ABSENT;
      }
    },
    observe(observer) {
      const gate: Gate = (state, previous, label, patches) => {
        if (Object.is(state, restoring)) return true;
        if (!observer.admit({ label, state, changes: () => patches ?? diff(previous, state) })) return false;
        observer.beforeWrite(state, previous, { label });
        const present = observer.parkedPresent();
        // A store of an older package has written to the past, and the write is carried over when it is recorded.
        if (!present || !Object.is(previous, present.state)) return true;
        observer.record({ state, previous, label, patches, isOnPresent: true });
        return false;
      };
      gate.base = (held) => {
        const present = observer.parkedPresent();
        return present ? present.state : held;
      };
      gate.fail = (error, label) => observer.recordFailure(error, { label });
      gated[GATE] = gate;
      const unsubscribe = store.subscribePatches((event) => {
        if (Object.is(event.state, restoring)) restoring = ABSENT;
        else observer.record(event);
      });
      return () => {
        unsubscribe();
        if (gated[GATE] === gate) delete gated[GATE];
      };
    },
  };
}
