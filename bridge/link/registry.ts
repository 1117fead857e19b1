import type { Source } from '../history/source';
import { isUserEvent } from '../visit/page';
import { listenToPanels, postToPanels } from './channel';
import { Connection, type ConnectionOptions } from './connection';
import { isReload, noteBirthplace, type Birthplace } from './hot-reload';

export interface OpenOptions extends ConnectionOptions {
  /** Whether the app chose the name. */
  readonly isNamed: boolean;
  /** The app's own way to tell stores apart. */
  readonly instanceId?: unknown;
  /** Whether the app has let go of the store without disconnecting it. */
  readonly isAbandoned?: () => boolean;
}

interface Registered {
  readonly options: OpenOptions;
  readonly birthplace: Birthplace;
}

/** A store for each component is seldom disconnected, and the list would keep them all alive. */
const MAX_OF_ONE_NAME = 100;

const listed = /* @__PURE__ */ new Map<Connection, Registered>();
/** Stores that seem to be gone. Only the app keeps them alive, and they are listed again if it proves to use them. */
const shelved = /* @__PURE__ */ new WeakMap<Connection, Registered>();
let stopListening: (() => void) | undefined;

function listen(): () => void {
  const leavePage = (): void => listed.forEach((_, connection) => connection.leavePage());
  const stopReceiving = listenToPanels((message) => listed.forEach((_, connection) => connection.receive(message)));
  window.addEventListener('pagehide', leavePage);
  return () => {
    stopReceiving();
    window.removeEventListener('pagehide', leavePage);
  };
}

function freeName(wanted: string): string {
  const taken = new Set(Array.from(listed.keys(), ({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

function list(connection: Connection, registered: Registered): void {
  listed.set(connection, registered);
  stopListening ??= listen();
}

function unlist(connection: Connection): void {
  if (!listed.delete(connection)) return;
  connection.withdraw();
  if (listed.size > 0) return;
  stopListening?.();
  stopListening = undefined;
}

function shelve(connection: Connection, comesBack: () => boolean): void {
  shelved.set(connection, listed.get(connection)!);
  unlist(connection);
  connection.onEntry = () => comesBack() && relist(connection);
}

function relist(connection: Connection): void {
  const registered = shelved.get(connection);
  if (!registered) return;
  shelved.delete(connection);
  connection.onEntry = undefined;
  connection.name = freeName(registered.options.name);
  list(connection, registered);
  connection.announce();
}

export function shelveClients(): void {
  for (const connection of listed.keys())
    if (connection.recorder.source.kind === 'client') shelve(connection, () => true);
}

export function closeConnection(connection: Connection): void {
  unlist(connection);
  shelved.delete(connection);
  connection.close();
}

/** Takes the store that a new one of the same name replaces, if any, off the list. */
function makeRoom(options: OpenOptions, birthplace: Birthplace): void {
  const namesakes = [...listed].filter(
    ([, earlier]) => earlier.options.name === options.name && earlier.options.instanceId === options.instanceId,
  );
  for (const [connection, earlier] of namesakes) {
    const verdict = earlier.options.isAbandoned?.() ? 'maybe' : isReload(earlier.birthplace, birthplace);
    // The old module's timers may run on, so only the user's own action proves that its store is in use.
    if (verdict === 'yes') return shelve(connection, isUserEvent);
    if (verdict === 'maybe' && (options.isNamed || earlier.options.isAbandoned?.()))
      return shelve(connection, () => true);
  }
  if (namesakes.length >= MAX_OF_ONE_NAME) shelve(namesakes[0]![0], () => true);
}

export function openConnection(source: Source, options: OpenOptions): Connection {
  const birthplace = noteBirthplace();
  makeRoom(options, birthplace);
  const connection = new Connection(source, { ...options, name: freeName(options.name) }, postToPanels);
  list(connection, { options, birthplace });
  return connection;
}
