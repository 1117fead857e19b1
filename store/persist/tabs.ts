import type { PersistStorage } from './options';

export interface Tabs {
  /** Tells the other tabs that the storage has changed. */
  announce(): void;
  close(): void;
}

/** Calls `onChange` when another tab may have written under `key`. */
export function watchTabs(storage: PersistStorage, key: string, onChange: () => void): Tabs | undefined {
  // React Native has a `window` with no events.
  if (typeof document === 'undefined') return;
  const closing = new AbortController();
  const { signal } = closing;
  // A page in the back/forward cache hears nothing.
  window.addEventListener('pageshow', (event) => event.persisted && onChange(), { signal });

  // Only the storage event is sure to come after the new text can be read.
  if (typeof Storage !== 'undefined' && storage instanceof Storage) {
    window.addEventListener('storage', (event) => (event.key ?? key) === key && onChange(), { signal });
    return { announce() {}, close: () => closing.abort() };
  }
  const channel = typeof BroadcastChannel === 'undefined' ? undefined : new BroadcastChannel(`mcrel:persist:${key}`);
  channel?.addEventListener('message', onChange);
  // Under a test's simulated DOM this is Node's, which would keep the process alive.
  (channel as { unref?: () => void } | undefined)?.unref?.();
  return {
    announce: () => !signal.aborted && channel?.postMessage(null),
    close() {
      closing.abort();
      channel?.close();
    },
  };
}
