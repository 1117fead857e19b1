// Most tests count a store's rows, so their panel hides the page's other kinds, shows housekeeping, and records no screen.
import type { Chromium } from './chromium/launch';
import type { Firefox } from './firefox/launch';
import { waitFor } from './wait-for';

const KEY = 'mcrel:preferences';

const SAVED = JSON.stringify({
  version: 1,
  recordsScreen: false,
  hiddenKinds: ['steps', 'navigations', 'requests', 'messages', 'errors', 'console', 'components'],
});

/** Nothing is written, since a panel beside its app shares the storage that tests look at. */
const ASSUME_SAVED = `if (/^\\/(viewer|extension\\/panel)\\//.test(location.pathname) || location.search.includes('token=')) {
  const { getItem } = Storage.prototype;
  Storage.prototype.getItem = function (key) {
    return getItem.call(this, key) ?? (key === '${KEY}' ? '${SAVED}' : null);
  };
}`;

export async function withStoreRows(chromium: Chromium): Promise<Chromium> {
  await chromium.context.addInitScript(ASSUME_SAVED);
  return chromium;
}

/** No script can run ahead of Firefox's panel, so that is loaded again. */
export function withStoreRowsInFirefox(firefox: Firefox): Firefox {
  return {
    ...firefox,
    async openDevtools(size) {
      const devtools = await firefox.openDevtools(size);
      await devtools.panel.evaluate(
        (key, saved) => {
          if (window.localStorage.getItem(key) !== null) return;
          window.localStorage.setItem(key, saved);
          document.body.dataset.stale = '';
          setTimeout(() => window.location.reload());
        },
        KEY,
        SAVED,
      );
      const isReady = (): boolean => document.readyState === 'complete' && !('stale' in document.body.dataset);
      await waitFor('the panel to load again', () => devtools.panel.evaluate(isReady).catch(() => false));
      return devtools;
    },
  };
}
