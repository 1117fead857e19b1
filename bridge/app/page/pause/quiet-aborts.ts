/** As fetch and axios name it. */
function isAbort(reason: unknown): boolean {
  const { name, code } = (reason ?? {}) as { name?: unknown; code?: unknown };
  return name === 'AbortError' || code === 'ECONNABORTED';
}

/** A request that the debugger aborts is no error of the app's, so it stays out of the console and of error overlays. */
export function quietAborts(isAborting: () => boolean, signal: AbortSignal): void {
  function hear(event: PromiseRejectionEvent): void {
    if (!isAborting() || !isAbort(event.reason)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  window.addEventListener('unhandledrejection', hear, { signal, capture: true });

  const original = console.error;
  const filtered = new Proxy(original, {
    apply(log, self, args) {
      if (signal.aborted || !isAborting() || !args.some(isAbort)) Reflect.apply(log, self, args);
    },
  });
  console.error = filtered;
  signal.addEventListener('abort', () => console.error === filtered && (console.error = original));
}
