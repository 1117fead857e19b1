import type { BrowserContext } from '@playwright/test';
import { launchChromium } from '../../setup/chromium/launch';
import { startServer } from '../../setup/server';
import { figure, median, withUnit } from '../report';
import { busyMilliseconds, type Figures } from './rig';

const PAIRS = 21;
/** The bridge takes a page whose `Storage` is not the browser's for a simulated one, and wraps nothing there. */
const KEEP_WRAPPERS_OUT = 'window.Storage = class Storage {}';

/** A user's round of the shop: searches, edits, a sort and refreshes, with the clock ticking. It runs in the page. */
const SCRIPT = `(async () => {
  const frame = () => new Promise(requestAnimationFrame);
  const rest = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const click = (name) => {
    [...document.querySelectorAll('button')].find((button) => (button.ariaLabel ?? button.textContent) === name).click();
    return frame();
  };
  const search = document.querySelector('input');
  for (const word of ['lamp', 'amber', 'glass']) {
    for (let length = 1; length <= word.length; length++) {
      Reflect.set(HTMLInputElement.prototype, 'value', word.slice(0, length), search);
      search.dispatchEvent(new Event('input', { bubbles: true }));
      await rest(40);
    }
  }
  for (const id of [1002, 1004, 1006, 1008]) for (const name of ['Add a fee to order ' + id, 'Mark order ' + id + ' paid']) await click(name);
  for (const name of ['Refresh orders', 'Show more', 'Sort by total', 'Ship paid', 'Archive shipped', 'Refresh orders']) await click(name);
  await rest(1000);
})()`;

async function timeRun(context: BrowserContext, url: string, isWrapped: boolean): Promise<number> {
  const app = await context.newPage();
  await app.addInitScript(`window.firstFetch = fetch; ${isWrapped ? '' : KEEP_WRAPPERS_OUT}`);
  await app.goto(url);
  await app.getByText('3,000 orders').waitFor();
  if ((await app.evaluate('fetch !== firstFetch')) !== isWrapped)
    throw new Error('The wrappers are not as the run needs them');
  const appSession = await context.newCDPSession(app);
  await appSession.send('Performance.enable', { timeDomain: 'threadTicks' });
  const before = await busyMilliseconds({ appSession });
  await app.evaluate(SCRIPT);
  const time = (await busyMilliseconds({ appSession })) - before;
  await app.close();
  return time;
}

export async function measureWrappers(): Promise<Figures> {
  const server = await startServer();
  const chromium = await launchChromium();
  try {
    const pairs: [bare: number, wrapped: number][] = [];
    while (pairs.length < PAIRS) {
      const pair: [number, number] = [0, 0];
      // Each goes first in turn.
      for (const side of pairs.length % 2 ? [0, 1] : [1, 0])
        pair[side] = await timeRun(chromium.context, server.url('/shop/'), side === 1);
      pairs.push(pair);
    }
    return {
      'Without wrappers': figure(median(pairs.map(([bare]) => bare))),
      'With them': figure(median(pairs.map(([, wrapped]) => wrapped))),
      Ratio: withUnit(median(pairs.map(([bare, wrapped]) => wrapped / bare)), '×'),
    };
  } finally {
    await chromium.close();
    await server.close();
  }
}
