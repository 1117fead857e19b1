// The bridge also runs in Node, in workers, and where there is nothing but timers and a WebSocket.

/** React Native has a `window` too, but no frames, events or address. */
export const isPage = (): boolean => typeof window !== 'undefined' && window.top !== undefined;

export const hasClock = (): boolean => typeof performance !== 'undefined';

export const clockNow = (): number => (hasClock() ? performance.now() : Date.now());

export function inMicrotask(run: () => void): void {
  if (typeof queueMicrotask === 'function') queueMicrotask(run);
  else void Promise.resolve().then(run);
}

/** A timer that does not keep a Node process alive. */
export function setBackgroundTimeout(run: () => void, milliseconds: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(run, milliseconds);
  (timer as { unref?: () => void }).unref?.();
  return timer;
}
