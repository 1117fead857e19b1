import { PROTOCOL_VERSION, serialize, type PageMessage, type PanelMessage } from '../../core/protocol/messages';
import { isRemoteViewer } from '../../core/protocol/relay';
import { KNOCK_EVENT, RELAY_EVENT, windowTransport } from '../../core/protocol/window-transport';
import { isPage } from '../../core/runtime';
import { listenToWindow, tellWindow } from '../page/frame';
import { switchboard } from './switchboard';

type Receiver = (message: PanelMessage) => void;

const receivers = /* @__PURE__ */ new Set<Receiver>();
const transport = /* @__PURE__ */ windowTransport('page');
let stopListening: (() => void) | undefined;
/** Set in the extension's page script: the panels that have spoken, without which no message is posted. */
let audience: Set<unknown> | undefined;

function receive(json: string): void {
  try {
    const message = JSON.parse(json) as PanelMessage & { readonly version: unknown };
    // A panel of another version still gets the status, from which it can tell what needs updating.
    if (message.version !== PROTOCOL_VERSION && message.type !== 'discover') return;
    if (message.type === 'detach') audience?.delete(message.viewer);
    else if ((message.type === 'discover' || message.type === 'attach') && !isRemoteViewer(message.viewer))
      audience?.add(message.viewer ?? 'extension');
    for (const receiver of receivers) receiver(message);
  } catch {
    // Any script in the page can post a message. A malformed one is dropped.
  }
}

export function listenToPanels(receiver: Receiver): () => void {
  receivers.add(receiver);
  switchboard().toStores.add(Object.assign(receive, { canPause: true }));
  if (isPage()) stopListening ??= transport.listen(receive);
  return () => {
    receivers.delete(receiver);
    if (receivers.size > 0) return;
    switchboard().toStores.delete(receive);
    stopListening?.();
    stopListening = undefined;
  };
}

/** An app that never asked for Mcrel must not hear of it in its own `message` listeners. */
export function stayQuietUntilAsked(): void {
  audience = new Set();
  listenToPanels(() => {});
  // A panel that is open answers, and the page is then searched for stores.
  tellWindow(KNOCK_EVENT);
  listenToWindow(RELAY_EVENT as 'message', () => tellWindow(KNOCK_EVENT));
}

export function postToPanels(message: PageMessage): void {
  const json = serialize(message);
  for (const send of switchboard().toDebuggers) send(json);
  if (!isPage()) return;
  if (audience?.size === 0) tellWindow(KNOCK_EVENT);
  else transport.send(json);
}
