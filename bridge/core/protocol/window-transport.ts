import { LIMITS } from '../limits';
import { asOwnWork } from '../runtime';
import type { Transport } from './transport';

/** Tells the content script that the page has a store, unheard by the app's own `message` listeners. */
export const KNOCK_EVENT = 'mcrel:knock';

/** The content script's own start, since a knock may have come before it. */
export const RELAY_EVENT = 'mcrel:relay';

type Side = 'page' | 'panel';

export interface Posted {
  readonly mcrel?: unknown;
  readonly json?: unknown;
  /** It was also sent as an event, and somebody took that. */
  readonly isRepeat?: unknown;
}

const directions = (side: Side): [outgoing: string, incoming: string] =>
  side === 'page' ? ['to-panel', 'to-page'] : ['to-page', 'to-panel'];

const isSendable = (json: unknown): json is string => typeof json === 'string' && json.length <= LIMITS.message;

function listenToBoth(
  target: Window,
  side: Side,
  onEvent: (event: Event) => void,
  onPosted: (json: string) => void,
): () => void {
  const [, incoming] = directions(side);
  const onMessage = ({ source, data }: MessageEvent<Posted | null | undefined>): void => {
    if (source === target && data?.mcrel === incoming && !data.isRepeat && isSendable(data.json)) onPosted(data.json);
  };
  target.addEventListener(`mcrel:${incoming}`, onEvent);
  target.addEventListener('message', onMessage);
  return () => {
    target.removeEventListener(`mcrel:${incoming}`, onEvent);
    target.removeEventListener('message', onMessage);
  };
}

/** Carries JSON texts between a panel in a frame and the bridge in its parent, by messages. */
export function parentTransport(parent: Window): Transport<string> & { sendNow(json: string): void } {
  function sendNow(json: string): void {
    const data: Posted = { mcrel: 'to-page', json };
    // Only a same-origin page can dispatch an event into another window, so no foreign frame can do this.
    parent.dispatchEvent(new MessageEvent('message', { data, source: parent }));
  }
  return {
    sendNow,
    send: (json) => void asOwnWork(() => parent.setTimeout(() => sendNow(json)), parent),
    listen(listener) {
      // The extension has taken this event, so a bridge that came after the panel posts no message.
      const onEvent = (event: Event): void => {
        const { detail } = event as CustomEvent<unknown>;
        if (event.defaultPrevented && isSendable(detail)) listener(detail);
      };
      return listenToBoth(parent, 'panel', onEvent, listener);
    },
  };
}

/**
 * Carries JSON texts between the bridge and the content script. A DOM event takes no task, and the app's `message`
 * listeners do not hear it. A message is posted too if nobody took the event, or for a peer that speaks only that way.
 */
export function windowTransport(side: Side): Transport<string> & { sendUnheard(json: string): void } {
  const [outgoing] = directions(side);
  let hasPostingPeer = false;
  const dispatch = (json: string): boolean =>
    window.dispatchEvent(new CustomEvent(`mcrel:${outgoing}`, { detail: json, cancelable: true }));
  return {
    sendUnheard: dispatch,
    send(json) {
      const isRepeat = !dispatch(json);
      // The receiver stays within this window, whose origin may be opaque.
      if (!isRepeat || hasPostingPeer) window.postMessage({ mcrel: outgoing, json, isRepeat } satisfies Posted, '*');
    },
    listen(listener) {
      const onEvent = (event: Event): void => {
        const { detail } = event as CustomEvent<unknown>;
        event.preventDefault();
        if (isSendable(detail)) listener(detail);
      };
      return listenToBoth(window, side, onEvent, (json) => {
        hasPostingPeer = true;
        listener(json);
      });
    },
  };
}
