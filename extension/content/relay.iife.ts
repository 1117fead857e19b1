import { randomId, serialize, windowTransport } from '../../bridge/panel-api';
import { markErrorAsRead, PAGE_PORT } from '../routing';
import { runtime, type Port } from './runtime';

// Relays between this frame's bridge and the background script. A frame with no bridge never opens a port.
const page = windowTransport(window, 'panel');
const documentId = randomId();
let port: Port | undefined;
let hasBridge = false;

function dropPort(): void {
  port?.disconnect();
  port = undefined;
  if (hasBridge) page.send(serialize({ type: 'detach', viewer: 'extension' }));
}

function openPort(): Port {
  const opened = runtime.connect({ name: PAGE_PORT + documentId });
  opened.onMessage.addListener((json) => page.send(json as string));
  opened.onDisconnect.addListener(() => {
    markErrorAsRead(runtime);
    if (port === opened) dropPort();
  });
  return opened;
}

page.listen((json) => {
  hasBridge = true;
  try {
    (port ??= openPort()).postMessage(json);
  } catch {
    // The extension was updated or removed, which leaves this script with nobody to talk to.
    port = undefined;
  }
});

runtime.onMessage.addListener((json: unknown): undefined => {
  if (hasBridge) page.send(json as string);
});

// Browsers close the port of a page that enters the back/forward cache, without telling that page.
window.addEventListener('pagehide', dropPort);
window.addEventListener('pageshow', ({ persisted }) => {
  if (persisted && hasBridge) page.send(serialize({ type: 'discover' }));
});
