// The package and the extension are updated apart, so each must work with the other's earlier releases.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { writeFiles } from '../setup/bundlers';
import { openDevtools } from '../setup/chromium/devtools';
import { FRUGAL_ARGS, launchChromium } from '../setup/chromium/launch';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { ROOT } from '../setup/paths';
import { connectStore, update } from '../setup/scripted-store';

for (const release of ['2.0.0', '2.1.0'])
  test(`the bridge works under the extension of release ${release}`, async ({ server }, info) => {
    const folder = info.outputPath('extension');
    writeFiles(folder, unzipSync(readFileSync(join(ROOT, `e2e/released/chrome-${release}.zip`))));
    const chromium = await launchChromium({
      extension: false,
      readsSourceMaps: false,
      args: [...FRUGAL_ARGS, `--load-extension=${folder}`],
    });
    try {
      const app = await chromium.context.newPage();
      await app.goto(server.url('/search/?library=mcrel'));
      const { panel } = await openDevtools(app);
      const { entries, jumpTo, button } = partsOf(panel);
      await app.getByRole('textbox').fill('la');
      await expect(entries).toHaveText([/Initial/, /search/, /note/, /found/, /see/]);
      // Only the current panel has this option.
      await expect(panel.getByRole('option', { name: 'Whole page' })).toHaveCount(0);
      await jumpTo('Initial state');
      await expect(app.getByRole('listitem')).toHaveCount(0);
      await button('Back to live').click();
      await expect(app.getByRole('listitem')).toHaveCount(3);
      if (release === '2.0.0') return;
      await jumpTo('Initial state');
      await button('Continue from here').click();
      await panel.getByRole('button', { name: 'Return to the present you left' }).click();
      await expect(app.getByRole('listitem')).toHaveCount(3);
    } finally {
      await chromium.close();
    }
  });

async function openOlderBridge(openInKeptTab, release) {
  const { app, panel } = await openInKeptTab('/blank/');
  await app.evaluate(readFileSync(join(ROOT, `e2e/released/mcrel-${release}.min.js`), 'utf8'));
  await app.evaluate(`void released.connectDevtools((window.old = new released.Store({ n: 0 })), { name: 'old' })`);
  const set = (n) => app.evaluate(`old.setState({ n: ${n} }, 'set ${n}').n`);
  for (const n of [1, 2]) await set(n);
  return { app, panel, set, count: () => app.evaluate('old.getState().n'), ...partsOf(panel) };
}

test('a page with the bridge of release 2.0.0 still travels, and the panel says how it differs', async ({
  openInKeptTab,
}) => {
  const { panel, set, count, entries, slider, button, jumpTo } = await openOlderBridge(openInKeptTab, '2.0.0');
  await jumpTo('set 1');
  await expect.poll(count).toBe(1);
  await expect(panel.getByText('This page has an older mcrel package, where')).toBeVisible();
  await expect(button('Continue from here')).toHaveCount(0);
  await button('Back to live').click();
  await expect.poll(count).toBe(2);

  await slider.hover({ position: { x: 2, y: 8 } });
  await panel.page().mouse.down();
  await expect.poll(count).toBe(0);
  await set(99);
  await expect(panel.getByText('1 blocked')).toBeVisible();
  await panel.page().mouse.up();
  await expect.poll(() => set(3)).toBe(3);
  await expect(entries).toHaveText([/Initial/, /set 1/, /set 2/, /Continued from #0/, /set 3/]);
});

test('a page with the bridge of release 2.1.0 travels as a whole, and is not paused', async ({ openInKeptTab }) => {
  const { app, panel, set, count, entry, button, jumpTo } = await openOlderBridge(openInKeptTab, '2.1.0');
  await connectStore(app, '{ m: 0 }');
  await update(app, `{ m: 1 }, 'new'`);
  const counts = async () => [await count(), await app.evaluate('store.getState().m')];
  await expect(entry('new')).toBeVisible();
  await jumpTo('set 1');
  await expect.poll(counts).toEqual([1, 0]);
  await expect(panel.getByText('The app is not paused.')).toBeVisible();
  await set(3);
  await update(app, '{ m: 2 }');
  await expect(panel.getByText('2 writes to the present')).toBeVisible();
  await button('Back to live').click();
  await expect.poll(counts).toEqual([3, 2]);

  await jumpTo('set 1');
  await button('Continue from here').click();
  await expect(entry('Continued from')).toHaveCount(2);
  await panel.getByRole('button', { name: 'Return to the present you left' }).click();
  await expect.poll(counts).toEqual([3, 2]);
});
