import { FirstState } from '../adapters/connect/first-state';
import type { ClientConnection } from '../redux-api/connect';
import type { ReduxOptions } from '../redux-api/options';
import { OVERFLOW, type Backlog } from './backlog';

/** Keeps a `connect()` client's calls for the bridge. `onState` hears that it has a store. */
export function holdClient(
  backlog: Backlog,
  options: ReduxOptions | null | undefined,
  onState: () => void,
): ClientConnection {
  let real: ClientConnection;
  let first: FirstState | undefined = new FirstState();
  backlog.add((bridge) => (real = bridge.connect(options, () => first?.settled)));
  const client: ClientConnection = {
    init(given) {
      if (first?.takesAnswer(given)) return;
      if (given !== undefined) onState();
      const state = first ? first.detach(given) : given;
      backlog.addEntry(() => real.init(state), 1);
    },
    send(given, state) {
      onState();
      first?.noteSent();
      const action = backlog.isFull && given !== null ? OVERFLOW : given;
      backlog.addEntry(() => real.send(action, state), 1, client);
    },
    subscribe(listener) {
      let stop: () => void;
      if (typeof listener === 'function') first?.noteListener(listener);
      backlog.add(() => (stop = real.subscribe(listener)));
      return () => backlog.add(() => stop());
    },
    unsubscribe: () => backlog.add(() => real.unsubscribe()),
    error: (message) => backlog.add(() => real.error(message)),
  };
  backlog.afterAll(() => {
    first = undefined;
    // A call site is found by counting our frames, so later calls go straight to the bridge.
    Object.assign(client, real);
  });
  return client;
}
