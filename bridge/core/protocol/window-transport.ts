import { LIMITS } from '../limits';
import type { Transport } from './transport';

/** Tells the content script that the page has a store, unheard by the app's own `message` listeners. */
export const KNOCK_EVENT = 'mcrel:knock';

/** Carries JSON texts between the bridge in `target` and whoever speaks for the panel there. */
export function windowTransport(target: Window, side: 'page' | 'panel'): Transport<string> {
  const [outgoing, incoming] = side === 'page' ? ['to-panel', 'to-page'] : ['to-page', 'to-panel'];
  return {
    send(json) {
      const data = { mcrel: outgoing, json };
      // The receiver stays within this window, whose origin may be opaque.
      if (target === window) target.postMessage(data, '*');
      // Only a same-origin page can dispatch an event into another window, so no foreign frame can do this.
      else target.setTimeout(() => target.dispatchEvent(new MessageEvent('message', { data, source: target })));
    },
    listen(listener) {
      const onMessage = (event: MessageEvent<{ mcrel?: unknown; json?: unknown } | null | undefined>): void => {
        if (event.source !== target || event.data?.mcrel !== incoming) return;
        const { json } = event.data;
        if (typeof json === 'string' && json.length <= LIMITS.message) listener(json);
      };
      target.addEventListener('message', onMessage);
      return () => target.removeEventListener('message', onMessage);
    },
  };
}
