import type { CDPSession, Frame, Page } from '@playwright/test';
import { openDevtools } from '../../setup/chromium/devtools';
import { launchChromium, type Chromium } from '../../setup/chromium/launch';
import { startServer } from '../../setup/server';

export const SIZES = { '12 kB': 100, '1.2 MB': 10_000, '12 MB': 100_000, '120 MB': 1_000_000 } as const;

export type Figures = Record<string, string>;

/** A page with the real extension's panel open on it. */
export interface Rig {
  readonly chromium: Chromium;
  readonly app: Page;
  readonly panel: Frame;
  readonly appSession: CDPSession;
  readonly panelSession: CDPSession;
}

/** With the extension installed, and DevTools closed. */
export async function withPage<T>(measure: (page: Omit<Rig, 'panel' | 'panelSession'>) => Promise<T>): Promise<T> {
  const server = await startServer();
  const chromium = await launchChromium();
  try {
    const { context } = chromium;
    context.setDefaultTimeout(300_000);
    const app = await context.newPage();
    await app.goto(server.url('/bench/'));
    return await measure({ chromium, app, appSession: await context.newCDPSession(app) });
  } finally {
    await chromium.close();
    await server.close();
  }
}

export function withRig<T>(measure: (rig: Rig) => Promise<T>): Promise<T> {
  return withPage(async ({ chromium, app, appSession }) => {
    const { panel } = await openDevtools(app, { width: 1200 });
    // The meter below answers each stamp with a report of 95 µs. With no meter, a stamp takes 0.25 µs.
    await app.evaluate('console.timeStamp = () => {}');
    await appSession.send('Performance.enable', { timeDomain: 'threadTicks' });
    return measure({ chromium, app, panel, appSession, panelSession: await chromium.context.newCDPSession(panel) });
  });
}

export async function heapBytes(session: CDPSession): Promise<number> {
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize;
}

/** All the time that the page's main thread has worked, content script and garbage collection included. */
export async function busyMilliseconds({ appSession }: Pick<Rig, 'appSession'>): Promise<number> {
  const { metrics } = await appSession.send('Performance.getMetrics');
  return metrics.find(({ name }) => name === 'TaskDuration')!.value * 1000;
}

/** The time of the first frame after the panel has an element that matches `selector` and holds `text`. */
export function paintedAt(
  panel: Frame,
  selector: string,
  text: string = '',
  isExact: boolean = false,
): Promise<number> {
  return panel.evaluate(
    (wanted) =>
      new Promise<number>((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error(`The panel never showed ${wanted.selector}`)), 120_000);
        const check = (): void => {
          if (
            ![...document.querySelectorAll(wanted.selector)].some((found) =>
              wanted.isExact ? found.textContent === wanted.text : found.textContent.includes(wanted.text),
            )
          )
            return;
          clearTimeout(timer);
          observer.disconnect();
          requestAnimationFrame(() => resolve(Date.now()));
        };
        const observer = new MutationObserver(check);
        observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
        check();
      }),
    { selector, text, isExact },
  );
}

/** The slider's range also counts the page's own rows, and its text names the store's entry. */
export const entryPaintedAt = (panel: Frame, seq: number): Promise<number> =>
  paintedAt(panel, `[aria-label="Time travel"][aria-valuetext^="#${seq} "]`);

export async function caughtUp({ app, panel }: Rig): Promise<void> {
  await entryPaintedAt(panel, await app.evaluate(() => bench.count));
}

/** Connects a new store of `rows` rows, and waits until the panel shows it. */
export async function connect(
  rig: Rig,
  rows: number,
  maxEntries: number = 200_000,
): Promise<{ bytes: number; milliseconds: number }> {
  const bytes = await rig.app.evaluate((length) => bench.create(length), rows);
  await paintedAt(rig.panel, '.empty');
  await heapBytes(rig.appSession);
  const start = await rig.app.evaluate((most) => (bench.connect(most), Date.now()), maxEntries);
  return { bytes, milliseconds: (await paintedAt(rig.panel, '[role=treeitem]')) - start };
}
