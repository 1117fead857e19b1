// Travel through the panel.
import { expect } from '../setup/fixtures';
import { test } from '../setup/notes-app';
import { partsOf } from '../setup/panel-parts';
import { connectStore } from '../setup/scripted-store';

const PRESENT = { page: 'notes', notes: ['note 1'], views: 1, loading: false, inbox: ['hello', 'again'], rows: 3000 };

for (const library of ['mcrel', 'redux-toolkit', 'zustand']) {
  test(`${library}: an app with a timer, a fetch and an effect is scrubbed from end to end, and loses nothing`, async ({
    openNotes,
    openNotesBeside,
  }) => {
    const open = library === 'zustand' ? openNotes : openNotesBeside;
    const { app, panel, slider, click, shown, expectShown, holdReplies, backToLive } = await open(`${library}&timer`);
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
    await expect(panel.getByRole('group', { name: 'Past' })).toContainText(/Waiting: \d+ timers?, 1 reply/);
    expect(await shown()).toMatchObject({ page: 'home', ticks: 0, inbox: [] });
    await mouse.move(x + width, y + height / 2, { steps: 25 });
    await mouse.move(x + width / 2, y + height / 2, { steps: 10 });
    await mouse.up();

    await backToLive();
    await expectShown({ ...PRESENT, ticks: await app.evaluate('clearInterval(clock.timer), clock.ticks') });
    await panel.getByLabel('Filter entries').fill('Continued');
    await expect(panel.getByText('No entry matches')).toBeVisible();
    await expect(panel.getByRole('group', { name: 'Past' })).toHaveCount(0);
  });
}

test('an effect that a timer happens to flush does not reach the present', async ({ openNotesBeside }) => {
  const { app, slider, click, expectShown, backToLive } = await openNotesBeside('redux-saga');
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
  await expect.poll(() => panel.evaluate(() => document.body.innerText)).toContain('Waiting: ');
  expect(await shown()).toMatchObject({ page: 'home', ticks: 0, inbox: [] });
  for (let tenth = 0; tenth < 10; tenth++) await slider.type(PAGE_UP);
  await expect.poll(shown).toMatchObject({ page: 'notes' });
  await slider.type(HOME);
  await expect.poll(shown).toMatchObject({ page: 'home' });
  await panel.getByRole('button', 'Back to live').click();
  await expect.poll(() => panel.evaluate(() => document.body.innerText)).toContain('Live');
  await app.evaluate(() => clearInterval((window as any).clock.timer));
  await expect.poll(shown).toMatchObject({ ...present, ticks: await ticks() });
});

test("a saga's reply is named as blocked under a lock", async ({ openNotesBeside }) => {
  const { panel, button, click, jumpTo, holdReplies, expectShown } = await openNotesBeside('redux-saga');
  const release = await holdReplies();
  await click('Check mail');
  await button('Lock').click();
  await jumpTo('Initial state');
  await expectShown({ inbox: [] });
  await release();
  await button('Back to live').click();
  await expect(panel.getByText('1 blocked')).toBeVisible();
  await button('List writes').click();
  await expect(panel.getByRole('region', { name: 'Blocked' }).getByRole('listitem')).toHaveText(['receive']);
});

test('RTK Query: posts added before and during a jump are there afterwards', async ({ openNotesBeside }) => {
  const { app, panel, slider, click, holdReplies, backToLive } = await openNotesBeside('redux-toolkit&fake-clock');
  const posts = app.getByTestId('posts');
  await click('Open notes');
  await expect(posts).toHaveText('first post');
  await click('Add post');
  await expect(posts).toHaveText('first post, post 2');

  // The posts are off the screen for longer than the cache keeps unused data.
  await slider.fill('0');
  await expect(posts).toHaveCount(0);
  await app.evaluate('fakeClock.tickAsync(400)');
  await backToLive();
  await expect(posts).toHaveText('first post, post 2');

  const release = await holdReplies();
  await click('Add post');
  await slider.fill('0');
  await expect(posts).toHaveCount(0);
  await release();
  await expect(panel.getByRole('group', { name: 'Past' })).toContainText('1 reply');
  await backToLive();
  await expect(posts).toHaveText('first post, post 2, post 3');
});

test('redux-persist: storage holds the present through a skip and a reload in the past', async ({ openNotes }) => {
  const { app, entry, button, choose, jumpTo, click, expectShown, backToLive } = await openNotes('redux-saga');
  const stored = () => app.evaluate(`JSON.parse(JSON.parse(localStorage['persist:notes']).notes)`);
  const notes = ['note 1', 'note 2', 'note 3'];
  for (const _ of notes) await click('Add note');
  await choose('Skip this action', entry('addNote').nth(1));
  await expectShown({ notes: ['note 1', 'note 3'] });
  await backToLive();
  await expect.poll(stored).toEqual(notes);
  await app.reload();
  await expectShown({ notes });

  await jumpTo('Initial state');
  await expectShown({ notes: [] });
  await app.reload();
  await expectShown({ notes });

  // A branch from before redux-persist started is still saved.
  await jumpTo('Initial state');
  await button('Continue from here').click();
  await expect(entry('Continued from')).toBeVisible();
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
  await expectShown({ page: 'notes', views: 1, ticks: 0 });
});

test.describe('with two stores', () => {
  async function openTwo(openWithViewer) {
    const { app, panel } = await openWithViewer('/blank/');
    await connectStore(app, '{ n: 0 }', { name: 'shop' });
    await app.evaluate(`{
      mcrel.connectDevtools((window.ui = new mcrel.Store({ m: 0 })), { name: 'ui', enabled: true });
      for (const n of [1, 2]) store.setState({ n }, 'shop ' + n), ui.setState({ m: n }, 'ui ' + n);
      document.body.appendChild(Object.assign(document.createElement('button'), { textContent: 'Buy', onclick: () => store.setState({ n: 9 }, 'buy') }));
    }`);
    const expectStates = (...states) =>
      expect.poll(() => app.evaluate('[store.getState().n, ui.getState().m]')).toEqual(states);
    const undo = panel.getByRole('button', { name: 'Return to the present you left' });
    return { app, panel, undo, expectStates, ...partsOf(panel) };
  }

  test("a jump from one store's view moves both, and the panel tells that the other is locked", async ({
    openWithViewer,
  }) => {
    const { panel, picker, button, jumpTo, expectStates } = await openTwo(openWithViewer);
    await picker.selectOption({ label: 'shop' });
    await jumpTo('shop 1');
    await expectStates(1, 0);
    await button('Lock').click();
    await picker.selectOption({ label: 'ui' });
    await expect(panel.getByText('shop is locked.')).toBeVisible();
    await button('Back to live').click();
    await expectStates(2, 2);
    await button('Show shop').click();
    await expect(button('Lock')).toHaveAttribute('aria-pressed', 'true');
  });

  test('each branch is undone for the whole page, from any view', async ({ openWithViewer }) => {
    const { app, undo, picker, button, jumpTo, entry, expectStates } = await openTwo(openWithViewer);
    await jumpTo('shop 1');
    await expectStates(1, 0);
    await button('Step forward').click();
    await expectStates(1, 1);
    await app.getByRole('button', { name: 'Buy' }).click();
    await button('Continue from here').click();
    await expect(entry('Continued from #1')).toHaveCount(2);
    await expectStates(9, 1);

    await app.evaluate(
      `ui.setState({ m: 3 }, 'ui 3'), store.setState({ n: 4 }, 'shop 4'), store.setState({ n: 5 }), 0`,
    );
    await jumpTo('shop 4');
    await button('Continue from here').click();
    await expect(undo).toBeVisible();
    await app.evaluate(`void ui.setState({ m: 6 }, 'ui 6')`);
    await expectStates(4, 6);
    await undo.click();
    await expectStates(5, 3);
    await picker.selectOption({ label: 'ui' });
    await undo.click();
    await expectStates(2, 2);
    await expect(undo).toHaveCount(0);
  });

  test('Pause, Lock and Commit act on both, and the last entry is shown after a pause in recording', async ({
    openWithViewer,
  }) => {
    const { app, picker, button, jumpTo, entries, choose, expectStates } = await openTwo(openWithViewer);
    await button('Pause recording').click();
    await expect(button('Pause recording')).toHaveAttribute('aria-pressed', 'true');
    await app.getByRole('button', { name: 'Buy' }).click();
    await jumpTo('ui 2');
    await expectStates(2, 2);
    await jumpTo('ui 1');
    await expectStates(1, 1);
    await choose('Commit: start the log from the shown state');
    await expect(entries).toHaveText([/Committed/, /Committed/]);
    await expectStates(1, 1);
    await button('Lock').click();
    for (const label of ['shop', 'ui']) {
      await picker.selectOption({ label });
      for (const name of ['Pause recording', 'Lock'])
        await expect(button(name)).toHaveAttribute('aria-pressed', 'true');
    }
  });

  test('a click in the app stops Play', async ({ openWithViewer }) => {
    const { app, panel, button, expectStates } = await openTwo(openWithViewer);
    await app.evaluate(`for (let m = 3; m < 50; m++) ui.setState({ m })`);
    await button('Play').click();
    await expectStates(1, 0);
    await app.getByRole('button', { name: 'Buy' }).click();
    await expect(button('Play')).toBeVisible();
    await expect(panel.getByText('The app is paused.')).toBeVisible();
  });
});

test("the shop's present is whole after a refresh in the past", async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still');
  const { picker, jumpTo, button } = partsOf(panel);
  const heading = app.getByRole('region', { name: 'Orders' }).getByRole('heading');
  for (const name of ['Mark order 1002 paid', 'Ship paid', 'Archive shipped'])
    await app.getByRole('button', { name }).click();
  await picker.selectOption({ label: 'orders' });
  await jumpTo('Initial state');
  await expect(heading).toHaveText('3,000 orders');
  await app.getByRole('button', { name: 'Refresh orders' }).click();
  await button('Back to live').click();
  await expect(panel.getByText('Live', { exact: true })).toBeVisible();
  // Longer than the reply would take.
  await app.evaluate(`fetch('/blank/?delay=300')`);
  await expect(heading).toHaveText('1,499 orders');
});

test("writes of the extension's bridge and the app's are listed in their true order", async ({ openBeside }) => {
  const { app, panel } = await openBeside('/libraries/?library=tanstack-query&with=zustand', {
    width: 1200,
    height: 900,
  });
  const { entries, jumpTo } = partsOf(panel);
  await app.waitForFunction('window.notebook');
  await app.evaluate(`for (const page of ['a', 'b', 'c']) notebook.open(page), notebook.tick()`);
  await expect(entries.filter({ hasText: /open|"ticks"\] setQueryData/ })).toHaveText([
    /open/,
    /ticks/,
    /open/,
    /ticks/,
    /open/,
    /ticks/,
  ]);
  await jumpTo(/open.*"a" → "b"/);
  await expect(app.getByRole('heading')).toContainText(/"page":"b".*"ticks":1,/);
});

test('the slider stops only at listed entries', async ({ openBeside }) => {
  const { app, panel } = await openBeside('/blank/');
  await app.evaluate(`{
    let n = 0;
    const client = __REDUX_DEVTOOLS_EXTENSION__.connect({ actionsDenylist: 'tick' });
    client.subscribe(() => {});
    client.subscribe(({ state }) => state && (window.shown = JSON.parse(state).n));
    client.init({ n });
    for (const type of ['add', 'tick', 'tick', 'add', 'tick', 'add']) client.send(type, { n: ++n });
  }`);
  const { slider } = partsOf(panel);
  await expect(slider).toHaveValue('6');
  for (const [key, n] of [
    ['ArrowLeft', 4],
    ['ArrowLeft', 1],
    ['ArrowRight', 4],
  ] as const) {
    await slider.press(key);
    await expect.poll(() => app.evaluate('window.shown')).toBe(n);
  }
});
