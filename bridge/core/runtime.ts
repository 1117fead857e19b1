// The bridge also runs in Node, in workers, and where there is nothing but timers and a WebSocket.

/** React Native has a `window` too, but no frames, events or address. */
export const isPage = (): boolean => typeof window !== 'undefined' && window.top !== undefined;

export const hasClock = (): boolean => typeof performance !== 'undefined';

export const clockNow = (): number => (hasClock() ? performance.now() : Date.now());

export function inMicrotask(run: () => void): void {
  if (typeof queueMicrotask === 'function') queueMicrotask(run);
  else void Promise.resolve().then(run);
}

/** Each copy of the bridge in a realm shares it. */
const OWN_WORK = /* @__PURE__ */ Symbol.for('mcrel.ownWork');

const ownWork = (realm: object = globalThis): { depth: number } =>
  ((realm as { [OWN_WORK]?: { depth: number } })[OWN_WORK] ??= { depth: 0 });

export const isOwnWork = (): boolean => ownWork().depth > 0;

/** The timers, requests and storage calls that `run` makes are the debugger's, which a jump does not pause. */
export function asOwnWork<Result>(run: () => Result, realm?: object): Result {
  const work = ownWork(realm);
  work.depth++;
  try {
    return run();
  } finally {
    work.depth--;
  }
}

export const setOwnTimeout = (run: () => void, milliseconds: number): ReturnType<typeof setTimeout> =>
  asOwnWork(() => setTimeout(run, milliseconds));

/** A timer that does not keep a Node process alive. */
export function setBackgroundTimeout(run: () => void, milliseconds: number): ReturnType<typeof setTimeout> {
  const timer = setOwnTimeout(run, milliseconds);
  (timer as { unref?: () => void }).unref?.();
  return timer;
}
