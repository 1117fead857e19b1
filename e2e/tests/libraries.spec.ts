// What is particular to one library. conformance.spec.ts has what they all share.
import { writeFiles } from '../setup/bundlers';
import { expect } from '../setup/fixtures';
import { test } from '../setup/notes-app';
import { partsOf } from '../setup/panel-parts';
import { distPath } from '../setup/paths';
import { attachViewer } from '../setup/viewer';
import { serveWithVite } from '../setup/vite';

test('NgRx: travels within its maxAge, also in a panel that is opened again, and a lock names the action', async ({
  openNotesBeside,
}) => {
  const { app, click, slider, expectShown } = await openNotesBeside('ngrx&maxAge=4');
  await app.evaluate('for (let times = 0; times < 5; times++) notebook.tick()');
  await expect(slider).toHaveAttribute('min', '4');
  await slider.fill('4');
  await expectShown({ ticks: 2 });
  await app.evaluate(`document.querySelector('iframe').remove()`);
  await expectShown({ ticks: 5 });

  const panel = await attachViewer(app);
  const { entries, button } = partsOf(panel);
  await entries.nth(1).click();
  await button('Jump to this state').click();
  await expectShown({ ticks: 3 });
  await button('Back to live').click();
  await button('Lock').click();
  await expect(button('Lock')).toHaveAttribute('aria-pressed', 'true');
  await click('Add note');
  await button('List writes').click();
  await expect(panel.getByRole('region', { name: 'Blocked' }).getByRole('listitem')).toHaveText(['addNote']);
  await expectShown({ ticks: 5, notes: [] });
});

test('NgRx: a feature that is added in the past reaches the present, and the app stays', async ({
  openNotesBeside,
}) => {
  const { app, entry, node, jumpTo, click, expectShown, backToLive } = await openNotesBeside('ngrx');
  await click('Add note');
  await jumpTo('receive');
  await expectShown({ notes: [] });
  await app.evaluate(`store.addReducer('lazy', () => 'first')`);
  await expect(entry('update-reducers')).toContainText('while in the past');
  await expectShown({ notes: [] });
  await backToLive();
  await expectShown({ notes: ['note 1'] });
  await expect(node('lazy: "first"')).toBeVisible();
});

test('NgRx: what an Angular effect answers to a jump never reaches the present', async ({ openNotesBeside }) => {
  const { panel, entry, click, jumpTo, expectShown, backToLive } = await openNotesBeside('ngrx&effect');
  for (const views of [1, 2]) {
    await click('Add note');
    await expectShown({ views });
  }
  await jumpTo('countView');
  await expect(panel.getByText('1 write in the past')).toBeVisible();
  await backToLive();
  await click('Add note');
  await expectShown({ notes: ['note 1', 'note 2', 'note 3'], views: 3 });
  await expect(entry('countView')).toHaveCount(3);
});

test('effector: the panel says that the library did not follow, and stays live', async ({ openNotesBeside }) => {
  const { panel, button, jumpTo, click, expectShown } = await openNotesBeside('effector');
  await jumpTo('Initial state');
  await expect(panel.getByRole('alert')).toContainText('The library did not follow');
  await expect(button('Jump to this state')).toBeDisabled();
  await expect(panel.getByText('Live', { exact: true })).toBeVisible();
  await click('Add note');
  await expectShown({ notes: ['note 1'], inbox: ['hello'] });
});

test('zustand: a store that joined its connection later keeps its first state', async ({ openNotesBeside }) => {
  const { app, jumpTo, expectShown, backToLive } = await openNotesBeside('zustand&with=store');
  await app.evaluate(`window.theme = addTheme(); theme.setState({ theme: 'dark', contrast: true })`);
  await jumpTo('Initial state');
  await expectShown({ inbox: [] });
  expect(await app.evaluate('theme.getState()')).toEqual({ theme: 'light', contrast: undefined });
  await backToLive();
  expect(await app.evaluate('theme.getState()')).toEqual({ theme: 'dark', contrast: true });
});

test('zustand inside persist: the first state has what was rehydrated, and a later hydration is named', async ({
  openNotes,
}) => {
  const { app, panel, entry, entries, node, click, jumpTo, expectShown, backToLive } =
    await openNotes('zustand&with=persist-outside');
  await click('Open notes');
  await expectShown({ views: 1 });
  await app.reload();
  await expect(entry('open')).toHaveCount(0);
  await expect(entry('receive')).toHaveCount(1);
  await entries.first().click();
  await expect(node('page: "notes"')).toBeVisible();

  await app.evaluate(`localStorage.notes = '{"state":{"ticks":7},"version":0}'; useNotes.persist.rehydrate()`);
  await jumpTo('Initial state');
  await expect(panel.getByText('write devtools(persist(…))')).toBeVisible();
  await backToLive();
  await expectShown({ ticks: 7 });
});

test('valtio: its collections show their entries and go on working, and a nested proxy is still followed', async ({
  openNotesBeside,
}) => {
  const { app, diff, node, click, jumpTo, expectShown, backToLive } = await openNotesBeside('valtio');
  await expect(node('inbox: Map(1)')).toBeVisible();
  await click('Add note');
  await expect(diff).toContainText('notes["note 1"]');
  await app.evaluate(`state.inbox.set(1, { text: 'edited' }), (user.name = 'b'), 0`);
  await expect(diff).toContainText('inbox[1].text');
  await jumpTo('Initial state');
  await expectShown({ notes: [], inbox: [] });
  expect(await app.evaluate('[user.name, state.inbox.get(1), state.notes.size]')).toEqual(['a', undefined, 0]);
  await backToLive();
  await app.evaluate(`(user.name = 'c'), state.notes.add('more'), 0`);
  expect(await app.evaluate('[state.user === user, state.user.name, state.inbox.get(1).text]')).toEqual([
    true,
    'c',
    'edited',
  ]);
  await expectShown({ notes: ['note 1', 'more'] });
});

test('jotai under StrictMode: an unrelated store is back when it sends again, with its whole history', async ({
  openNotesBeside,
}) => {
  const { app, picker, entries } = await openNotesBeside('jotai&with=atoms&neighbour');
  await expect(picker.getByRole('option')).toHaveText(['Whole page', 'atoms']);
  await app.evaluate(`neighbour.setState({ n: 2 }, false, 'after jotai')`);
  await picker.selectOption({ label: 'neighbour' });
  await expect(entries).toHaveText([/Initial state/, /before jotai/, /after jotai/]);
});

test('stores of one name are all listed, and a hot reload replaces its own and offers its log', async ({
  openInKeptTab,
}) => {
  const root = distPath(`hot-reload-${test.info().workerIndex}`);
  const write = (name, text) => writeFiles(root, { [name]: text });
  const writeCart = (run) =>
    write(
      'cart.js',
      `import { make } from './make.js';
       const cart = make('cart', { run: ${run}, n: 0 });
       setInterval(() => cart.setState(({ n }) => ({ n: n + 1 })), 50);
       import.meta.hot.accept();`,
    );
  write('index.html', '<script type="module" src="/cart.js"></script><script type="module" src="/make.js"></script>');
  write(
    'make.js',
    `import { createStore } from 'zustand/vanilla';
     import { devtools } from 'zustand/middleware';
     export const make = (name, state, instanceId) => createStore(devtools(() => state, { name, instanceId }));
     window.mountWidget = (instanceId) => void make('widget', {}, instanceId);`,
  );
  writeCart(1);
  const vite = await serveWithVite(root);
  try {
    const { app, panel } = await openInKeptTab(vite.resolvedUrls!.local[0]);
    const { picker, node, button } = partsOf(panel);
    for (const run of [1, 2, 3]) {
      if (run > 1) writeCart(run);
      await expect(node(`run: ${run}`)).toBeVisible();
      await expect(node(/^n: ([3-9]|\d\d)/)).toBeVisible();
    }
    for (const instanceId of ['undefined', 'undefined', '1', '2']) await app.evaluate(`mountWidget(${instanceId})`);
    await expect(picker.getByRole('option')).toHaveText([
      'Whole page',
      'cart',
      'widget',
      'widget 2',
      'widget 3',
      'widget 4',
    ]);
    await expect(panel.getByText(/took the place of one with \d+ entries, the last at \d\d:\d\d:\d\d/)).toHaveCount(2);
    await button('Open the earlier log').first().click();
    await expect(node('run: 2')).toBeVisible();
  } finally {
    await vite.close();
  }
});
