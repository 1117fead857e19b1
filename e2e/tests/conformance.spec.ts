// The same journey through every adapter, on each library's real package. It opens no DevTools.
import { expect } from '../setup/fixtures';
import { test } from '../setup/notes-app';

const zustandItem = `JSON.parse(localStorage.notes).state`;
const reduxItem = `Object.fromEntries(Object.entries(JSON.parse(localStorage['persist:notes'])).map(([key, json]) => [key, JSON.parse(json)]))`;

const LIBRARIES = [
  { name: 'Mcrel', query: 'mcrel', label: 'addNote' },
  { name: 'Redux Toolkit', query: 'redux-toolkit', label: 'notes/addNote', hasNoDisconnect: true },
  {
    name: 'Redux with redux-saga and redux-persist',
    query: 'redux-saga',
    label: 'addNote',
    storage: reduxItem,
    hasNoDisconnect: true,
  },
  { name: 'zustand', query: 'zustand', label: 'addNote' },
  { name: 'zustand with persist', query: 'zustand&with=persist', label: 'addNote', storage: zustandItem },
  { name: 'zustand inside persist', query: 'zustand&with=persist-outside', label: 'addNote', storage: zustandItem },
  { name: 'zustand with immer', query: 'zustand&with=immer', label: 'addNote' },
  { name: 'zustand with store', query: 'zustand&with=store', label: 'notes/addNote' },
  { name: 'valtio', query: 'valtio', label: 'set:notes.' },
  { name: "jotai's useAtomDevtools", query: 'jotai', label: /^\d+notes - .*note \d/ },
  {
    name: "jotai's useAtomsDevtools",
    query: 'jotai&with=atoms',
    label: /^\d+\+ values.*notes\[\d\]/,
  },
  { name: 'NgRx', query: 'ngrx', label: 'addNote', cannotBranch: true },
  { name: 'mobx-state-tree', query: 'mobx-state-tree', label: '[root] addNote' },
  { name: 'TanStack Query', query: 'tanstack-query', label: '["notes"] setQueryData' },
  { name: 'Pinia', query: 'pinia', label: 'notes/addNote' },
  { name: 'MobX', query: 'mobx', label: 'addNote' },
  { name: 'XState', query: 'xstate', label: 'addNote' },
  { name: 'Apollo Client', query: 'apollo', label: 'updateQuery notes' },
  { name: 'SWR', query: 'swr', label: 'notes mutate' },
  { name: "An app's own adapter", query: 'signals', label: 'addNote' },
  { name: 'One that restores in a promise', query: 'signals&with=promise', label: 'addNote' },
];

for (const { name, query, label, storage, cannotBranch, hasNoDisconnect } of LIBRARIES) {
  test(`${name}: record, jump, return, export, branch and disconnect`, async ({
    openNotesBeside,
    chromium,
    workshop,
  }) => {
    const { app, panel, entry, slider, button, click, expectShown, jumpTo, holdReplies, backToLive } =
      await openNotesBeside(query);
    const bar = panel.getByRole('group', { name: 'Past' });
    const expectStored = async (fields) => storage && expect.poll(() => app.evaluate(storage)).toMatchObject(fields);
    await expect(slider).toBeEnabled();
    const atHome = await slider.inputValue();

    await test.step("entries have the library's own labels", async () => {
      await click('Open notes');
      await expectShown({ page: 'notes', views: 1 });
      await click('Add note');
      await click('Add note');
      await expect(entry(label)).toHaveCount(2);
    });

    const release = await holdReplies();
    await click('Check mail');
    await expectShown({ loading: true });

    await test.step('a jump shows that state in the app, and what an effect writes stays there', async () => {
      await slider.fill(atHome);
      await expectShown({ page: 'home', notes: [], loading: false, inbox: ['hello'] });
      await expect(bar).toContainText(/\d+ writes? in the past/);
      await jumpTo(label);
      await expectShown({ page: 'notes', notes: ['note 1'] });
    });

    await test.step('a reply waits, and the app stays', async () => {
      await release();
      await expect(bar).toContainText(/Waiting: .*1 reply/);
      await expectShown({ page: 'notes', notes: ['note 1'], inbox: ['hello'] });
    });

    const present = { page: 'notes', notes: ['note 1', 'note 2'], views: 1, rows: 3000 };
    const arrived = { inbox: ['hello', 'again'], loading: false };

    await test.step('Back to live gives the present, with that reply', async () => {
      await slider.fill(atHome);
      await expectShown({ page: 'home' });
      await backToLive();
      await expectShown({ ...present, ...arrived });
      await expectStored({ notes: present.notes, views: 1, ...arrived });
      await expect(bar).toHaveCount(0);
    });

    await test.step('the app still works, and its storage agrees', async () => {
      await click('Add note');
      const notes = [...present.notes, 'note 3'];
      await expectShown({ ...present, ...arrived, notes });
      await expect(entry(label)).toHaveCount(3);
      await expectStored({ notes });
    });

    await test.step('an export has the present', async () => {
      const file = await chromium.download(() => button('Export session').click());
      expect((await workshop.mcrel('search', file, 'note 3')).stdout).toContain('1 match in the state');
    });

    await test.step('the user acts in the past', async () => {
      await jumpTo(label);
      await expectShown({ notes: ['note 1'] });
      if (cannotBranch) return expect(button('Continue from here')).toBeDisabled();
      await click('Add note');
      await expectShown({ notes: ['note 1', 'note 2'] });
      if (storage) await expect(bar).toContainText('Not saved: ');
      await button('Continue from here').click();
      if (storage) await button('Continue').click();
      await expect(entry('Continued from')).toHaveCount(1);
      await expectStored({ notes: ['note 1', 'note 2'] });
      await panel.getByRole('button', { name: 'Return to the present you left' }).click();
      await expectShown({ notes: ['note 1', 'note 2', 'note 3'], ...arrived });
      await expectStored({ notes: ['note 1', 'note 2', 'note 3'] });
    });
    await expect(panel.getByText(/could not|not confirmed|threw/)).toHaveCount(0);

    await test.step('a store that leaves in the past gets its present back', async () => {
      if (!cannotBranch) await jumpTo(label);
      await expectShown({ notes: ['note 1'] });
      // Redux has no way to disconnect, so its debugger leaves.
      if (hasNoDisconnect) await app.evaluate(`document.querySelector('iframe').remove()`);
      else await app.evaluate('(notebook.disconnect ?? __REDUX_DEVTOOLS_EXTENSION__.disconnect)()');
      await expectShown({ notes: ['note 1', 'note 2', 'note 3'], ...arrived });
      // The store is served first, and the rest of the page returns once the jump has ended.
      await app.waitForFunction(`window[Symbol.for('mcrel.page.1')].isLive`);
      // A library that sends again after the global disconnect is listed again.
      if (await app.evaluate(`'disconnect' in notebook`))
        await expect(panel.getByText('No store is connected')).toBeVisible();
      await click('Add note');
      await expectShown({ notes: ['note 1', 'note 2', 'note 3', 'note 4'] });
    });
  });
}
