import { netChanges } from '../diff/net-changes';
import { WITHOUT_REDUCER, type DescribePath, type Source } from '../history/source';
import { foreignSource, type Reporter } from './foreign';

/** Any store with these methods. `subscribe` returns a function, or an object with `unsubscribe`. */
export interface SubscribableStore {
  getState(): unknown;
  subscribe(listener: () => void): unknown;
}

/** A subscriber that answers every restore with a write must not start an endless exchange. */
const MAX_UNDOS = 3;

/** Names what differs between the state that a store was given and the one that it holds. */
export function describeShortfall(
  wanted: unknown,
  held: unknown,
  cause: string,
  describePath: DescribePath,
): string | undefined {
  const missed = netChanges(wanted, held);
  if (missed.length === 0) return undefined;
  const paths = missed.slice(0, 5).map(({ path }) => describePath(path));
  return `The jump could not restore ${paths.join(', ')}${missed.length > 5 ? ` and ${missed.length - 5} more` : ''}: ${cause}.`;
}

export function genericSource(store: SubscribableStore, setState: (state: unknown) => void): Source {
  let reporter: Reporter | undefined;
  /** The state to return to when a write is blocked. */
  let accepted = store.getState();
  /** Counts the notifications during a restore, and is undefined at other times. */
  let echoes: number | undefined;
  let awaitsLateEcho = false;

  /** Returns whether a subscriber answered with a write of its own. */
  function put(state: unknown): boolean {
    echoes = 0;
    try {
      setState(state);
      awaitsLateEcho = echoes === 0;
      accepted = echoes > 1 ? state : store.getState();
      return echoes > 1;
    } finally {
      echoes = undefined;
    }
  }

  function onWrite(): void {
    for (let undos = 0; !reporter!.admit(); undos++) if (undos === MAX_UNDOS || !put(accepted)) return;
    reporter!.report({ state: (accepted = store.getState()) });
  }

  function onNotification(): void {
    // Some stores call a listener as it subscribes.
    if (!reporter) return;
    if (echoes !== undefined) echoes++;
    else if (!awaitsLateEcho || !Object.is(store.getState(), accepted)) onWrite();
    awaitsLateEcho = false;
  }

  return foreignSource({
    kind: 'generic',
    unsupported: WITHOUT_REDUCER,
    getState: () => store.getState(),
    restore(state, describePath) {
      if (!put(state)) return describeShortfall(state, accepted, 'the store did not take it as given', describePath);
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
