import type { ApiHolder } from '../../core/protocol/messages';
import { isPage } from '../../core/runtime';
import { recordEarlyIfAsked } from '../layers';
import { listenToPanels, postToPanels } from '../link/channel';
import { shelveClients } from '../link/registry';
import { reload } from '../page/frame';
import { loadPreference, savePreference } from '../page/own-storage';
import { connect, type ClientConnection } from './connect';
import { compose, createEnhancer } from './enhancer';
import type { ReduxOptions } from './options';

const EXTENSION = '__REDUX_DEVTOOLS_EXTENSION__';
const COMPOSE = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__';
/** Lets the app's copy of this code find the extension's. */
const CLAIM = Symbol.for('mcrel.claimReduxApi');

/** Whether the app has set the API that we supplied to `undefined`. */
export const hasRefusedApi = (): boolean => CLAIM in globalThis && !Reflect.get(globalThis, EXTENSION);

function createApi(): object {
  // The global `send` names its store in each call. NgRx uses it beside the connection that it has under that name.
  const byName = new Map<unknown, WeakRef<ClientConnection>>();
  // The app holds its own clients. Nothing but this holds those that the global made.
  const ownClients: ClientConnection[] = [];
  function connectByName(options?: ReduxOptions | null): ClientConnection {
    const client = connect(options);
    if (options?.name) byName.set(options.name, new WeakRef(client));
    return client;
  }
  function clientFor(options?: ReduxOptions | null): ClientConnection {
    const name = options?.name || undefined;
    let client = byName.get(name)?.deref();
    if (!client) {
      ownClients.push((client = connect(options)));
      byName.set(name, new WeakRef(client));
    }
    return client;
  }
  const members = {
    connect: connectByName,
    // One library's clean-up calls this for all, so a client that sends again comes back.
    disconnect: shelveClients,
    send: (action: unknown, state: unknown, options?: ReduxOptions | null) => clientFor(options).send(action, state),
    listen: (listener: (message: object) => void) => void clientFor().subscribe(listener),
    updateStore() {},
    open() {},
    notifyErrors() {},
  };
  const api = (options?: ReduxOptions | null): unknown => createEnhancer(options);
  for (const [name, member] of Object.entries(members)) {
    // Redux DevTools sets its own members through the global, and would otherwise overwrite these.
    Object.defineProperty(api, name, { enumerable: true, configurable: true, get: () => member, set() {} });
  }
  return api;
}

function savedPreference(): ApiHolder | undefined {
  if (!isPage()) return undefined;
  try {
    const saved = loadPreference();
    return saved === 'mcrel' || saved === 'redux' ? saved : undefined;
  } catch {
    return undefined;
  }
}

/** Tells the panel who holds the page, and lets it switch. */
function announceRival(holder: () => ApiHolder): () => void {
  const announce = (): void => postToPanels({ type: 'api', holder: holder() });
  listenToPanels((message) => {
    if (message.type === 'discover') announce();
    if (message.type !== 'prefer') return;
    savePreference(message.holder);
    reload();
  });
  announce();
  return announce;
}

/**
 * Supplies the Redux DevTools API. If the real extension does too, before or after this, the user's choice in the
 * panel decides who holds the page, and failing that `byDefault`.
 */
export function installApi(byDefault: ApiHolder): void {
  recordEarlyIfAsked();
  const globals = globalThis as unknown as Record<string | symbol, unknown>;
  if (typeof globals[CLAIM] === 'function') {
    if (byDefault === 'mcrel') globals[CLAIM]();
    return;
  }

  let fallback = byDefault;
  const holder = (): ApiHolder => savedPreference() ?? fallback;
  let announce: (() => void) | undefined;
  /** What the app has set a global to, to opt out. */
  const optOuts = new Map<string, unknown>();
  for (const [name, ours] of [
    [EXTENSION, createApi()],
    [COMPOSE, compose],
  ] as const) {
    let theirs = globals[name];
    if (theirs) announce ??= announceRival(holder);
    Reflect.defineProperty(globalThis, name, {
      configurable: true,
      get() {
        if (optOuts.has(name)) return optOuts.get(name);
        // Redux Toolkit looks only at the second global, and the app means it too.
        if (optOuts.has(EXTENSION)) return undefined;
        return theirs && holder() === 'redux' ? theirs : ours;
      },
      set(value: unknown) {
        if (value) optOuts.delete(name);
        else optOuts.set(name, value);
        // Apps write `window.X = window.X || compose`, which is no rival.
        if (!value || value === ours) return;
        theirs = value;
        announce ??= announceRival(holder);
      },
    });
  }
  globals[CLAIM] = (): void => {
    fallback = 'mcrel';
    announce?.();
  };
}
