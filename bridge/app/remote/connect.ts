import { messageOf } from '../../core/message-of';
import { randomId, serialize, type PanelMessage, type Viewer } from '../../core/protocol/messages';
import { ENDED, LISTED, type Socket } from '../../core/protocol/relay';
import { SocketLine } from '../../core/protocol/socket-line';
import { switchboard } from '../link/switchboard';
import { installApi } from '../redux-api/install';
import { supplyReactHook } from '../react/hook';
import { LastChunks } from './last-chunks';

export interface RemoteOptions {
  /** The default is false in a production build. */
  readonly enabled?: boolean;
  /** Defines `window` where there is none, as in a worker. Redux Toolkit and zustand look for the API only there. */
  readonly defineWindow?: boolean;
}

/** What differs between Node and every other runtime. */
export interface Runtime {
  isProduction(): boolean;
  openSocket(address: string): Socket;
  afterInstall?(): void;
  /** Calls `listener` as the process ends, when no further task will run. Returns the function that undoes that. */
  onExit?(listener: () => void): () => void;
}

/** A module that is reloaded calls again, and its line takes the earlier one's place. */
const CURRENT = /* @__PURE__ */ Symbol.for('mcrel.remote.1');
const globals = globalThis as { [CURRENT]?: { readonly appId: string; stop(): void }; window?: unknown };

function readMessage(json: string): Partial<PanelMessage> | undefined {
  try {
    // A command can be large, and is of no interest here.
    return json.length < 1_000 ? ((JSON.parse(json) as Partial<PanelMessage> | null) ?? undefined) : undefined;
  } catch {
    return undefined;
  }
}

function checkAddress(address: unknown): asserts address is string {
  if (typeof address !== 'string' || !/^wss?:\/\/[^\s/?#]+\/?\?[^\s#]*\btoken=[^\s#]+$/.test(address))
    throw new TypeError('connectRemote: the address must be the ws:// one that `mcrel serve` prints, with its token');
}

export function connectWith(runtime: Runtime, address: unknown, options: RemoteOptions = {}): () => void {
  if (!(options.enabled ?? !runtime.isProduction())) return () => {};
  checkAddress(address);
  // The same id after a restart of the relay lets a panel go on where it was.
  const appId = globals[CURRENT]?.appId ?? randomId();
  globals[CURRENT]?.stop();

  const { toStores, toDebuggers } = switchboard();
  const viewers = new Set<Viewer>();
  const tellStores = (json: string): void => toStores.forEach((listener) => listener(json));
  const line = new SocketLine(() => runtime.openSocket(`${address}&app=${appId}`), {
    onOpen: () => tellStores(serialize({ type: 'discover', viewer: 'remote-0' })),
    onText(json) {
      const message = readMessage(json);
      if (message?.type === 'attach') viewers.add(message.viewer!);
      if (message?.type === 'detach') viewers.delete(message.viewer!);
      tellStores(json);
      if (message?.type === 'discover') line.send(LISTED);
    },
    onClose() {
      for (const viewer of viewers) tellStores(serialize({ type: 'detach', viewer }));
      viewers.clear();
    },
  });
  try {
    line.open();
  } catch (error) {
    // An https page may not open a ws:// address, for one. The app must run all the same.
    console.warn(`connectRemote: no connection can be made: ${messageOf(error)}`);
    return () => {};
  }

  const lastChunks = new LastChunks();
  function send(json: string): void {
    lastChunks.noteSent(json);
    line.send(json);
  }
  function sendRest(): void {
    if (viewers.size === 0) return;
    lastChunks.drain(tellStores);
    line.send(ENDED);
  }
  const forgetExit = runtime.onExit?.(sendRest);
  toDebuggers.add(send);
  if (options.defineWindow) globals.window ??= globalThis;
  installApi('mcrel');
  supplyReactHook();
  runtime.afterInstall?.();

  function stop(): void {
    sendRest();
    forgetExit?.();
    toDebuggers.delete(send);
    line.end();
  }
  globals[CURRENT] = { appId, stop };
  return stop;
}
