import { LIMITS } from '../../bridge/core/limits';
import { randomId, serialize } from '../../bridge/core/protocol/messages';
import { KNOCK_EVENT, RELAY_EVENT, windowTransport } from '../../bridge/core/protocol/window-transport';
import { LOAD_EVENT, markErrorAsRead, PAGE_PORT } from '../routing';
import { RemoteOverlay } from './remote-overlay';
import { runtime, type Port } from './runtime';

// Relays between this frame's bridge and the background script.
const page = windowTransport('panel');
const overlay = new RemoteOverlay(passToPanel);
const documentId = randomId();
let port: Port | undefined;
let hasBridge = false;
/** This script came after the page's own, and a bridge of release 2.0 or 2.1 shows itself only to a posted message. */
let isUnasked = document.head !== null;
let hasPanel = false;
let isLeft = false;
/** What the page has sent in this task. A port's message costs it more than the text does. */
const outbox: string[] = [];

/** A page that the browser loads ahead of time belongs to the tab, but is not the one that the user is debugging. */
function isPrerendering(): boolean {
  return (document as { prerendering?: boolean }).prerendering === true;
}

function passToPage(json: unknown): undefined {
  if (isPrerendering() || overlay.take(json as string)) return;
  hasPanel = true;
  // The stub hears either.
  if (hasBridge || isUnasked) page.send(json as string);
  else page.sendUnheard(json as string);
  isUnasked = false;
}

function dropPort(): void {
  port?.disconnect();
  port = undefined;
  overlay.close();
  if (hasPanel && hasBridge) page.send(serialize({ type: 'detach', viewer: 'extension' }));
  hasPanel = false;
}

function openPort(): Port {
  const opened = runtime.connect({ name: PAGE_PORT + documentId });
  opened.onMessage.addListener(passToPage);
  opened.onDisconnect.addListener(() => {
    markErrorAsRead(runtime);
    if (port === opened) dropPort();
  });
  return opened;
}

function sendOutbox(): void {
  const texts = outbox.splice(0);
  if (isPrerendering() || isLeft) return;
  try {
    // On a port that is open, an empty batch is a knock.
    if (port && texts.length === 0) port.postMessage(texts);
    port ??= openPort();
    const isSmall = texts.reduce((sum, { length }) => sum + length, 0) <= LIMITS.message;
    if (texts.length > 0) for (const batch of isSmall ? [texts] : texts.map((json) => [json])) port.postMessage(batch);
  } catch {
    // The extension was updated or removed, which leaves this script with nobody to talk to.
    port = undefined;
  }
}

/** If a panel is open, a new port is answered by asking the page for its stores. */
function passToPanel(json?: string): void {
  hasBridge = true;
  if (outbox.length === 0) queueMicrotask(sendOutbox);
  if (json !== undefined) outbox.push(json);
}

function askForBridge(event: Event): void {
  try {
    runtime.sendMessage(LOAD_EVENT).catch(() => {});
    event.preventDefault();
  } catch {
    // The extension was updated or removed.
  }
}

export function startRelay(): void {
  page.listen(passToPanel);
  window.addEventListener(KNOCK_EVENT, () => passToPanel());
  window.addEventListener(LOAD_EVENT, askForBridge);
  runtime.onMessage.addListener(passToPage);

  // Browsers close the port of a page that enters the back/forward cache, without telling that page.
  // One that it opens on its way out may stay open, and its stores listed.
  window.addEventListener('pagehide', ({ isTrusted }) => ((isLeft ||= isTrusted), dropPort()));
  window.addEventListener('pageshow', ({ persisted }) => {
    isLeft = false;
    if (persisted && hasBridge) passToPanel();
  });
  document.addEventListener('prerenderingchange', () => (hasBridge || isUnasked) && sendOutbox());
  window.dispatchEvent(new Event(RELAY_EVENT));
  if (isUnasked) sendOutbox();
}
