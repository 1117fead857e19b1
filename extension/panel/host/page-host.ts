import { DEV_SERVER_PATH, EDITOR_PATH } from '../../../bridge/core/protocol/dev-server';
import { serialize } from '../../../bridge/core/protocol/messages';
import { parentTransport } from '../../../bridge/core/protocol/window-transport';
import type { PanelTransport } from '../../../bridge/inspector/link/transport';
import { openOverlay } from '../../overlay';
import { playerAddress, RECORDER_PATH } from '../../player-messages';
import type { Host, ScreenHost } from './host';

export const OFFLINE: PanelTransport = {
  whyNotPreserve: 'This panel has no app, and shows only files.',
  send: () => {},
  listen: () => () => {},
};

const RETURN_CHECK_MS = 100;

const isOnDevServer = location.pathname === DEV_SERVER_PATH;

/** Undefined if that is closed, or of another origin. */
function documentOf(page: Window | null): Document | undefined {
  try {
    return page && !page.closed ? page.document : undefined;
  } catch {
    return undefined;
  }
}

/** A panel in a tab of its own reloads with its page, as one in a frame does. */
function followReloads(page: Window): void {
  const first = page.document;
  setInterval(() => {
    const now = documentOf(page);
    if (now && now !== first && now.readyState !== 'loading') location.reload();
  }, RETURN_CHECK_MS);
}

const openInEditor: Host['openInEditor'] = async ({ url, line, column }) => {
  if (!URL.canParse(url) || new URL(url).origin !== location.origin) return false;
  const query = new URLSearchParams({ path: decodeURI(new URL(url).pathname), line: `${line}`, column: `${column}` });
  // With no referrer, the request would not name its origin either.
  const reply = await fetch(`${EDITOR_PATH}?${query}`, { method: 'POST', referrerPolicy: 'same-origin' }).catch(
    () => undefined,
  );
  return reply?.ok === true;
};

function lineTo(page: Window): PanelTransport {
  const app = parentTransport(page);
  return {
    whyNotPreserve: 'This panel reloads with its page. To keep a log, export it, or use the extension or a relay.',
    send: ({ json }) => app.send(json),
    listen(listener) {
      const stop = app.listen((json) => listener({ source: 'parent', json }));
      window.addEventListener('pagehide', ({ persisted }) => {
        if (persisted) return;
        stop();
        // The timers of a frame that is removed never run.
        app.sendNow(serialize({ type: 'detach', viewer: 'page' }));
      });
      listener('opened');
      return stop;
    },
  };
}

function screenOf(page: Window, ownFrame: Element | undefined): ScreenHost {
  // The recorder leaves such a frame out.
  ownFrame?.setAttribute('data-mcrel-panel', '');
  return {
    supplyRecorder() {
      // It is given its address here, where the app's Trusted Types do not apply.
      const script = Object.assign(document.createElement('script'), {
        src: new URL(RECORDER_PATH, location.href).href,
      });
      page.document.documentElement.append(script);
      script.remove();
    },
    openOverlay(_, listener, usesNetwork) {
      const line = openOverlay(page, playerAddress(location.href, usesNetwork), listener, ownFrame);
      window.addEventListener('pagehide', () => line.close());
      return line;
    },
  };
}

/** In a frame, the panel debugs its parent, and in a dev server's tab its opener. By itself it opens session files. */
export function createPageHost(): Host {
  // Null at the top level, and under a parent of another origin.
  const frame = window.frameElement ?? undefined;
  const page = frame
    ? window.parent
    : isOnDevServer && documentOf(window.opener as Window | null)
      ? (window.opener as Window)
      : undefined;
  if (page && !frame) followReloads(page);
  return {
    viewer: 'page',
    base: location.href,
    transport: page ? lineTo(page) : OFFLINE,
    screen: page && screenOf(page, frame),
    openInEditor: isOnDevServer ? openInEditor : undefined,
    preparePause: () => Promise.resolve(),
  };
}
