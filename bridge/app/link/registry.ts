import type { PanelMessage } from '../../core/protocol/messages';
import { isPage } from '../../core/runtime';
import { kindOf } from '../../core/values/kind';
import type { Source } from '../adapters/source';
import { isUserEvent } from '../page/user-input';
import { listenToPanels, postToPanels } from './channel';
import { Connection, type ConnectionOptions } from './connection';
import { askForEarlyStart } from './early-start';
import { isReload, noteBirthplace, type Birthplace } from './hot-reload';
import { switchboard } from './switchboard';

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
  function leavePage(): void {
    listed.forEach((_, connection) => connection.leavePage());
    if ([...listed.keys()].some(({ isWatched }) => isWatched)) askForEarlyStart();
  }
  const stopReceiving = listenToPanels((message) => listed.forEach((_, connection) => connection.receive(message)));
  if (!isPage()) return stopReceiving;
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
  connection.notebook.name = freeName(registered.options.name);
  list(connection, registered);
  connection.announce();
}

export function shelveClients(): void {
  for (const connection of listed.keys())
    if (connection.router.source.kind === 'client') shelve(connection, () => true);
}

export function closeConnection(connection: Connection): void {
  unlist(connection);
  shelved.delete(connection);
  connection.close();
}

/** How many top-level keys two states share. Any two that have no keys count as alike. */
function likeness(a: unknown, b: unknown): number {
  const [first, second] = [a, b].map(
    (state) => new Set(kindOf(state) === 'object' ? Object.keys(state as object) : []),
  );
  return first!.size + second!.size === 0 ? 1 : [...first!].filter((key) => second!.has(key)).length;
}

/** Takes the store that a new one of the same name replaces, if any, off the list. */
function makeRoom(options: OpenOptions, birthplace: Birthplace, state: unknown): void {
  const namesakes = [...listed].filter(
    ([, earlier]) => earlier.options.name === options.name && earlier.options.instanceId === options.instanceId,
  );
  // Stores with no name all share one, and a stack does not always tell which module is running again.
  const candidates = namesakes
    .map(([connection, earlier]) => ({
      connection,
      earlier,
      shared: likeness(connection.router.initialState, state),
    }))
    .filter(({ shared }) => options.isNamed || shared > 0)
    .sort((a, b) => b.shared - a.shared);
  for (const { connection, earlier } of candidates) {
    const verdict = earlier.options.isAbandoned?.() ? 'maybe' : isReload(earlier.birthplace, birthplace);
    if (verdict === 'yes') connection.router.travel.page.leaveSoon();
    // The old module's timers may run on, so only the user's own action proves that its store is in use.
    if (verdict === 'yes') return shelve(connection, isUserEvent);
    if (verdict === 'maybe' && (options.isNamed || earlier.options.isAbandoned?.()))
      return shelve(connection, () => true);
  }
  if (namesakes.length >= MAX_OF_ONE_NAME) shelve(namesakes[0]![0], () => true);
}

export function openConnection(source: Source, options: OpenOptions): Connection {
  const birthplace = noteBirthplace();
  makeRoom(options, birthplace, source.getState());
  const connection = new Connection(source, { ...options, name: freeName(options.name) }, postToPanels);
  list(connection, { options, birthplace });
  switchboard().onOpen?.({
    id: connection.id,
    lastSeq: () => connection.router.log.last,
    receive: (json) => connection.receive(JSON.parse(json) as PanelMessage),
  });
  return connection;
}
