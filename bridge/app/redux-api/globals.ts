// The two globals of Redux DevTools, and who holds them.
import type { ApiHolder } from '../../core/protocol/messages';
import { isPage } from '../../core/runtime';
import { loadPreference } from '../page/own-storage';
import type { ClientConnection } from './connect';
import type { Enhancers } from './enhancers';
import type { ReduxOptions } from './options';

/** What stands behind them: a copy of the bridge, or the extension's stub. A stub may call another release's. */
export interface ApiServer extends Enhancers {
  readonly connect: (options?: ReduxOptions | null) => ClientConnection;
  readonly shelveClients: () => void;
  /** Called if Redux DevTools is there too. Returns the function that hears of a new holder. */
  readonly announceRival: (holder: () => ApiHolder) => () => void;
}

const EXTENSION = '__REDUX_DEVTOOLS_EXTENSION__';
const COMPOSE = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__';
/** Lets the app's copy of this code find the extension's. */
const CLAIM = Symbol.for('mcrel.claimReduxApi');

/** Whether the app has set the API that we supplied to `undefined`. */
export const hasRefusedApi = (): boolean => CLAIM in globalThis && !Reflect.get(globalThis, EXTENSION);

function createApi({ connect, createEnhancer, shelveClients }: ApiServer): object {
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

/**
 * Supplies the Redux DevTools API. If the real extension does too, before or after this, the user's choice in the
 * panel decides who holds the page, and failing that `byDefault`. `onClaim` hears of a later copy that asks for the API.
 */
export function supplyGlobals(
  byDefault: ApiHolder,
  server: ApiServer,
  onClaim?: (server: ApiServer | undefined) => void,
): void {
  const { compose, announceRival } = server;
  const globals = globalThis as unknown as Record<string | symbol, unknown>;
  if (typeof globals[CLAIM] === 'function') {
    if (byDefault === 'mcrel') globals[CLAIM](server);
    return;
  }

  let fallback = byDefault;
  const holder = (): ApiHolder => savedPreference() ?? fallback;
  let announce: (() => void) | undefined;
  /** What the app has set a global to, to opt out. */
  const optOuts = new Map<string, unknown>();
  let api: object | undefined;
  for (const name of [EXTENSION, COMPOSE]) {
    // Made on first use, since most pages never look.
    const ours = (): object => (name === COMPOSE ? compose : (api ??= createApi(server)));
    let theirs = globals[name];
    if (theirs) announce ??= announceRival(holder);
    Reflect.defineProperty(globalThis, name, {
      configurable: true,
      get() {
        if (optOuts.has(name)) return optOuts.get(name);
        // Redux Toolkit looks only at the second global, and the app means it too.
        if (optOuts.has(EXTENSION)) return undefined;
        return theirs && holder() === 'redux' ? theirs : ours();
      },
      set(value: unknown) {
        if (value) optOuts.delete(name);
        else optOuts.set(name, value);
        // Apps write `window.X = window.X || compose`, which is no rival.
        if (!value || value === ours()) return;
        theirs = value;
        announce ??= announceRival(holder);
      },
    });
  }
  globals[CLAIM] = (offered?: ApiServer): void => {
    onClaim?.(offered);
    fallback = 'mcrel';
    announce?.();
  };
}
