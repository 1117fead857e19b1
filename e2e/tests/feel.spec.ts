import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { distPath } from '../setup/paths';
import { connectStore, test, update } from '../setup/scripted-store';

test('the timeline, the tree and the menus work from the keyboard', async ({ open }) => {
  const { app, panel, timeline, tree, node, entry } = await open('{ deep: { a: { n: 0 } }, z: 0 }');
  const press = async (...keys) => {
    for (const key of keys) await app.keyboard.press(key);
  };
  await update(app, `{ z: 1 }, 'one'`);
  await update(app, `{ z: 2 }, 'two'`);
  await expect(entry('two')).toBeVisible();
  await timeline.focus();
  await press('ArrowUp', 'Enter');
  await expect.poll(() => app.evaluate('store.getState().z')).toBe(1);
  await press('l');
  await expect.poll(() => app.evaluate('store.getState().z')).toBe(2);

  await tree.focus();
  await press('Home', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect(node(/^n: 0/)).toHaveAttribute('aria-selected', 'true');
  await press('e', '7', 'Enter');
  await expect(node(/^n: 7/)).toBeVisible();
  await expect(tree).toBeFocused();
  await press('Shift+F10', 'ArrowDown', 'Enter');
  await expect(panel.getByRole('list', { name: 'Watch list' })).toContainText('deep.a.n');
  await press('ArrowLeft', 'ArrowLeft');
  await expect(node(/^a:/)).toHaveAttribute('aria-expanded', 'false');

  await press('?');
  await expect(panel.getByRole('dialog', { name: 'Keyboard shortcuts' })).toBeVisible();
  await press('Escape', '/');
  await expect(panel.getByRole('searchbox')).toBeFocused();
});

test('the timeline follows new entries until the user scrolls', async ({ open }) => {
  const { app, timeline, entry, entries, button } = await open('{ n: 0 }');
  await app.evaluate('for (let n = 1; n <= 200; n++) store.setState({ n }, `step ${n}.`)');
  await expect(entry('step 200.')).toBeInViewport();
  await timeline.evaluate((element) => (element.scrollTop = 0));
  await expect(button('Follow')).toBeVisible();
  await update(app, `{ n: 0 }, 'latest'`);
  await expect(entries.first()).toHaveAttribute('aria-setsize', '202');
  await expect(entry('Initial')).toBeInViewport();
  await button('Follow').click();
  await expect(entry('latest')).toBeInViewport();
});

test('panes resize, and the layout is remembered', async ({ open }) => {
  const { app, panel, timeline } = await open('{ n: 0 }');
  const width = async () => Math.round((await timeline.boundingBox())!.width);
  const before = await width();
  const edge = (await panel.getByRole('separator').first().boundingBox())!;
  await app.mouse.move(edge.x, 300);
  await app.mouse.down();
  await app.mouse.move(edge.x + 100, 300);
  await app.mouse.up();
  const after = await width();
  expect(after - before).toBeGreaterThan(90);
  await panel.goto(panel.url());
  await expect.poll(width).toBe(after);
  await panel.evaluate(() => localStorage.clear());
});

test('axe finds no serious violation, in either theme of real DevTools', async ({ openInKeptTab }) => {
  const devtools = await openInKeptTab('/blank/');
  const { app, panel } = devtools;
  const { node, choose, jumpTo, button } = partsOf(panel);
  await panel.evaluate(axe.source);
  async function audit(view) {
    for (const theme of ['dark', 'light'] as const) {
      await devtools.setTheme(theme);
      await expect(panel.locator('html')).toHaveCSS('color-scheme', theme);
      const { violations } = await panel.evaluate<axe.AxeResults>('axe.run()');
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => [id, html, failureSummary])),
        `${view}, ${theme}`,
      ).toEqual([]);
    }
  }
  await audit('no store');
  await connectStore(app, `{ n: 0, list: ['a'], text: 'a long sentence, with one word that changes' }`);
  await update(app, `{ n: 1, list: ['a', null], text: 'a long sentence, with one term that changes' }, 'mixed'`);
  await update(app, '{ n: 2 }');
  await jumpTo('mixed');
  await choose('Pin to watch list', node('n: 1'));
  await panel.getByRole('searchbox').fill('long');
  await audit('a diff');
  await choose('Show history', node('n: 1'));
  await button('More').click();
  await audit('a history and a menu');
  await panel.getByText('Keyboard shortcuts').click();
  await audit('a dialog');
});

test('the JavaScript that the panel opens with is under 200 kB gzipped', () => {
  // The player and the writer of tests load on their first use, and the recorder runs in the page.
  const scripts = readdirSync(distPath('chrome', 'assets')).filter((name) =>
    /^(?!player|repro|screen-recorder).*\.js$/.test(name),
  );
  const bytes = scripts.reduce(
    (sum, name) => sum + gzipSync(readFileSync(distPath('chrome', 'assets', name))).length,
    0,
  );
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(200_000);
});
