import { inMicrotask } from '../../core/runtime';
import { diffedSource } from '../adapters/diffed';
import { WITHOUT_REDUCER, type Source } from '../adapters/source';
import type { Connection } from '../link/connection';
import { closeConnection, openConnection } from '../link/registry';
import { withoutRestore, type Client } from '../adapters/connect/client';
import { HistoryClient, isOwnHistory } from '../adapters/ngrx';
import { Line, type Listener } from '../adapters/connect/line';
import { StateClient } from '../adapters/connect/state-client';
import { actionFilter, connectionOptions, switchedOff, type ReduxOptions } from './options';

/** What `connect()` gives a library that has no Redux store. */
export interface ClientConnection {
  readonly init: (state?: unknown) => void;
  readonly send: (action: unknown, state: unknown) => void;
  readonly subscribe: (listener?: Listener) => () => void;
  readonly unsubscribe: () => void;
  readonly error: (message: unknown) => void;
}

const NO_LISTENER = 'This library does not listen to the debugger, so its state cannot be set.';

/** An action may come as its type alone, or wrapped as in a history of Redux DevTools. */
function toAction(sent: unknown): unknown {
  if (typeof sent !== 'object') return { type: typeof sent === 'string' && sent ? sent : 'update' };
  const { type, action } = sent as { type?: unknown; action?: unknown };
  return type === 'PERFORM_ACTION' && action ? action : sent;
}

function tellQuietly(listener: Listener, type: 'START' | 'STOP'): void {
  try {
    listener({ type, source: '@devtools-extension' });
  } catch {
    // Many listeners expect a payload in every message. Opening a panel must not throw in the app.
  }
}

export function connect(given?: ReduxOptions | null): ClientConnection {
  const options = given ?? {};
  const line = new Line();
  let client: Client | undefined;
  let connection: Connection | undefined;
  let hasLeft = false;
  let hasListened = false;
  let isWatched = false;

  function setWatched(next: boolean): void {
    // NgRx never listens again after a STOP.
    if (next === isWatched || (!next && client instanceof HistoryClient)) return;
    isWatched = next;
    for (const listener of line.listeners) tellQuietly(listener, next ? 'START' : 'STOP');
  }

  function open(opened: Client): void {
    client = opened;
    const source: Source = diffedSource(opened, {
      setWatched,
      unsupported: () => ({
        ...WITHOUT_REDUCER,
        ...opened.unsupported,
        ...(line.listeners.size === 0 && withoutRestore(NO_LISTENER)),
        ...switchedOff(options),
      }),
    });
    connection = openConnection(source, {
      ...connectionOptions(options),
      isAbandoned: () => hasListened && line.listeners.size === 0,
    });
    if (opened instanceof StateClient) for (const listener of line.listeners) opened.noteListener(listener);
  }

  const openWith = (state: unknown, isFromSend: boolean): void =>
    open(new StateClient(line, state, isFromSend, actionFilter(options)));

  return {
    init(state) {
      if (line.answer) line.answer.init = state;
      else if (client) client.receiveInit(state);
      // With no state yet, the first `send` shows what kind of client this is.
      else if (state !== undefined) openWith(state, false);
    },
    send(sent, state) {
      if (line.answer) {
        if (sent === null) line.answer.hasHistory = true;
        else line.answer.sent = { action: toAction(sent), state };
        return;
      }
      if (!client && hasLeft) return;
      if (sent !== null) {
        if (!client) openWith(state, true);
        client!.receive(toAction(sent), state);
      } else if (client) client.receiveHistory(state);
      else if (isOwnHistory(state)) open(new HistoryClient(line, state));
    },
    subscribe(listener) {
      if (typeof listener !== 'function') return () => {};
      hasListened = true;
      line.listeners.add(listener);
      if (client instanceof StateClient) client.noteListener(listener);
      if (isWatched) inMicrotask(() => line.listeners.has(listener) && tellQuietly(listener, 'START'));
      // This makes the bridge tell the panel whether the client listens.
      const tellPanel = (): void => connection?.router.notify('client', undefined);
      tellPanel();
      return () => {
        // Only a listener can give the app its present back.
        if (line.listeners.size === 1 && line.listeners.has(listener)) connection?.router.travel.dropOut();
        line.listeners.delete(listener);
        tellPanel();
      };
    },
    unsubscribe() {
      // Closing returns the app to its present, for which it must still listen.
      if (connection) closeConnection(connection);
      line.listeners.clear();
      hasLeft = true;
      isWatched = false;
      client = connection = undefined;
    },
    error: (message) => connection?.router.notify('client', `The app reported an error: ${String(message)}`),
  };
}
