import type { Client } from '../adapters/connect/client';
import { Line, type Listener } from '../adapters/connect/line';
import { ReportingClient } from '../adapters/connect/reporting-client';
import { HistoryClient, isOwnHistory } from '../adapters/ngrx';
import { recordPage } from '../layers';
import type { Connection } from '../link/connection';
import { closeConnection, openConnection } from '../link/registry';
import { actionFilter, connectionOptions, type ReduxOptions } from './options';

/** What `connect()` gives a library that has no Redux store. */
export interface ClientConnection {
  readonly init: (state?: unknown) => void;
  readonly send: (action: unknown, state: unknown) => void;
  readonly subscribe: (listener?: Listener) => () => void;
  readonly unsubscribe: () => void;
  readonly error: (message: unknown) => void;
}

/** An action may come as its type alone, or wrapped as in a history of Redux DevTools. */
function toAction(sent: unknown): unknown {
  if (typeof sent !== 'object') return { type: typeof sent === 'string' && sent ? sent : 'update' };
  const { type, action } = sent as { type?: unknown; action?: unknown };
  return type === 'PERFORM_ACTION' && action ? action : sent;
}

export function connect(given?: ReduxOptions | null, line: Line = new Line()): ClientConnection {
  const options = given ?? {};
  let client: Client | undefined;
  let connection: Connection | undefined;
  let hasLeft = false;
  let hasListened = false;

  function open(opened: Client): void {
    client = opened;
    recordPage(options.pause);
    connection = openConnection(opened, {
      ...connectionOptions(options),
      isClient: true,
      isAbandoned: () => hasListened && line.listeners.size === 0,
    });
    for (const listener of line.listeners) opened.noteListener?.(listener);
  }

  const openWith = (state: unknown, isFromSend: boolean): void =>
    open(new ReportingClient(line, state, isFromSend, actionFilter(options)));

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
      line.listen(listener);
      client?.noteListener?.(listener);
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
      line.close();
      hasLeft = true;
      client = connection = undefined;
    },
    error: (message) => connection?.router.notify('client', `The app reported an error: ${String(message)}`),
  };
}
