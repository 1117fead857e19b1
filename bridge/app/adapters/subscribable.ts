import { diff } from '../../core/diff/diff';
import { diffedSource, MAX_UNDOS, type Reporter } from './diffed';
import { describeShortfall, NOT_AS_GIVEN } from './shortfall';
import { WITHOUT_REDUCER, type Attempt, type Source } from './source';

/** Any store with these methods. `subscribe` returns a function, or an object with `unsubscribe`. */
export interface SubscribableStore {
  getState(): unknown;
  subscribe(listener: () => void): unknown;
}

export function subscribableSource(store: SubscribableStore, setState: (state: unknown) => void): Source {
  let reporter: Reporter | undefined;
  /** The state to return to when a write is blocked. */
  let accepted = store.getState();
  /** Counts the notifications during a restore, and is undefined at other times. */
  let notifications: number | undefined;
  let awaitsLateNotice = false;

  /** Returns whether a subscriber answered with a write of its own. */
  function put(state: unknown): boolean {
    notifications = 0;
    try {
      setState(state);
      awaitsLateNotice = notifications === 0;
      accepted = notifications > 1 ? state : store.getState();
      return notifications > 1;
    } finally {
      notifications = undefined;
    }
  }

  function onWrite(): void {
    const attempt = (state: unknown): Attempt => ({ state, changes: () => diff(accepted, state) });
    for (let undos = 0; !reporter!.admit(attempt(store.getState())); undos++)
      if (undos === MAX_UNDOS || !put(accepted)) return;
    reporter!.report({ state: (accepted = store.getState()) });
  }

  function onNotification(): void {
    // Some stores call a listener as it subscribes.
    if (!reporter) return;
    if (notifications !== undefined) notifications++;
    else if (!awaitsLateNotice || !Object.is(store.getState(), accepted)) onWrite();
    awaitsLateNotice = false;
  }

  return diffedSource({
    kind: 'generic',
    unsupported: WITHOUT_REDUCER,
    getState: () => store.getState(),
    restore({ state, describePath }) {
      if (!put(state)) return describeShortfall(state, accepted, NOT_AS_GIVEN, describePath);
      onWrite();
      return undefined;
    },
    observe(observer) {
      const subscription = store.subscribe(onNotification);
      reporter = observer;
      return () => {
        reporter = undefined;
        if (typeof subscription === 'function') subscription();
        else (subscription as { unsubscribe?(): void } | undefined)?.unsubscribe?.();
      };
    },
  });
}
