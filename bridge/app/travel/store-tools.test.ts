// @vitest-environment happy-dom
import { persist } from 'mcrel/persist';
import { createHistory, StrictStore } from 'mcrel/vanilla';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createStorage, storedForm } from '../../../store/persist/testing/storage';
import { connectDevtools } from '../index';
import { driveLatest } from '../testing/registry';
import { resetPage } from '../testing/travel';

vi.mock('../link/registry', () => import('../testing/registry'));
afterEach(resetPage);

// The order decides who hears a change first.
describe.each(['before', 'after'])('undo and persistence, with the bridge connected %s them', (order) => {
  async function jumpBack() {
    const store = new StrictStore({ count: 0, ticks: 0, answer: 0 });
    if (order === 'before') connectDevtools(store);
    const storage = createStorage();
    const saved = persist(store, { key: 'app', storage });
    const history = createHistory(store);
    if (order === 'after') connectDevtools(store);
    const { run } = driveLatest();
    for (const count of [1, 2, 3]) store.setState({ count });
    await saved.flush();
    const stopAnswering = store.subscribe(({ count }) => store.setState({ answer: count }));
    async function jump(seq) {
      await run({ name: 'jump', seq });
      await saved.flush();
    }
    await jump(1);
    stopAnswering();
    expect(store.getState()).toEqual({ count: 1, ticks: 0, answer: 1 });
    return { store, storage, saved, history, run, jump };
  }

  test('a jump and its answers are no step, and are not saved', async () => {
    const { store, storage, history, jump } = await jumpBack();
    await jump(null);
    expect([storage.writes, storage.saved()]).toEqual([1, { count: 3, ticks: 0, answer: 0 }]);
    expect([history.canRedo(), history.undo(), store.getState()]).toEqual([
      false,
      true,
      { count: 2, ticks: 0, answer: 0 },
    ]);
  });

  test('a write meanwhile is a step of the present, and is saved with it', async () => {
    const { store, storage, saved, history, jump } = await jumpBack();
    store.setState(({ ticks }) => ({ ticks: ticks + 1 }));
    await saved.flush();
    expect(storage.saved()).toEqual({ count: 3, ticks: 1, answer: 0 });
    await jump(null);
    history.undo();
    expect(store.getState()).toEqual({ count: 3, ticks: 0, answer: 0 });
    history.undo();
    expect(store.getState().count).toBe(2);
  });

  test("another tab's change goes to the present", async () => {
    const { store, storage, saved, jump } = await jumpBack();
    storage.text = storedForm({ count: 9, ticks: 0, answer: 0 });
    await saved.flush();
    expect(store.getState().count).toBe(1);
    await jump(null);
    expect([store.getState().count, storage.writes]).toEqual([9, 1]);
  });

  test('a branch is saved, and undo leads back only to where it began', async () => {
    const { store, storage, saved, history, run } = await jumpBack();
    await run({ name: 'continue', seq: null });
    store.setState({ ticks: 5 });
    await saved.flush();
    expect(storage.saved()).toEqual({ count: 1, ticks: 5, answer: 1 });
    expect([history.undo(), history.undo(), store.getState()]).toEqual([
      true,
      false,
      { count: 1, ticks: 0, answer: 1 },
    ]);
  });

  test('an undo that a lock refuses is still there afterwards', async () => {
    const { store, history, run, jump } = await jumpBack();
    await jump(null);
    await run({ name: 'toggle', toggle: 'locked', on: true });
    history.undo();
    await run({ name: 'toggle', toggle: 'locked', on: false });
    expect([history.canRedo(), history.undo(), store.getState().count]).toEqual([false, true, 2]);
  });
});
