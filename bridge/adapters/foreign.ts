import { deepMerge } from '../../store/deep-merge';
import type { Source, Write, WriteObserver } from '../history/source';
import { copyData } from '../values/copy';
import { MutationAudit } from './mutation-audit';

export interface Reporter {
  admit(): boolean;
  report(write: Omit<Write, 'previous'>): void;
  notify(topic: string, notice: string | undefined): void;
}

/** A store of another library. It emits no patches, and may not be as immutable as it should. */
export interface ForeignStore extends Pick<Source, 'kind' | 'unsupported' | 'redux' | 'getState' | 'restore'> {
  observe(reporter: Reporter): () => void;
}

/** Values looked at: after every update, and after one that seemed to change nothing. */
const GLANCE = 40;
const THOROUGH = 30_000;
/** Thorough checks take at most one part in this many of the page's time. */
const REST_FACTOR = 100;

/** Watches for a state that is changed in place, and from then on records copies of it. */
export function foreignSource(store: ForeignStore): Source {
  const { redux } = store;
  const audit = new MutationAudit();
  let latest = store.getState();
  let isCopying = false;
  let nextThoroughAt = 0;

  function findMutation(state: unknown, hasChanged: boolean, observer: WriteObserver): string | undefined {
    const start = performance.now();
    const isThorough = !hasChanged && start >= nextThoroughAt;
    const path = audit.check(state, isThorough ? THOROUGH : GLANCE);
    if (!isThorough) return path && observer.describePath(path);
    nextThoroughAt = start + (performance.now() - start) * REST_FACTOR;
    // A reducer often ignores an action. Other stores seldom report an update that changed nothing.
    if (!path && !audit.wasComplete && store.kind !== 'redux') {
      observer.notify(
        'mutation',
        'An update seemed to change nothing. If the app changes its state in place, the history misses that: this state is too large to check in full.',
      );
    }
    return path && observer.describePath(path);
  }

  function report(observer: WriteObserver, write: Omit<Write, 'previous'>): void {
    try {
      const previous = latest;
      latest = isCopying ? copyData(write.state, previous) : write.state;
      observer.beforeWrite(latest, previous, write.action);
      const hasChanged = observer.record({ ...write, state: latest, previous });
      const mutated = isCopying ? undefined : findMutation(write.state, hasChanged, observer);
      if (mutated === undefined) return;
      isCopying = true;
      observer.restart((latest = copyData(write.state)), 'Restarted with copies');
      observer.notify(
        'mutation',
        `The app changed ${mutated} in place, which also changed the history so far. The history starts again here, from a copy of the state at each update, which is slower.`,
      );
    } catch (error) {
      observer.notify('fault', `An update could not be recorded: ${String(error)}`);
    }
  }

  audit.check(latest, THOROUGH);
  return {
    kind: store.kind,
    get unsupported() {
      return store.unsupported;
    },
    ...(redux && {
      redux: { ...redux, reduce: (state, action) => redux.reduce(isCopying ? copyData(state) : state, action) },
    }),
    // `report`, its wrapper below, and the adapter's listener.
    innerFrames: 3,
    getState: () => latest,
    merge: (update) => deepMerge<unknown, never>(latest, update as never),
    restore(state, describePath) {
      latest = state;
      return store.restore(isCopying ? copyData(state) : state, describePath);
    },
    observe: (observer) =>
      store.observe({
        admit: () => observer.admit(),
        report: (write) => report(observer, write),
        notify: (topic, notice) => observer.notify(topic, notice),
      }),
  };
}
