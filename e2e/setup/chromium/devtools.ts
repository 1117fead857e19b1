import type { Frame, Page } from '@playwright/test';
import { DEFAULT_PANEL_SIZE, type PanelSize, type Theme } from '../appearance';
import { waitFor } from '../wait-for';

export interface Devtools {
  /** The inspected tab. */
  readonly app: Page;
  /** The DevTools window, for screenshots and the keyboard. */
  readonly window: Page;
  readonly panel: Frame;
  /** Changes the theme as the user would, in the settings of DevTools. It lasts for this browser. */
  setTheme(theme: Theme): Promise<void>;
  /** Whether DevTools itself does so, which also lasts for this browser. */
  readSourceMaps(this: void, isOn: boolean): Promise<void>;
  resize(size: PanelSize): Promise<void>;
  close(): Promise<void>;
}

async function targetIdOf(page: Page): Promise<string> {
  const session = await page.context().newCDPSession(page);
  const { targetInfo } = await session.send('Target.getTargetInfo');
  await session.detach();
  return targetInfo.targetId;
}

export async function openDevtoolsWindow(app: Page): Promise<Page> {
  const context = app.context();
  const session = await context.browser()!.newBrowserCDPSession();
  const { targetId } = await session.send('Target.openDevTools', {
    targetId: await targetIdOf(app),
    panelId: 'console',
  });
  await session.detach();
  return waitFor('the DevTools window', async () => {
    for (const page of context.pages()) {
      if (page.url().startsWith('devtools://') && (await targetIdOf(page)) === targetId) return page;
    }
    return undefined;
  });
}

// These run in DevTools' own page. They are strings, so that no compiler of ours rewrites their imports.
export const SHOW_PANEL = `(async () => {
  if (!document.querySelector('.root-view')) return false;
  const { InspectorView } = await import('./ui/legacy/legacy.js');
  const view = InspectorView.InspectorView.instance();
  const id = view.tabbedPane.tabIds().find((id) => id.startsWith('chrome-extension') && id.endsWith('Mcrel'));
  if (id) await view.showPanel(id);
  return Boolean(id);
})()`;

const settingScript = (name: string, value: unknown): string => `(async () => {
  const { Settings } = await import('./core/common/common.js');
  Settings.Settings.instance().moduleSetting('${name}').set(${JSON.stringify(value)});
})()`;

/** Opens real DevTools on a tab and shows the Mcrel panel. Call it again after `close` to reopen. */
export async function openDevtools(app: Page, size: PanelSize = {}): Promise<Devtools> {
  const window = await openDevtoolsWindow(app);
  const resize = (next: PanelSize): Promise<void> =>
    window.setViewportSize({ ...DEFAULT_PANEL_SIZE, ...size, ...next });
  await resize(size);
  // Playwright forces a light colour scheme on every page, which would hide what DevTools passes to the panel.
  await window.emulateMedia({ colorScheme: null });
  await waitFor('the Mcrel tab in DevTools', () => window.evaluate<boolean>(SHOW_PANEL));
  const panel = await waitFor('the panel', () =>
    window.frames().find((frame) => frame.url().includes('/extension/panel/')),
  );
  await panel.waitForLoadState();
  return {
    app,
    window,
    panel,
    resize,
    setTheme: (theme) => window.evaluate<void>(settingScript('ui-theme', theme === 'dark' ? 'dark' : 'default')),
    readSourceMaps: (isOn) => window.evaluate<void>(settingScript('js-source-maps-enabled', isOn)),
    close: () => window.close(),
  };
}
