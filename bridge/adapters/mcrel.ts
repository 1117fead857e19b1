import { GATE, type Gate } from '../../store/gate';
import { WITHOUT_REDUCER, type Source, type Write } from '../history/source';
import { ABSENT } from '../values/children';

/** The part of a Mcrel store that the bridge uses. */
export interface McrelStore {
  getState(): unknown;
  setState(update: never): unknown;
  replaceState(state: never, label?: string): unknown;
  subscribePatches(listener: (event: Write) => void): () => void;
}

export function mcrelSource(store: McrelStore): Source {
  const gated = store as { [GATE]?: Gate | undefined };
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
    restore(state) {
      restoring = state;
      try {
        store.replaceState(state as never, 'Time travel');
      } finally {
        restoring = ABSENT;
      }
      return undefined;
    },
    observe(observer) {
      const gate: Gate = (next, previous) => {
        if (Object.is(next, restoring)) return true;
        if (!observer.admit()) return false;
        observer.beforeWrite(next, previous);
        return true;
      };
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
