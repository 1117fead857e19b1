import type { Page } from '@playwright/test';
import { busyMilliseconds } from './rig';

const BUTTONS = [
  ...[1002, 1004, 1006, 1008].flatMap((id) => [`Add a fee to order ${id}`, `Mark order ${id} paid`]),
  ...'Tag as fragile,Tag as gift,North,South,Track P-17,Refresh orders,Show more'.split(','),
  ...'Sort by total,Ship paid,Archive shipped,Refresh orders'.split(','),
];

/** With the real mouse. Playwright's own click would add its checks to the page's time. */
async function click(app: Page, name: string): Promise<void> {
  const [x, y] = await app.evaluate<[number, number]>(`(() => {
    const control = [...document.querySelectorAll('button, input')].find((one) => (one.ariaLabel ?? one.textContent) === '${name}');
    control.scrollIntoView({ block: 'nearest' });
    const { x, y } = control.getBoundingClientRect();
    return [x + 5, y + 5];
  })()`);
  await app.mouse.click(x, y);
}

/** The page's time for a user's round of the shop: searches, edits, a sort and refreshes, with the clock ticking. */
export async function timeShopRound(app: Page): Promise<number> {
  await app.getByText('3,000 orders').waitFor();
  // The meter answers each stamp with a report that takes 400 times as long as the stamp.
  await app.evaluate('console.timeStamp = () => {}');
  const appSession = await app.context().newCDPSession(app);
  await appSession.send('Performance.enable', { timeDomain: 'threadTicks' });
  const before = await busyMilliseconds({ appSession });
  await click(app, 'Search products');
  for (const word of ['lamp', 'amber', 'glass']) {
    await app.keyboard.press('ControlOrMeta+a');
    await app.keyboard.type(word, { delay: 80 });
  }
  for (const name of BUTTONS) {
    await click(app, name);
    await app.waitForTimeout(100);
  }
  await app.waitForTimeout(1_000);
  return (await busyMilliseconds({ appSession })) - before;
}

/** Runs the sides in turns, each going first as often. The result has a list of times for each. */
export async function inTurns(rounds: number, sides: readonly (() => Promise<number>)[]): Promise<number[][]> {
  const times = sides.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const offset of sides.keys()) {
      const side = (round + offset) % sides.length;
      times[side]!.push(await sides[side]!());
    }
  return times;
}
