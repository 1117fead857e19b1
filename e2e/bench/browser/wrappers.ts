import type { BrowserContext } from '@playwright/test';
import { launchChromium } from '../../setup/chromium/launch';
import { startServer } from '../../setup/server';
import { figure, median, withUnit } from '../report';
import type { Figures } from './rig';
import { inTurns, timeShopRound } from './shop-round';

const PAIRS = 10;
/** The bridge takes a page whose `Storage` is not the browser's for a simulated one, and wraps nothing there. */
const KEEP_WRAPPERS_OUT = 'window.Storage = class Storage {}';

async function timeRun(context: BrowserContext, url: string, isWrapped: boolean): Promise<number> {
  const app = await context.newPage();
  await app.addInitScript(`window.firstFetch = fetch; ${isWrapped ? '' : KEEP_WRAPPERS_OUT}`);
  await app.goto(url);
  const time = await timeShopRound(app);
  if ((await app.evaluate('fetch !== firstFetch')) !== isWrapped)
    throw new Error('The wrappers are not as the run needs them');
  await app.close();
  return time;
}

export async function measureWrappers(): Promise<Figures> {
  const server = await startServer();
  const chromium = await launchChromium();
  try {
    const sides = [false, true].map((isWrapped) => () => timeRun(chromium.context, server.url('/shop/'), isWrapped));
    const [bare, wrapped] = (await inTurns(PAIRS, sides)) as [number[], number[]];
    return {
      'Without wrappers': figure(median(bare)),
      'With them': figure(median(wrapped)),
      Ratio: withUnit(median(wrapped.map((time, pair) => time / bare[pair]!)), '×'),
    };
  } finally {
    await chromium.close();
    await server.close();
  }
}
