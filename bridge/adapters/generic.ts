import { netChanges } from '../diff/net-changes';
import { WITHOUT_REDUCER, type Source } from '../history/source';
import { formatPath } from '../values/path';
import { foreignSource } from './foreign';

/** Any store with these methods. `subscribe` returns a function, or an object with `unsubscribe`. */
export interface SubscribableStore {
  getState(): unknown;
  subscribe(listener: () => void): unknown;
}

/** A subscriber that answers every restore with a write must not start an endless exchange. */
const MAX_UNDOS = 3;

/** Names what differs between the state that a store was given and the one that it holds. */
export function describeShortfall(wanted: unknown, held: unknown, cause: string): string | undefined {
  const missed = netChanges(wanted, held);
  if (missed.length === 0) return undefined;
  const paths = missed.slice(0, 5).map(({ path }) => formatPath(path));
  return `The jump could not restore ${paths.join(', ')}${missed.length > 5 ? ` and ${missed.length - 5} more` : ''}: ${cause}.`;
}

export function genericSource(store: SubscribableStore, setState: (state: unknown) => void): Source {
  let accepted = store.getState();
  /** What the store held right after the last restore, before any subscriber answered it. */
  let echoed = accepted;
  let echo: 'now' | 'later' | undefined;
  let undos = 0;

  function put(state: unknown): void {
    echo = 'now';
    try {
      setState(state);
    } finally {
      // The store notifies later or not at all, so its notification is then recognized by the state.
      if (echo === 'now') {
        echo = 'later';
        accepted = echoed = store.getState();
      }
    }
  }

  return foreignSource({
    kind: 'generic',
    unsupported: WITHOUT_REDUCER,
    getState: () => store.getState(),
    restore(state) {
      put(state);
      return describeShortfall(state, echoed, 'the store did not take it as given');
    },
    observe(reporter) {
      let isSubscribed = false;
      const subscription = store.subscribe(() => {
        // Some stores call a listener as it subscribes.
        if (!isSubscribed) return;
        const state = store.getState();
        const isEcho = echo === 'now' || (echo === 'later' && Object.is(state, echoed));
        echo = undefined;
        if (isEcho) accepted = echoed = state;
        else if (reporter.admit()) reporter.report({ state: (accepted = state) });
        else if (undos < MAX_UNDOS) {
          undos++;
          try {
            put(accepted);
          } finally {
            undos--;
          }
        }
      });
      isSubscribed = true;
      return () => {
        isSubscribed = false;
        if (typeof subscription === 'function') subscription();
        else (subscription as { unsubscribe?(): void } | undefined)?.unsubscribe?.();
      };
    },
  });
}
