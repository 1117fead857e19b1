// Travel in apps that keep running.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '../setup/fixtures';
import { test } from '../setup/notes-app';
import { partsOf } from '../setup/panel-parts';
import { ROOT } from '../setup/paths';
import { connectStore, update } from '../setup/scripted-store';

const PRESENT = { page: 'notes', notes: ['note 1'], views: 1, loading: false, inbox: ['hello', 'again'], rows: 3000 };

for (const library of ['mcrel', 'redux-toolkit', 'zustand']) {
  test(`${library}: an app with a timer, a fetch and an effect is scrubbed from end to end, and loses nothing`, async ({
    openNotes,
  }) => {
    const { app, panel, slider, click, shown, expectShown, holdReplies, backToLive } = await openNotes(
      `${library}&timer`,
    );
    await click('Open notes');
    await click('Add note');
    await expectShown({ views: 1 });
    await expect.poll(() => app.evaluate('clock.ticks')).toBeGreaterThan(3);
    const release = await holdReplies();
    await click('Check mail');

    const { mouse } = panel.page();
    const { x, y, width, height } = (await slider.boundingBox())!;
    await mouse.move(x + width - 8, y + height / 2);
    await mouse.down();
    await mouse.move(x, y + height / 2, { steps: 25 });
    await expectShown({ page: 'home', notes: [], ticks: 0, inbox: [] });
    await release();
    const ticks = await app.evaluate<number>('clock.ticks');
    await expect.poll(() => app.evaluate('clock.ticks')).toBeGreaterThan(ticks + 3);
    expect(await shown()).toMatchObject({ page: 'home', ticks: 0, inbox: [] });
    await mouse.move(x + width, y + height / 2, { steps: 25 });
    await mouse.move(x + width / 2, y + height / 2, { steps: 10 });
    await mouse.up();
    await expect(panel.getByRole('group', { name: 'Visit' })).toContainText('background write');

    await backToLive();
    await expectShown({ ...PRESENT, ticks: await app.evaluate('clearInterval(clock.timer), clock.ticks') });
    await panel.getByLabel('Filter entries').fill('Continued');
    await expect(panel.getByText('No entry matches')).toBeVisible();
    await expect(panel.getByRole('group', { name: 'Visit' })).toHaveCount(0);
  });
}

test('an effect that a timer happens to flush is still an echo', async ({ openNotes }) => {
  const { app, slider, click, expectShown, backToLive } = await openNotes('redux-saga');
  await click('Open notes');
  await expectShown({ views: 1 });
  // Stands for a timer that is due right after the jump's first render, and renders before React's own task does.
  await app.evaluate(`{
    const channel = new MessageChannel();
    channel.port1.onmessage = () => renderNow();
    new MutationObserver(() => channel.port2.postMessage('tick')).observe(document.querySelector('h1'), { subtree: true, characterData: true });
  }`);
  for (let round = 0; round < 3; round++) {
    await slider.fill('4');
    await expectShown({ page: 'home', views: 1 });
    await backToLive();
    await expectShown({ page: 'notes', views: 1 });
  }
});

test('Firefox: the same app is stepped from end to end, and loses nothing', async ({ firefox, server }) => {
  await firefox.goto(server.url('/libraries/?library=redux-toolkit&timer'));
  const { app } = firefox;
  const shown = async () => JSON.parse(await app.getByRole('heading').text());
  const ticks = () => app.evaluate(() => (window as any).clock.ticks);
  for (const name of ['Open notes', 'Add note', 'Check mail']) await app.getByRole('button', name).click();
  const present = { ...PRESENT, inbox: ['hello', 'hello'] };
  await expect.poll(shown).toMatchObject(present);
  const { panel } = await firefox.openDevtools();
  const slider = panel.getByRole('slider', 'Time travel');
  const [HOME, PAGE_UP] = ['\uE011', '\uE00E'];
  await slider.type(HOME);
  const before = await ticks();
  await expect.poll(ticks).toBeGreaterThan(before + 3);
  expect(await shown()).toMatchObject({ page: 'home', ticks: 0, inbox: [] });
  for (let tenth = 0; tenth < 10; tenth++) await slider.type(PAGE_UP);
  await expect.poll(shown).toMatchObject({ page: 'notes' });
  await slider.type(HOME);
  await expect.poll(shown).toMatchObject({ page: 'home' });
  await panel.getByRole('button', 'Back to live').click();
  await app.evaluate(() => clearInterval((window as any).clock.timer));
  await expect.poll(shown).toMatchObject({ ...present, ticks: await ticks() });
});

test("a saga's reply is named as blocked under a lock", async ({ openNotes }) => {
  const { panel, button, click, jumpTo, holdReplies, expectShown } = await openNotes('redux-saga');
  const release = await holdReplies();
  await click('Check mail');
  await button('Lock').click();
  await jumpTo('Initial state');
  await expectShown({ inbox: [] });
  await release();
  await expect(panel.getByText('1 blocked')).toBeVisible();
  await button('List writes').click();
  await expect(panel.getByRole('region', { name: 'Blocked' }).getByRole('listitem')).toHaveText(['receive']);
});

test('RTK Query: posts added before and during a visit are there afterwards', async ({ openNotes }) => {
  const { app, panel, slider, click, holdReplies, backToLive } = await openNotes('redux-toolkit');
  const posts = app.getByTestId('posts');
  await click('Open notes');
  await expect(posts).toHaveText('first post');
  await click('Add post');
  await expect(posts).toHaveText('first post, post 2');

  // The posts are off the screen for longer than the cache keeps unused data.
  await slider.fill('0');
  await expect(posts).toHaveCount(0);
  await app.evaluate('new Promise((resolve) => setTimeout(resolve, 400))');
  await backToLive();
  await expect(posts).toHaveText('first post, post 2');

  const release = await holdReplies();
  await click('Add post');
  await slider.fill('0');
  await expect(posts).toHaveCount(0);
  await release();
  await expect(panel.getByRole('group', { name: 'Visit' })).toContainText('background write');
  await backToLive();
  await expect(posts).toHaveText('first post, post 2, post 3');
});

test('redux-persist: storage follows the present through a skip, an edit, and a reload in the past', async ({
  openNotes,
}) => {
  const { app, entry, node, panel, button, choose, jumpTo, click, expectShown, backToLive } =
    await openNotes('redux-saga');
  const stored = () => app.evaluate(`JSON.parse(JSON.parse(localStorage['persist:notes']).notes)`);
  const notes = ['note 1', 'note 2', 'note 3'];
  for (const _ of notes) await click('Add note');
  await choose('Skip this action', entry('addNote').nth(1));
  await expectShown({ notes: ['note 1', 'note 3'] });
  await backToLive();
  await expect.poll(stored).toEqual(notes);
  await app.reload();
  await expectShown({ notes });

  await choose('Delete', node(/^ticks/));
  await expect(panel.getByText('Delete ticks').first()).toBeVisible();
  await expect.poll(() => app.evaluate(`'ticks' in JSON.parse(localStorage['persist:notes'])`)).toBe(false);
  await jumpTo('Initial state');
  await expectShown({ notes: [] });
  await app.reload();
  await expectShown({ notes });

  // A branch from before redux-persist started is still saved.
  await jumpTo('Initial state');
  await button('Continue from here').click();
  await click('Add note');
  await expect.poll(stored).toEqual(['note 1']);
});

test('closing the panel gives the present back', async ({ openNotes }) => {
  const { app, devtools, click, jumpTo, expectShown } = await openNotes('zustand');
  await click('Open notes');
  await expectShown({ views: 1 });
  await jumpTo('Initial state');
  await expectShown({ page: 'home' });
  await app.evaluate('notebook.tick()');
  await devtools.close();
  await expectShown({ page: 'notes', views: 1, ticks: 1 });
});

test.describe('with two stores', () => {
  async function openTwo(openInKeptTab) {
    const { app, panel } = await openInKeptTab('/blank/');
    await connectStore(app, '{ n: 0 }', { name: 'shop' });
    await app.evaluate(`{
      mcrel.connectDevtools((window.ui = new mcrel.Store({ m: 0 })), { name: 'ui', enabled: true });
      for (const n of [1, 2]) store.setState({ n }, 'shop ' + n), ui.setState({ m: n }, 'ui ' + n);
      const host = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
      host.appendChild(Object.assign(document.createElement('button'), { textContent: 'Buy', onclick: () => store.setState({ n: 9 }, 'buy') }));
    }`);
    const expectStates = (...states) =>
      expect.poll(() => app.evaluate('[store.getState().n, ui.getState().m]')).toEqual(states);
    return { app, panel, expectStates, ...partsOf(panel) };
  }

  test('the panel tells that another is locked in the past', async ({ openInKeptTab }) => {
    const { panel, picker, button, jumpTo } = await openTwo(openInKeptTab);
    await jumpTo('shop 1');
    await button('Lock').click();
    await picker.selectOption({ label: 'ui' });
    await expect(panel.getByText('shop is in the past at #1 and is locked.')).toBeVisible();
    await button('Show shop').click();
    await expect(button('Lock')).toHaveAttribute('aria-pressed', 'true');
  });

  test('All stores moves both to one moment, and a click in a shadow tree branches both', async ({ openInKeptTab }) => {
    const { app, panel, picker, button, jumpTo, entry, expectStates } = await openTwo(openInKeptTab);
    await picker.selectOption({ label: 'All stores' });
    await jumpTo('shop 1');
    await expectStates(1, 0);
    await button('Step forward').click();
    await expectStates(1, 1);
    await button('Step forward').click();
    await expectStates(2, 1);
    // At its own last entry, a store stays too.
    await update(app, `{ n: 3 }, 'tick'`);
    await expect(entry('tick')).toContainText('during visit');
    await expectStates(2, 1);
    await button('Back to live').click();
    await expectStates(3, 2);

    await jumpTo('ui 1');
    await expectStates(1, 1);
    await app.getByRole('button', { name: 'Buy' }).click();
    await expect(entry('Continued from #1')).toHaveCount(2);
    await expectStates(9, 1);
    await panel.getByRole('button', { name: 'Return to the present you left' }).click();
    await expectStates(3, 2);
  });

  test('in All stores, the bar counts for both, and Pause, Lock and Commit act on both', async ({ openInKeptTab }) => {
    const { app, panel, picker, button, jumpTo, entries, choose, expectStates } = await openTwo(openInKeptTab);
    await picker.selectOption({ label: 'All stores' });
    await jumpTo('ui 1');
    await expectStates(1, 1);
    await app.evaluate('store.setState({ n: 5 }), ui.setState({ m: 5 }), 0');
    await expect(panel.getByRole('group', { name: 'Visit' })).toContainText('2 background writes');
    await choose('Commit: start the log from the shown state');
    await expect(entries).toHaveText([/Committed/, /Committed/]);
    await expectStates(1, 1);
    for (const name of ['Pause recording', 'Lock']) await button(name).click();
    for (const label of ['shop', 'ui']) {
      await picker.selectOption({ label });
      for (const name of ['Pause recording', 'Lock'])
        await expect(button(name)).toHaveAttribute('aria-pressed', 'true');
    }
  });
});

test('a page with the released bridge still travels, and the panel says how it differs', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/');
  const { entries, slider, button, jumpTo } = partsOf(panel);
  await app.evaluate(readFileSync(join(ROOT, 'e2e/released/mcrel-2.0.0.min.js'), 'utf8'));
  await app.evaluate(`void released.connectDevtools((window.store = new released.Store({ n: 0 })), { name: 'old' })`);
  for (const n of [1, 2]) await update(app, `{ n: ${n} }, 'set ${n}'`);
  const count = () => app.evaluate('store.getState().n');
  await jumpTo('set 1');
  await expect.poll(count).toBe(1);
  await expect(panel.getByText('This page has an older mcrel package, where')).toBeVisible();
  await expect(button('Continue from here')).toHaveCount(0);
  await button('Back to live').click();
  await expect.poll(count).toBe(2);

  await slider.hover({ position: { x: 2, y: 8 } });
  await panel.page().mouse.down();
  await expect.poll(count).toBe(0);
  await update(app, '{ n: 99 }');
  await expect(panel.getByText('1 blocked')).toBeVisible();
  await panel.page().mouse.up();
  await expect.poll(() => app.evaluate(`store.setState({ n: 3 }, 'set 3').n`)).toBe(3);
  await expect(entries).toHaveText([/Initial/, /set 1/, /set 2/, /Continued from #0/, /set 3/]);
});
