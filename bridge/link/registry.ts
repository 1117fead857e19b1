import type { Source } from '../history/source';
import { PROTOCOL_VERSION, serialize, type PageMessage, type PanelMessage } from '../protocol/messages';
import { windowTransport } from '../protocol/transport';
import { Connection, type ConnectionOptions } from './connection';

export interface OpenOptions extends ConnectionOptions {
  /** The name is the store's identity: a later store of that name takes its place. Otherwise it gets a number. */
  readonly isNameUnique: boolean;
}

interface Registered {
  readonly requestedName: string;
  readonly callers: readonly string[];
}

const connections = /* @__PURE__ */ new Map<Connection, Registered>();
let stopListening: (() => void) | undefined;

function post(message: PageMessage): void {
  windowTransport(window, 'page').send(serialize(message));
}

function receive(json: string): void {
  try {
    const message = JSON.parse(json) as PanelMessage & { readonly version: unknown };
    // A panel of another version still gets the status, from which it can tell what needs updating.
    if (message.version !== PROTOCOL_VERSION && message.type !== 'discover') return;
    for (const connection of connections.keys()) connection.receive(message);
  } catch {
    // Any script in the page can post a message. A malformed one is dropped.
  }
}

function listen(): () => void {
  const keepStates = (): void => connections.forEach((_, connection) => connection.keepState());
  const stopReceiving = windowTransport(window, 'page').listen(receive);
  window.addEventListener('pagehide', keepStates);
  return () => {
    stopReceiving();
    window.removeEventListener('pagehide', keepStates);
  };
}

function callerUrls(): string[] {
  return (new Error().stack?.match(/https?:\/\/[^\s)]+/g) ?? []).map((url) => url.replace(/(:\d+){1,2}$/, ''));
}

/** A hot reload runs the same module again under a new query string. */
function isReloadOf(earlier: readonly string[], later: readonly string[]): boolean {
  const pathOf = (url: string): string => url.split('?', 1)[0]!;
  const changed = later.findIndex((url, index) => url !== earlier[index]);
  return changed >= 0 && changed < earlier.length && pathOf(earlier[changed]!) === pathOf(later[changed]!);
}

export function closeConnection(connection: Connection): void {
  if (!connections.delete(connection)) return;
  connection.close();
  if (connections.size > 0) return;
  stopListening?.();
  stopListening = undefined;
}

export function openConnection(source: Source, options: OpenOptions): Connection {
  const callers = callerUrls();
  for (const [connection, earlier] of connections) {
    if (earlier.requestedName !== options.name) continue;
    if (options.isNameUnique || isReloadOf(earlier.callers, callers)) {
      closeConnection(connection);
      break;
    }
  }
  const taken = new Set(Array.from(connections.keys(), ({ name }) => name));
  let { name } = options;
  for (let number = 2; taken.has(name); number++) name = `${options.name} ${number}`;
  const connection = new Connection(source, { ...options, name }, post);
  connections.set(connection, { requestedName: options.name, callers });
  stopListening ??= listen();
  return connection;
}
