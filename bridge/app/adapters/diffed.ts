import { deepMerge } from '../../../store/core/deep-merge';
import { clockNow } from '../../core/runtime';
import { copyData } from '../../core/values/copy';
import { MutationAudit } from '../travel/mutation-audit';
import type { Source, Write, WriteObserver } from './source';

export interface Reporter extends Omit<WriteObserver, 'beforeWrite' | 'record' | 'describePath'> {
  report(write: Omit<Write, 'previous'>): void;
}

/** A store of another library. It emits no patches, and may not be as immutable as it should. */
export interface DiffedStore extends Omit<Source, 'innerFrames' | 'merge' | 'observe' | 'setWatched'> {
  observe(reporter: Reporter): () => void;
  /** What to record of the first state, where the library may write to its root later. */
  detach?(state: unknown): unknown;
}

/** What the store's connection knows, and the store does not. */
interface Surroundings extends Pick<Source, 'setWatched'> {
  readonly unsupported?: () => Source['unsupported'];
}

/** A subscriber that answers every undo with a write must not start an endless exchange. */
export const MAX_UNDOS = 3;

/** Values looked at: after every update, and after one that seemed to change nothing. */
const GLANCE = 40;
const THOROUGH = 30_000;
/** Thorough checks take at most one part in this many of the page's time. */
const REST_FACTOR = 100;

/** Watches for a state that is changed in place, and from then on records copies of it. */
export function diffedSource(store: DiffedStore, { setWatched, unsupported }: Surroundings = {}): Source {
  const { redux } = store;
  const audit = new MutationAudit();
  let latest = store.detach ? store.detach(store.getState()) : store.getState();
  /** A library that sends copies shows in no later state that it changes the first one further down. */
  let unchecked = latest === store.getState() ? undefined : latest;
  let isCopying = false;
  let nextThoroughAt = 0;

  const writable = (state: unknown): unknown => (isCopying ? copyData(state) : state);

  function findMutation(state: unknown, hasChanged: boolean, observer: WriteObserver): string | undefined {
    const start = clockNow();
    const isThorough = !hasChanged && start >= nextThoroughAt;
    const path =
      (unchecked ? audit.check(unchecked, THOROUGH) : undefined) ?? audit.check(state, isThorough ? THOROUGH : GLANCE);
    unchecked = undefined;
    if (!isThorough) return path && observer.describePath(path);
    nextThoroughAt = start + (clockNow() - start) * REST_FACTOR;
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
      const previous = write.isOnPresent ? observer.hiddenPresent(true)?.state : latest;
      const state = isCopying ? copyData(write.state, previous) : write.state;
      if (!write.isOnPresent) latest = state;
      observer.beforeWrite(state, previous, write);
      const hasChanged = observer.record({ ...write, state, previous });
      // Starting again would take the shown state for the present, so the check waits until the app is back.
      const mutated = isCopying || observer.isAway() ? undefined : findMutation(write.state, hasChanged, observer);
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

  audit.check(store.getState(), THOROUGH);
  return {
    kind: store.kind,
    get unsupported() {
      return unsupported?.() ?? store.unsupported;
    },
    get mark() {
      return store.mark;
    },
    get needsMarks() {
      return store.needsMarks;
    },
    get restoresInPlace() {
      return store.restoresInPlace;
    },
    setWatched,
    complete: store.complete?.bind(store),
    refresh: store.refresh?.bind(store),
    checkRestore: store.checkRestore?.bind(store),
    afterTravel: store.afterTravel?.bind(store),
    ...(redux && {
      redux: { ...redux, reduce: (state, action) => redux.reduce(writable(state), action) },
    }),
    // `report`, its wrapper below, and the adapter's listener, which for a client is three calls deep.
    innerFrames: store.kind === 'client' ? 5 : 3,
    getState: () => latest,
    merge: (update) => deepMerge<unknown, never>(latest, update as never),
    restore(restore) {
      latest = restore.state;
      try {
        return store.restore({ ...restore, state: writable(restore.state) });
      } finally {
        latest = isCopying ? copyData(store.getState(), latest) : store.getState();
      }
    },
    observe: (observer) =>
      store.observe({
        admit: (attempt) => observer.admit(attempt),
        isAnswering: () => observer.isAnswering(),
        isPaused: () => observer.isPaused(),
        isAway: () => observer.isAway(),
        hiddenPresent(always) {
          const present = observer.hiddenPresent(always);
          return present && { state: writable(present.state) };
        },
        report: (write) => report(observer, write),
        recordFailure: (error, name) => observer.recordFailure(error, name),
        restart: (state, label) => observer.restart((latest = state), label),
        confirmRestore: () => observer.confirmRestore(),
        notify: (topic, notice) => observer.notify(topic, notice),
      }),
  };
}
