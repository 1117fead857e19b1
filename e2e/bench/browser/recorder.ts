import type { Page } from '@playwright/test';
import { launchChromium } from '../../setup/chromium/launch';
import { reportOf, textOf } from '../../setup/reports';
import { startServer } from '../../setup/server';
import { figure, median, withUnit } from '../report';
import type { Figures } from './rig';
import { inTurns, timeShopRound } from './shop-round';

const ROUNDS = 15;
const BUTTONS = ['South', 'Add Amber glass bowl to cart', 'Track P-17', 'Add Amber glass mug to cart'];

/** On a clock that is moved on: a tick each second, a click with a request each third, and a refresh each minute. */
async function runFor(app: Page, seconds: number): Promise<void> {
  await app.evaluate(`(async () => {
    if (!window.skipped) {
      const { now } = Date;
      Date.now = () => now() + (window.skipped ?? 0);
    }
    const press = (name) => [...document.querySelectorAll('button')].find((one) => (one.ariaLabel ?? one.textContent) === name).click();
    for (let second = 1; second <= ${seconds}; second++) {
      window.skipped = (window.skipped ?? 0) + 980;
      tick();
      if (second % 3 === 0) press(${JSON.stringify(BUTTONS)}[(second / 3) % ${BUTTONS.length}]);
      if (second % 60 === 0) press('Refresh orders');
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  })()`);
}

async function heapOf(app: Page): Promise<number> {
  await app.waitForTimeout(1_000);
  const session = await app.context().newCDPSession(app);
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
}

export async function measureRecorder(): Promise<Figures[]> {
  const [server, chromium] = [await startServer(), await launchChromium({ extension: false })];
  async function inShop<Result>(query: string, work: (app: Page) => Promise<Result>): Promise<Result> {
    const app = await chromium.context.newPage();
    await app.goto(server.url(`/minified/staging/?${query}`));
    await app.waitForTimeout(1_000);
    return work(app).finally(() => app.close());
  }
  async function reportBytes(app: Page): Promise<number> {
    const report = await reportOf(app);
    if (/"stopped"/.test(textOf(report))) throw new Error('The screen stopped recording, so the figures are too low.');
    return report.length;
  }
  async function overAnHour(app: Page): Promise<string> {
    await app.getByLabel('Search products').fill('amber glass');
    const heaps = [await heapOf(app)];
    for (let part = 0; part < 3; part++) heaps.push(await runFor(app, 1_200).then(() => heapOf(app)));
    if (await app.evaluate('Boolean(recorder)')) await reportBytes(app);
    return heaps.map(figure).join(', ');
  }
  try {
    const [without, recorded] = await inTurns(ROUNDS, [
      () => inShop('unrecorded', timeShopRound),
      () => inShop('', timeShopRound),
    ]);
    const bytes = await inShop('still', async (app) => {
      await timeShopRound(app);
      await app.getByLabel('Search products').fill('amber glass');
      await heapOf(app);
      await runFor(app, 110);
      return reportBytes(app);
    });
    return [
      {
        Measure: 'Page time for a round, ms',
        Without: figure(median(without!)),
        With: figure(median(recorded!)),
        Ratio: withUnit(median(recorded!.map((time, round) => time / without![round]!)), '×'),
      },
      {
        Measure: 'Heap after 0, 20, 40 and 60 minutes, MB',
        Without: await inShop('still&unrecorded', overAnHour),
        With: await inShop('still', overAnHour),
      },
      { Measure: 'A report of two minutes, kB', With: figure(bytes / 1e3) },
    ];
  } finally {
    await Promise.all([chromium.close(), server.close()]);
  }
}
