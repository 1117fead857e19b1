import { test as base, type Frame, type Page } from '@playwright/test';
import type { PanelSize } from './appearance';
import { openDevtools, type Devtools } from './chromium/devtools';
import { KeptDevtools } from './chromium/kept-devtools';
import { FRUGAL_ARGS, launchChromium, type Chromium, type ChromiumOptions } from './chromium/launch';
import { Workshop } from './command';
import type { Firefox } from './firefox/launch';
import { SharedFirefox } from './firefox/shared';
import { startServer, type AppServer } from './server';
import { forgetPreferences, switchForStoreRows, withPreferencesInFirefox } from './store-rows';
import { attachViewer } from './viewer';

export { expect } from '@playwright/test';

type OpenWithViewer = (path: string, size?: PanelSize) => Promise<{ app: Page; panel: Frame }>;
type SharedChromium = Chromium & { listStoreRows(isOn: boolean): Promise<void> };

/** Every test file has the same ones: a file with others would get new workers, and so new browsers. */
interface WorkerFixtures {
  server: AppServer;
  sharedChromium: SharedChromium;
  sharedPlainChromium: SharedChromium;
  sharedFirefox: SharedFirefox;
  keptDevtools: KeptDevtools;
}

interface TestFixtures {
  /** Gives the panel its real defaults. Otherwise it lists only the stores' entries, so that tests can count them. */
  listsWholePage: boolean;
  /** Chromium with the extension. */
  chromium: Chromium;
  /** Chromium with no extension. */
  plainChromium: Chromium;
  /** Opens a path of the server, or a whole URL, in a new tab of the Chromium that has the extension. */
  openApp: (path: string) => Promise<Page>;
  /** `openApp`, and then real DevTools with the panel showing. */
  openWithDevtools: (path: string, size?: PanelSize) => Promise<Devtools>;
  /** The same in a tab that tests share, for one that leaves the browser as it was. A function loads the app itself. */
  openInKeptTab: (path: string | ((app: Page) => Promise<unknown>), size?: PanelSize) => Promise<Devtools>;
  /** `openApp`, with the plain-page panel beside it. It takes half the time of real DevTools, and ends at a reload. */
  openBeside: OpenWithViewer;
  /** The same with no extension. */
  openWithViewer: OpenWithViewer;
  /** Firefox with the extension. */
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

async function startChromium(options: ChromiumOptions): Promise<SharedChromium> {
  // DevTools would spend a fifth of a test's time on the page's source maps.
  const chromium = await launchChromium({ ...options, readsSourceMaps: false, args: FRUGAL_ARGS });
  return { ...chromium, listStoreRows: switchForStoreRows(chromium.context) };
}

function withViewer(open: TestFixtures['openApp']): OpenWithViewer {
  return async (path, size) => {
    const app = await open(path);
    return { app, panel: await attachViewer(app, size) };
  };
}

async function photographFailure(pages: readonly Page[]): Promise<void> {
  const info = base.info();
  if (info.status === info.expectedStatus) return;
  await Promise.allSettled(
    pages.map((page, index) => page.screenshot({ path: info.outputPath(`page-${index}.png`), timeout: 3000 })),
  );
}

const addressOf = (path: string, server: AppServer): string => (path.startsWith('/') ? server.url(path) : path);

/** Gives a test its own tabs in a shared browser. Closing a tab closes its DevTools too. */
async function withTabs(
  { context }: Chromium,
  server: AppServer,
  provide: (open: TestFixtures['openApp']) => Promise<void>,
  kept?: KeptDevtools,
): Promise<void> {
  const earlier = new Set(context.pages());
  await provide(async (path) => {
    const page = await context.newPage();
    if (path !== page.url()) await page.goto(addressOf(path, server));
    return page;
  });

  const opened = context.pages().filter((page) => !earlier.has(page) && !kept?.pages.includes(page));
  await photographFailure(opened);
  await forgetPreferences(opened);
  // DevTools' helper pages never answer a request to close.
  const tabs = opened.filter((page) => !page.url().startsWith('devtools://'));
  // The todo demo saves its state, which the next test must not find.
  await Promise.allSettled(
    tabs.filter((page) => page.url().includes('/todo/')).map((page) => page.evaluate('localStorage.clear()')),
  );
  await Promise.all(tabs.map((page) => page.close()));
}

export const test = base.extend<TestFixtures, WorkerFixtures>({
  server: [async ({}, provide) => provideAndClose(await startServer(), provide), { scope: 'worker' }],
  sharedChromium: [async ({}, provide) => provideAndClose(await startChromium({}), provide), { scope: 'worker' }],
  sharedPlainChromium: [
    async ({}, provide) => provideAndClose(await startChromium({ extension: false }), provide),
    { scope: 'worker' },
  ],
  sharedFirefox: [({}, provide) => provideAndClose(new SharedFirefox(), provide), { scope: 'worker' }],
  keptDevtools: [({}, provide) => provide(new KeptDevtools()), { scope: 'worker' }],

  listsWholePage: [false, { option: true }],
  async chromium({ sharedChromium, listsWholePage }, provide) {
    await sharedChromium.listStoreRows(!listsWholePage);
    await provide(sharedChromium);
  },
  async plainChromium({ sharedPlainChromium, listsWholePage }, provide) {
    await sharedPlainChromium.listStoreRows(!listsWholePage);
    await provide(sharedPlainChromium);
  },
  async firefox({ sharedFirefox, listsWholePage }, provide) {
    await provide(withPreferencesInFirefox(await sharedFirefox.take(), listsWholePage));
    await sharedFirefox.release();
  },
  workshop: ({}, provide) => provideAndClose(new Workshop(), provide),

  openApp: ({ chromium, server, keptDevtools }, provide) => withTabs(chromium, server, provide, keptDevtools),
  openWithDevtools: ({ openApp }, provide) => provide(async (path, size) => openDevtools(await openApp(path), size)),
  async openInKeptTab({ keptDevtools, chromium, server }, provide) {
    await provide((path, size) =>
      keptDevtools.open(
        chromium.context,
        typeof path === 'string' ? (app) => app.goto(addressOf(path, server)) : path,
        size,
      ),
    );
    await photographFailure(keptDevtools.pages);
    await forgetPreferences(keptDevtools.pages);
    await keptDevtools.release(server.url('/blank/nothing'));
  },
  openBeside: ({ openApp }, provide) => provide(withViewer(openApp)),
  openWithViewer: ({ plainChromium, server }, provide) =>
    withTabs(plainChromium, server, (open) => provide(withViewer(open))),
});
