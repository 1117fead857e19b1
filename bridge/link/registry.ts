import { captureStack } from '../history/probes';
import type { Source } from '../history/source';
import { PROTOCOL_VERSION, serialize, type PageMessage, type PanelMessage } from '../protocol/messages';
import { windowTransport } from '../protocol/transport';
import { Connection, type ConnectionOptions } from './connection';

export interface OpenOptions extends ConnectionOptions {
  /**
   * Which earlier store of the same name this one replaces; any other gets a number. `any`: the name is the store's
   * identity. `same-script`: one that the same script made earlier on. `reloaded`: one whose module was reloaded.
   */
  readonly replaces: 'any' | 'same-script' | 'reloaded';
}

interface Registered {
  readonly requestedName: string;
  /** The app's script that connected the store. */
  readonly script: string;
  isFresh: boolean;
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

function callingScript(): string {
  const urls = captureStack(30).match(/[\w-]+:\/\/\S+?(?=:\d+:\d+)/g) ?? [];
  // The innermost frame is this file. The app's is the first that is in neither this file nor a library.
  return urls.find((url) => url !== urls[0] && !/node_modules|-extension:/.test(url)) ?? urls[0] ?? '';
}

function isReplacedBy(earlier: Registered, script: string, { replaces }: OpenOptions): boolean {
  if (replaces === 'any') return true;
  if (earlier.script.split('?', 1)[0] !== script.split('?', 1)[0]) return false;
  // Vite runs a reloaded module under a new query string.
  return earlier.script !== script || (replaces === 'same-script' && !earlier.isFresh);
}

export function closeConnection(connection: Connection): void {
  if (!connections.delete(connection)) return;
  connection.close();
  if (connections.size > 0) return;
  stopListening?.();
  stopListening = undefined;
}

export function openConnection(source: Source, options: OpenOptions): Connection {
  const script = callingScript();
  for (const [connection, earlier] of connections) {
    if (earlier.requestedName !== options.name) continue;
    if (isReplacedBy(earlier, script, options)) {
      closeConnection(connection);
      break;
    }
  }
  const taken = new Set(Array.from(connections.keys(), ({ name }) => name));
  let { name } = options;
  for (let number = 2; taken.has(name); number++) name = `${options.name} ${number}`;
  const connection = new Connection(source, { ...options, name }, post);
  const registered: Registered = { requestedName: options.name, script, isFresh: true };
  queueMicrotask(() => (registered.isFresh = false));
  connections.set(connection, registered);
  stopListening ??= listen();
  return connection;
}
