import type { PageMessage, PanelMessage } from '../../core/protocol/messages';
import { isPage } from '../../core/runtime';
import { kindOf } from '../../core/values/kind';
import type { Adapter } from '../adapters/adapter';
import { ownPartOf } from '../adapters/own-adapter';
import { listenToWindow } from '../page/frame';
import { isUserEvent } from '../page/user-input';
import { readFirstState } from '../travel/connected-store';
import { listenToPanels, postToPanels } from './channel';
import { Connection, type ConnectionOptions } from './connection';
import { askForEarlyStart } from './early-start';
import { isReload, noteBirthplace, type Birthplace } from './hot-reload';
import { offerToRecorder } from './offer';
import { switchboard } from './switchboard';

export interface OpenOptions extends ConnectionOptions {
  /** Whether the app chose the name. */
  readonly isNamed: boolean;
  /** The app's own way to tell stores apart. */
  readonly instanceId?: unknown;
  /** Whether the app has let go of the store without disconnecting it. */
  readonly isAbandoned?: () => boolean;
  /** While this holds, it is recorded and no panel hears of it. */
  readonly isHidden?: () => boolean;
}

interface Registered {
  readonly options: OpenOptions;
  readonly birthplace: Birthplace;
  readonly withdrawOffer: (() => void) | undefined;
}

/** What the list holds of a store. The size budget decides whether it is kept alive once the app has let go of it. */
interface Row {
  readonly connection: WeakRef<Connection>;
  readonly name: string;
  readonly wantedName: string;
  readonly isLayer: boolean;
  readonly closeNotebook: () => void;
}

/** More would make the picker useless. */
const MAX_OF_ONE_NAME = 100;

const rows = /* @__PURE__ */ new Map<string, Row>();
/** Also of stores that seem to be gone, which are listed again if the app proves to use them. */
const registered = /* @__PURE__ */ new WeakMap<Connection, Registered>();
let stopListening: (() => void) | undefined;
let collected: FinalizationRegistry<string> | undefined;

/** Looking at a store keeps it from being collected for a while, so callers narrow the list first. */
function listed(test: (row: Row) => boolean = () => true): Connection[] {
  return [...rows.values()].filter(test).flatMap(({ connection }) => connection.deref() ?? []);
}

function listen(): () => void {
  function leavePage(): void {
    for (const connection of listed()) connection.leavePage();
    if (listed().some(({ isWatched }) => isWatched)) askForEarlyStart();
  }
  const stopReceiving = listenToPanels((message) => {
    if ('store' in message) return rows.get(message.store)?.connection.deref()?.receive(message);
    for (const connection of listed()) connection.receive(message);
  });
  if (!isPage()) return stopReceiving;
  const stopWatching = listenToWindow('pagehide', leavePage);
  return () => (stopReceiving(), stopWatching());
}

function freeName(wanted: string): string {
  const taken = new Set(Array.from(rows.values(), ({ name, isLayer }) => !isLayer && name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}

function list(connection: Connection): void {
  const { id, name, notebook } = connection;
  const wantedName = registered.get(connection)!.options.name;
  const isLayer = connection.router.store.own.layer !== undefined;
  rows.set(id, { connection: new WeakRef(connection), name, wantedName, isLayer, closeNotebook: notebook.close });
  stopListening ??= listen();
}

function removeRow(id: string): void {
  rows.delete(id);
  if (rows.size > 0) return;
  stopListening?.();
  stopListening = undefined;
}

function forgetCollected(id: string): void {
  const row = rows.get(id);
  if (!row) return;
  row.closeNotebook();
  postToPanels({ type: 'bye', store: id });
  removeRow(id);
}

function unlist(connection: Connection): void {
  if (!rows.has(connection.id)) return;
  removeRow(connection.id);
  connection.withdraw();
}

function shelve(connection: Connection, comesBack: () => boolean): void {
  unlist(connection);
  connection.onEntry = () => comesBack() && relist(connection);
}

function relist(connection: Connection): void {
  const { options } = registered.get(connection) ?? {};
  if (!options) return;
  connection.onEntry = undefined;
  connection.notebook.name = freeName(options.name);
  list(connection);
  connection.announce();
}

export function shelveClients(): void {
  for (const connection of listed()) if (registered.get(connection)!.options.isClient) shelve(connection, () => true);
}

export function closeConnection(connection: Connection): void {
  unlist(connection);
  registered.get(connection)?.withdrawOffer?.();
  registered.delete(connection);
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
function makeRoom(options: OpenOptions, birthplace: Birthplace, adapter: Adapter): void {
  const namesakes = listed(({ wantedName, isLayer }) => !isLayer && wantedName === options.name)
    .map((connection) => [connection, registered.get(connection)!] as const)
    .filter(([, earlier]) => earlier.options.instanceId === options.instanceId);
  if (namesakes.length === 0) return;
  const { state } = readFirstState(adapter);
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

export function openConnection(adapter: Adapter, options: OpenOptions): Connection {
  const birthplace = noteBirthplace();
  if (!ownPartOf(adapter).layer) makeRoom(options, birthplace, adapter);
  const post = (message: PageMessage): void => (options.isHidden?.() ? undefined : postToPanels(message));
  const connection = new Connection(adapter, { ...options, name: freeName(options.name) }, post);
  registered.set(connection, { options, birthplace, withdrawOffer: offerToRecorder(connection, options) });
  list(connection);
  if (typeof FinalizationRegistry === 'function')
    (collected ??= new FinalizationRegistry(forgetCollected)).register(connection, connection.id);
  switchboard().onOpen?.({
    id: connection.id,
    lastSeq: () => connection.router.log.last,
    receive: (json) => connection.receive(JSON.parse(json) as PanelMessage),
  });
  return connection;
}
