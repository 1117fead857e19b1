import browser, { type Runtime } from 'webextension-polyfill';
import { PAUSE_KEY } from '../../../bridge/core/protocol/pause';
import type { FromPage, LinkEvent, PanelTransport } from '../../../bridge/inspector/link/transport';
import { markErrorAsRead, NAVIGATED, PANEL_PORT } from '../../routing';
import { ExtensionScreen } from './extension-screen';
import type { Host } from './host';

const RETRY_DELAY_MS = 500;

/** A port to the background script that is opened again whenever the browser stops that script. */
function portTransport(takesFirst: (event: FromPage) => boolean): PanelTransport {
  let port: Runtime.Port | undefined;
  function send(message: unknown): void {
    try {
      port?.postMessage(message);
    } catch {
      // The port has just closed. Once it is open again, each store resumes from its last entry.
    }
  }
  browser.devtools.network.onNavigated.addListener(() => send(NAVIGATED));
  return {
    send,
    listen(listener: (event: LinkEvent) => void) {
      let isListening = true;
      const connect = (): void => {
        if (!isListening) return;
        const openedAt = Date.now();
        port = browser.runtime.connect({ name: PANEL_PORT + browser.devtools.inspectedWindow.tabId });
        port.onMessage.addListener((message) =>
          takesFirst(message as FromPage) ? undefined : listener(message as FromPage),
        );
        port.onDisconnect.addListener(() => {
          markErrorAsRead(browser.runtime);
          port = undefined;
          setTimeout(connect, Math.max(0, openedAt + RETRY_DELAY_MS - Date.now()));
        });
        listener('opened');
      };
      connect();
      return () => {
        isListening = false;
        port?.disconnect();
      };
    },
  };
}

/** What Chrome has and Firefox lacks. */
declare const chrome: {
  readonly devtools: {
    readonly panels: {
      setThemeChangeHandler?(handler: (name: string) => void): void;
      openResource?(url: string, line: number, column: number, done: (result?: { isError?: boolean }) => void): void;
    };
  };
};

function sourceOpener(): Host['openSource'] {
  const { panels } = chrome.devtools;
  if (!panels.openResource) return undefined;
  return ({ url, line, column }) =>
    new Promise((resolve) => panels.openResource!(url, line - 1, column - 1, (result) => resolve(!result?.isError)));
}

// A constant: nothing from the page or the user is ever evaluated.
const PAUSE_SCRIPT = `void (globalThis[Symbol.for('${PAUSE_KEY}')] = function breakOnChange(changedPath) {
  // Mcrel paused inside the write that changes changedPath. Your code is further down the call stack.
  debugger;
});
//# sourceURL=mcrel-break-on-change.js`;

async function preparePause(): Promise<void> {
  // If this fails, the bridge still has its own debugger statement.
  await browser.devtools.inspectedWindow.eval(PAUSE_SCRIPT).catch(() => {});
}

function followTheme(): void {
  const apply = (name: string): void =>
    void (document.documentElement.dataset.theme = name === 'dark' ? 'dark' : 'light');
  const { panels } = browser.devtools;
  apply(panels.themeName);
  // Firefox has the event, and Chrome the handler.
  (panels as Partial<typeof panels>).onThemeChanged?.addListener(apply);
  chrome.devtools.panels.setThemeChangeHandler?.(apply);
}

export function createExtensionHost(): Host {
  followTheme();
  const base = browser.runtime.getURL('/');
  const screen = new ExtensionScreen(base, (message) => transport.send(message));
  const transport = portTransport((event) => screen.take(event));
  return { viewer: 'extension', base, transport, screen, openSource: sourceOpener(), preparePause };
}
