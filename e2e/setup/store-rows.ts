// Most tests count a store's rows, so their panel hides the page's other kinds, shows housekeeping, and records no screen.
import type { BrowserContext, Page } from '@playwright/test';
import type { Firefox } from './firefox/launch';
import { waitFor } from './wait-for';

const KEY = 'mcrel:preferences';
const PANEL_PATH = /\/(viewer|extension\/panel)\//;

const SAVED = JSON.stringify({
  version: 1,
  recordsScreen: false,
  hiddenKinds: ['steps', 'navigations', 'requests', 'messages', 'errors', 'console', 'components'],
});

/** Nothing is written, since a panel beside its app shares the storage that tests look at. */
const ASSUME_SAVED = `if (${PANEL_PATH}.test(location.pathname) || location.search.includes('token=')) {
  const { getItem } = Storage.prototype;
  Storage.prototype.getItem = function (key) {
    return getItem.call(this, key) ?? (key === '${KEY}' ? '${SAVED}' : null);
  };
}`;

/** The switch acts on the panels that load afterwards. */
export function switchForStoreRows(context: BrowserContext): (isOn: boolean) => Promise<void> {
  let script: { dispose(): Promise<void> } | undefined;
  return async (isOn) => {
    if (!isOn) await script?.dispose();
    script = isOn ? (script ?? (await context.addInitScript(ASSUME_SAVED))) : undefined;
  };
}

/** What a test chose in a panel must not reach the next test. */
export async function forgetPreferences(pages: readonly Page[]): Promise<void> {
  const panels = pages.flatMap((page) => page.frames()).filter((frame) => PANEL_PATH.test(frame.url()));
  await Promise.allSettled(panels.map((panel) => panel.evaluate(`localStorage.removeItem('${KEY}')`)));
}

/** No script can run ahead of Firefox's panel, so that is loaded again. */
export function withPreferencesInFirefox(firefox: Firefox, listsWholePage: boolean): Firefox {
  return {
    ...firefox,
    async openDevtools(size) {
      const devtools = await firefox.openDevtools(size);
      await devtools.panel.evaluate(
        (key, saved) => {
          if (window.localStorage.getItem(key) === saved) return;
          if (saved === null) window.localStorage.removeItem(key);
          else window.localStorage.setItem(key, saved);
          document.body.dataset.stale = '';
          setTimeout(() => window.location.reload());
        },
        KEY,
        listsWholePage ? null : SAVED,
      );
      const isReady = (): boolean => document.readyState === 'complete' && !('stale' in document.body.dataset);
      await waitFor('the panel to load again', () => devtools.panel.evaluate(isReady).catch(() => false));
      return devtools;
    },
  };
}
