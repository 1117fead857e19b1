import type { Posted } from './window-transport';

const isQuestion = (json: unknown): json is string => typeof json === 'string' && json.includes('"type":"discover"');

/**
 * For a page whose content script comes only with a panel. Until then this takes a bridge's events, so that nothing is
 * posted, and notes a bridge that only posts, which the content script would never learn of.
 * `onQuestion` hears a panel ask for stores, and gets the function that asks again.
 */
export function standInForRelay(onQuestion: (repeat: () => void) => void): void {
  let hasUnaskedBridge = false;
  const hear = (detail: string): void =>
    onQuestion(() => window.dispatchEvent(new CustomEvent('mcrel:to-page', { detail })));
  window.addEventListener('mcrel:to-panel', (event) => event.preventDefault());
  window.addEventListener('mcrel:to-page', (event) => {
    const { detail: json } = event as CustomEvent<unknown>;
    event.preventDefault();
    if (!isQuestion(json)) return;
    if (hasUnaskedBridge) window.postMessage({ mcrel: 'to-page', json, isRepeat: true } satisfies Posted, '*');
    hasUnaskedBridge = false;
    hear(json);
  });
  window.addEventListener('message', ({ source, data }: MessageEvent<Posted | null | undefined>) => {
    if (source !== window || !data || data.isRepeat) return;
    if (data.mcrel === 'to-page' && isQuestion(data.json)) hear(data.json);
    hasUnaskedBridge ||= data.mcrel === 'to-panel';
  });
}
