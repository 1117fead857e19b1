// The same journey on each library's real package. The table in docs/redux.md says what it shows.
import { expect } from '../setup/fixtures';
import { test } from '../setup/notes-app';

const zustandItem = `JSON.parse(localStorage.notes).state`;
const reduxItem = `Object.fromEntries(Object.entries(JSON.parse(localStorage['persist:notes'])).map(([key, json]) => [key, JSON.parse(json)]))`;

const LIBRARIES = [
  { name: 'Mcrel', query: 'mcrel', label: 'addNote' },
  { name: 'Redux Toolkit', query: 'redux-toolkit', label: 'notes/addNote' },
  { name: 'Redux with redux-saga and redux-persist', query: 'redux-saga', label: 'addNote', storage: reduxItem },
  { name: 'zustand', query: 'zustand', label: 'addNote' },
  { name: 'zustand with persist', query: 'zustand&with=persist', label: 'addNote', storage: zustandItem },
  { name: 'zustand inside persist', query: 'zustand&with=persist-outside', label: 'addNote', storage: zustandItem },
  { name: 'zustand with immer', query: 'zustand&with=immer', label: 'addNote' },
  { name: 'zustand with store', query: 'zustand&with=store', label: 'notes/addNote' },
  { name: 'valtio', query: 'valtio', label: 'set:notes.', missesFlag: true },
  { name: "jotai's useAtomDevtools", query: 'jotai', label: /^\d+notes - .*note \d/, missesFlag: true },
  {
    name: "jotai's useAtomsDevtools",
    query: 'jotai&with=atoms',
    label: /^\d+\+ values.*notes\[\d\]/,
    losesBackground: true,
  },
  { name: 'NgRx', query: 'ngrx', label: 'addNote', cannotBranch: true },
  { name: 'mobx-state-tree', query: 'mobx-state-tree', label: '[root] addNote' },
  { name: 'TanStack Query', query: 'tanstack-query', label: '["notes"] setQueryData' },
];

for (const { name, query, label, storage, losesBackground, missesFlag, cannotBranch } of LIBRARIES) {
  test(`${name}: a visit to the past gives the present back`, async ({ openNotes }) => {
    const { app, panel, entry, slider, button, click, expectShown, jumpTo, holdReplies, backToLive } =
      await openNotes(query);
    const visit = panel.getByRole('group', { name: 'Visit' });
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

    await test.step('a jump shows that state in the app, and an effect that answers it is an echo', async () => {
      await slider.fill(atHome);
      await expectShown({ page: 'home', notes: [], loading: false, inbox: ['hello'] });
      await expect(visit).toContainText(/\d+ echo/);
      await jumpTo(label);
      await expectShown({ page: 'notes', notes: ['note 1'] });
    });

    await test.step('background writes arrive, and the app stays', async () => {
      // jotai reports a write from a render, so one that falls among the jump's own renders is taken for an echo.
      await app.waitForFunction(`!globalThis[Symbol.for('mcrel.pageVisit.1')]?.tasks`);
      await app.evaluate('notebook.tick(), 0');
      await expect(visit).toContainText(/\d+ background write/);
      await expectShown({ ticks: 0 });
      const before = await visit.innerText();
      await release();
      await expect(visit).not.toHaveText(before, { useInnerText: true });
      await expectShown({ page: 'notes', notes: ['note 1'], ticks: 0, inbox: ['hello'] });
      await expect(entry('Continued')).toHaveCount(0);
      await expectStored({ notes: ['note 1', 'note 2'], views: 1, ticks: 1 });
    });

    const present = { page: 'notes', notes: ['note 1', 'note 2'], views: 1, rows: 3000 };
    const arrived = losesBackground ? { ticks: 0, inbox: ['hello'] } : { ticks: 1, inbox: ['hello', 'again'] };

    await test.step('Back to live gives the present with those writes', async () => {
      await slider.fill(atHome);
      await expectShown({ page: 'home' });
      await backToLive();
      await expectShown({ ...present, ...arrived });
      await expectStored({ notes: present.notes, views: 1, ...arrived });
      if (!losesBackground && !missesFlag) return expectShown({ loading: false });
      // A library that reports only states cannot show a write of the value that the past already had.
      await button('List writes').click();
      const conflicts = panel.getByRole('region', { name: 'Conflicts' });
      if (losesBackground) {
        await expect(conflicts).toContainText(/ticks.*inbox/);
        await expect(button('Apply').first()).toHaveAttribute('title', /only to states that it has reported/);
      } else {
        await expect(conflicts.getByRole('listitem')).toHaveText([/loading.*may have set it to false/]);
        await button('Apply').click();
        await expectShown({ loading: false });
      }
      await button('Close').click();
    });

    await test.step('the app still works, and its storage agrees', async () => {
      await click('Add note');
      const notes = [...present.notes, 'note 3'];
      await expectShown({ ...present, ...arrived, notes });
      await expect(entry(label)).toHaveCount(3);
      await expectStored({ notes });
    });

    await test.step('the user acts in the past', async () => {
      await jumpTo(label);
      await expectShown({ notes: ['note 1'] });
      await click('Add note');
      if (cannotBranch) {
        await expect(panel.getByText('Your action went to the present')).toBeVisible();
        return expect(button('Continue from here')).toBeDisabled();
      }
      await expect(entry('Continued from')).toHaveCount(1);
      await expectShown({ notes: ['note 1', 'note 2'], ticks: 0 });
      await expectStored({ notes: ['note 1', 'note 2'], ticks: 0 });
      await panel.getByRole('button', { name: 'Return to the present you left' }).click();
      await expectShown({ notes: ['note 1', 'note 2', 'note 3'], ...arrived });
      await expectStored({ notes: ['note 1', 'note 2', 'note 3'] });
    });
    await expect(panel.getByText(/could not|not confirmed|threw/)).toHaveCount(0);
  });
}
