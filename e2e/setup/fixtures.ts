import { test as base, type Frame, type Page } from '@playwright/test';
import type { PanelSize, Theme } from './appearance';
import { openDevtools, type Devtools } from './chromium/devtools';
import { KeptDevtools } from './chromium/kept-devtools';
import { FRUGAL_ARGS, launchChromium, type Chromium, type ChromiumOptions } from './chromium/launch';
import { Workshop } from './command';
import { launchFirefox, type Firefox } from './firefox/launch';
import { startServer, type AppServer } from './server';
import { withStoreRows, withStoreRowsInFirefox } from './store-rows';
import { attachViewer } from './viewer';

export { expect } from '@playwright/test';

interface WorkerFixtures {
  /** The theme that DevTools starts in: `test.use({ theme: 'dark' })`. */
  theme: Theme;
  /** For tests of the Sources panel. DevTools would spend a fifth of any other test's time on the maps. */
  readsSourceMaps: boolean;
  /** Gives the panel its real defaults. Otherwise it lists only the stores' entries, so that tests can count them. */
  listsWholePage: boolean;
  server: AppServer;
  /** Chromium with the extension. The tests of one worker share it. */
  chromium: Chromium;
  /** Chromium with no extension. */
  plainChromium: Chromium;
  keptDevtools: KeptDevtools;
}

interface TestFixtures {
  /** Opens a path of the server, or a whole URL, in a new tab of the Chromium that has the extension. */
  openApp: (path: string) => Promise<Page>;
  /** `openApp`, and then real DevTools with the panel showing. */
  openWithDevtools: (path: string, size?: PanelSize) => Promise<Devtools>;
  /** The same in a tab that tests share, for one that leaves the browser as it was. A function loads the app itself. */
  openInKeptTab: (path: string | ((app: Page) => Promise<unknown>), size?: PanelSize) => Promise<Devtools>;
  /** Opens a path with the plain-page panel beside it, and no extension. */
  openWithViewer: (path: string, size?: PanelSize) => Promise<{ app: Page; panel: Frame }>;
  /** A Firefox of this test's own, with the extension. */
  firefox: Firefox;
  workshop: Workshop;
}

async function provideAndClose<T extends { close(): Promise<void> }>(
  resource: T,
  provide: (value: T) => Promise<void>,
): Promise<void> {
  await provide(resource);
  await resource.close();
}

async function startChromium(options: ChromiumOptions, listsWholePage: boolean): Promise<Chromium> {
  const chromium = await launchChromium({ ...options, args: FRUGAL_ARGS });
  return listsWholePage ? chromium : withStoreRows(chromium);
}

async function photographFailure(pages: readonly Page[]): Promise<void> {
  const info = base.info();
  if (info.status === info.expectedStatus) return;
  await Promise.allSettled(
    pages.map((page, index) => page.screenshot({ path: info.outputPath(`page-${index}.png`), timeout: 3000 })),
  );
}

/** Gives a test its own tabs in a shared browser. Closing a tab closes its DevTools too. */
async function withTabs(
  { context }: Chromium,
  server: AppServer,
  provide: (open: TestFixtures['openApp']) => Promise<void>,
): Promise<void> {
  const earlier = new Set(context.pages());
  await provide(async (path) => {
    const page = await context.newPage();
    await page.goto(path.startsWith('/') ? server.url(path) : path);
    return page;
  });

  const opened = context.pages().filter((page) => !earlier.has(page));
  await photographFailure(opened);
  // DevTools' helper pages never answer a request to close.
  const tabs = opened.filter((page) => !page.url().startsWith('devtools://'));
  // The todo demo saves its state, which the next test must not find.
  await Promise.allSettled(
    tabs.filter((page) => page.url().includes('/todo/')).map((page) => page.evaluate('localStorage.clear()')),
  );
  await Promise.all(tabs.map((page) => page.close()));
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  theme: ['light', { option: true, scope: 'worker' }],
  readsSourceMaps: [false, { option: true, scope: 'worker' }],
  listsWholePage: [false, { option: true, scope: 'worker' }],
  server: [async ({}, provide) => provideAndClose(await startServer(), provide), { scope: 'worker' }],
  chromium: [
    async ({ theme, readsSourceMaps, listsWholePage }, provide) =>
      provideAndClose(await startChromium({ theme, readsSourceMaps }, listsWholePage), provide),
    { scope: 'worker' },
  ],
  plainChromium: [
    async ({ listsWholePage }, provide) =>
      provideAndClose(await startChromium({ extension: false }, listsWholePage), provide),
    { scope: 'worker' },
  ],
  keptDevtools: [({ chromium }, provide) => provide(new KeptDevtools(chromium.context)), { scope: 'worker' }],
  async firefox({ theme, listsWholePage }, provide) {
    const firefox = await launchFirefox({ theme });
    await provideAndClose(listsWholePage ? firefox : withStoreRowsInFirefox(firefox), provide);
  },
  workshop: ({}, provide) => provideAndClose(new Workshop(), provide),

  openApp: ({ chromium, server }, provide) => withTabs(chromium, server, provide),
  openWithDevtools: ({ openApp }, provide) => provide(async (path, size) => openDevtools(await openApp(path), size)),
  async openInKeptTab({ keptDevtools, server }, provide) {
    await provide((path, size) =>
      keptDevtools.open(typeof path === 'string' ? (app) => app.goto(server.url(path)) : path, size),
    );
    await photographFailure(keptDevtools.pages);
    await keptDevtools.release(server.url('/blank/'));
  },
  openWithViewer: ({ plainChromium, server, theme }, provide) =>
    withTabs(plainChromium, server, (open) =>
      provide(async (path, size) => {
        const app = await open(path);
        await app.emulateMedia({ colorScheme: theme });
        return { app, panel: await attachViewer(app, size) };
      }),
    ),
});
