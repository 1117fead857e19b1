import { serialize, type ApiHolder, type PanelMessage } from '../protocol/messages';
import { windowTransport } from '../protocol/transport';
import { connect, disconnectAll, type ClientConnection } from './connect';
import { compose, createEnhancer } from './enhancer';
import type { ReduxOptions } from './options';

const EXTENSION = '__REDUX_DEVTOOLS_EXTENSION__';
const COMPOSE = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__';
const PREFERENCE_KEY = 'mcrel:redux-api';
/** Lets the app's copy of this code find the extension's. */
const CLAIM = Symbol.for('mcrel.claimReduxApi');

function createApi(): object {
  let shared: ClientConnection | undefined;
  const members = {
    connect,
    disconnect: disconnectAll,
    send: (action: unknown, state: unknown, options?: ReduxOptions) =>
      (shared ??= connect(options)).send(action, state),
    listen: (listener: (message: object) => void) => void (shared ??= connect()).subscribe(listener),
    open() {},
    notifyErrors() {},
  };
  const api = (options?: ReduxOptions): unknown => createEnhancer(options ?? {});
  for (const [name, member] of Object.entries(members)) {
    // Redux DevTools sets its own members through the global, and would otherwise overwrite these.
    Object.defineProperty(api, name, { enumerable: true, configurable: true, get: () => member, set() {} });
  }
  return api;
}

function savedPreference(): ApiHolder | undefined {
  try {
    const saved = localStorage.getItem(PREFERENCE_KEY);
    return saved === 'mcrel' || saved === 'redux' ? saved : undefined;
  } catch {
    return undefined;
  }
}

/** Tells the panel who holds the page, and lets it switch. */
function announceRival(holder: () => ApiHolder): () => void {
  const transport = windowTransport(window, 'page');
  const announce = (): void => transport.send(serialize({ type: 'api', holder: holder() }));
  transport.listen((json) => {
    try {
      const message = JSON.parse(json) as PanelMessage;
      if (message.type === 'discover') announce();
      if (message.type !== 'prefer') return;
      localStorage.setItem(PREFERENCE_KEY, message.holder);
      location.reload();
    } catch {
      // A malformed message, or a frame with no storage.
    }
  });
  announce();
  return announce;
}

/**
 * Supplies the Redux DevTools API. If the real extension does too, before or after this, the user's choice in the
 * panel decides who holds the page, and failing that `byDefault`.
 */
export function installApi(byDefault: ApiHolder): void {
  const globals = window as unknown as Record<string | symbol, unknown>;
  if (typeof globals[CLAIM] === 'function') {
    if (byDefault === 'mcrel') globals[CLAIM]();
    return;
  }

  let fallback = byDefault;
  const holder = (): ApiHolder => savedPreference() ?? fallback;
  let announce: (() => void) | undefined;
  for (const [name, ours] of [
    [EXTENSION, createApi()],
    [COMPOSE, compose],
  ] as const) {
    let theirs = globals[name];
    if (theirs) announce ??= announceRival(holder);
    Reflect.defineProperty(window, name, {
      configurable: true,
      get: () => (theirs && holder() === 'redux' ? theirs : ours),
      set(value: unknown) {
        // Apps write `window.X = window.X || compose`, which is no rival.
        if (value === ours) return;
        theirs = value;
        if (theirs) announce ??= announceRival(holder);
      },
    });
  }
  globals[CLAIM] = (): void => {
    fallback = 'mcrel';
    announce?.();
  };
}
