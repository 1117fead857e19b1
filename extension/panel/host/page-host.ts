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

function lineToParent(): PanelTransport {
  // Null at the top level, and under a parent of another origin.
  if (!window.frameElement) return OFFLINE;
  const app = parentTransport(window.parent);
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

function screenOfParent(ownFrame: Element): ScreenHost {
  // The recorder leaves such a frame out.
  ownFrame.setAttribute('data-mcrel-panel', '');
  return {
    supplyRecorder() {
      // It is given its address here, where the app's Trusted Types do not apply.
      const script = Object.assign(document.createElement('script'), {
        src: new URL(RECORDER_PATH, location.href).href,
      });
      window.parent.document.documentElement.append(script);
      script.remove();
    },
    openOverlay(_, listener, usesNetwork) {
      const line = openOverlay(window.parent, playerAddress(location.href, usesNetwork), listener, ownFrame);
      window.addEventListener('pagehide', () => line.close());
      return line;
    },
  };
}

/** In a frame, the panel debugs its parent. By itself it opens session files. */
export function createPageHost(): Host {
  return {
    viewer: 'page',
    base: location.href,
    transport: lineToParent(),
    screen: window.frameElement ? screenOfParent(window.frameElement) : undefined,
    preparePause: () => Promise.resolve(),
  };
}
