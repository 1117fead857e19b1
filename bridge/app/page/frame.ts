// The frame that this copy of the bridge runs in.
import { asOwnWork, isPage } from '../../core/runtime';

export const hasDocument = (): boolean => typeof document !== 'undefined';

export const frameOrigin = (): string | null => (isPage() && window.origin) || null;

export const currentHref = (): string => location.href;

/** Null for the top frame. */
export function describeFrame(): string | null {
  if (!isPage() || window.top === window) return null;
  const { host, pathname, protocol } = window.location;
  // The path of a data: address is the whole document.
  return host ? host + pathname : protocol === 'about:' ? protocol + pathname : `a ${protocol} frame`;
}

export function reload(): void {
  if (isPage()) location.reload();
}

export function isReload(): boolean {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return load?.type === 'reload';
}

/** Loads `to` instead, if this page is a reload of `from`. */
export function redirectReload(from: string | undefined, to: string): void {
  const isMeant = isReload() && from === location.href && to !== from;
  if (isMeant && new URL(to).origin === location.origin) location.replace(to);
}

/** Returns the function that stops listening. */
export function listenToWindow<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  options?: AddEventListenerOptions,
): () => void {
  window.addEventListener(type, listener, options);
  return () => window.removeEventListener(type, listener, options);
}

/** Returns false if a listener has cancelled it. */
export const tellWindow = (type: string): boolean => window.dispatchEvent(new Event(type, { cancelable: true }));

/** A request that no jump pauses. */
export const ownFetch = (url: string, init: RequestInit): Promise<Response> => asOwnWork(() => fetch(url, init));

/** The scripts that had been asked for by `time`, latest first. webpack takes a chunk's element away again. */
export function scriptsAt(time: number): string[] {
  const requests = performance.getEntriesByType('resource').filter(({ name }) => /\.[cm]?js(\?|$)/.test(name));
  const earlier = requests
    .filter(({ startTime }) => performance.timeOrigin + startTime <= time)
    .map(({ name }) => name);
  const all = [...Array.from(document.scripts, ({ src }) => src), ...earlier].reverse();
  // Another site's scripts are not webpack's, and asking for them again would show as errors in the console.
  return [...new Set(all)].filter((url) => url && new URL(url).hostname === location.hostname);
}
