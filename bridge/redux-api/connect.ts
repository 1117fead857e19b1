import { foreignSource, type Reporter } from '../adapters/foreign';
import { diff } from '../diff/diff';
import { WITHOUT_REDUCER, type DescribePath } from '../history/source';
import type { Connection } from '../link/connection';
import { closeConnection, openConnection } from '../link/registry';
import { handBack } from './hand-back';
import { actionFilter, connectionOptions, switchedOff, type ReduxOptions } from './options';

type Listener = (message: object) => void;

/** What `connect()` gives a library that has no Redux store. */
export interface ClientConnection {
  init(state: unknown): void;
  send(action: unknown, state: unknown): void;
  subscribe(listener: Listener): () => void;
  unsubscribe(): void;
  error(message: unknown): void;
}

const NO_LISTENER = 'This library does not listen to the debugger, so its state cannot be set.';

const openClients = new Set<ClientConnection>();

export function disconnectAll(): void {
  for (const client of openClients) client.unsubscribe();
}

export function connect(options: ReduxOptions = {}): ClientConnection {
  const listeners = new Set<Listener>();
  const isFiltered = actionFilter(options);
  let connection: Connection | undefined;
  let hasLeft = false;
  let reporter: Reporter | undefined;
  /** The last state that the client sent or was given. */
  let current: unknown;
  /** While the client is being told something: whether it has answered. */
  let exchange: { isAnswered: boolean } | undefined;

  function tell(message: object): boolean {
    const started = (exchange = { isAnswered: false });
    try {
      for (const listener of listeners) listener({ ...message, source: '@devtools-extension' });
    } finally {
      exchange = undefined;
    }
    return started.isAnswered;
  }

  function put(state: unknown, held: unknown, describePath: DescribePath): string | undefined {
    // valtio ignores its next update after a restore, if that restore changed nothing.
    const notice = diff(held, state).length === 0 ? undefined : handBack(tell, state, held, describePath);
    current = state;
    return notice;
  }

  /** The client has already changed its state, so a lock can only put it back. */
  function undo(held: unknown): void {
    try {
      put(current, held, () => '');
    } catch (error) {
      reporter?.notify('restore', `A blocked write could not be undone: ${String(error)}`);
    }
  }

  function open(state: unknown): void {
    current = state;
    const source = foreignSource({
      kind: 'client',
      get unsupported() {
        const deaf = listeners.size === 0 && {
          jump: NO_LISTENER,
          lock: NO_LISTENER,
          edit: NO_LISTENER,
          persist: NO_LISTENER,
        };
        return { ...WITHOUT_REDUCER, ...deaf, ...switchedOff(options) };
      },
      getState: () => current,
      restore: (wanted, describePath) => put(wanted, current, describePath),
      observe(observer) {
        reporter = observer;
        return () => {
          reporter = undefined;
          openClients.delete(client);
        };
      },
    });
    connection = openConnection(source, connectionOptions(options));
    openClients.add(client);
  }

  const client: ClientConnection = {
    init(state) {
      if (connection || exchange) client.send({ type: '@@INIT' }, state);
      else open(state);
    },
    send(sent, state) {
      if (exchange) exchange.isAnswered = true;
      else if (sent === null)
        reporter?.notify('client', 'This library keeps a history of its own, which Mcrel does not show.');
      else if (connection || !hasLeft) {
        if (!connection) open(state);
        const action = typeof sent === 'object' ? sent : { type: typeof sent === 'string' && sent ? sent : 'update' };
        if (reporter?.admit() === false) undo(state);
        else reporter?.report({ state: (current = state), action, filtered: isFiltered(state, action) });
      }
    },
    subscribe(listener) {
      listeners.add(listener);
      // Some clients send nothing until they hear that a monitor is there.
      queueMicrotask(() => listeners.has(listener) && listener({ type: 'START', source: '@devtools-extension' }));
      // This also makes the bridge tell the panel that the client now listens.
      reporter?.notify('client', undefined);
      return () => void listeners.delete(listener);
    },
    unsubscribe() {
      listeners.clear();
      hasLeft = true;
      if (connection) closeConnection(connection);
      connection = current = undefined;
    },
    error: (message) => reporter?.notify('client', `The app reported an error: ${String(message)}`),
  };
  return client;
}
