// @vitest-environment happy-dom
import { persist } from 'mcrel/persist';
import { append, Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createStorage, storedForm } from '../../store/persist/testing/storage';
import { quiet, resetPage } from '../app/testing/travel';
import { wire } from './wire';

beforeEach(() => {
  vi.useFakeTimers();
  sessionStorage.clear();
  localStorage.clear();
});
afterEach(resetPage);

function openTab(storage, order = 'before') {
  const store = new Store({ todos: [] as string[], nextId: 1, draft: '' });
  const start = () => persist(store, { key: 'app', storage, paths: ['todos', 'nextId'] });
  const early = order === 'before' ? start() : undefined;
  const line = wire(store);
  const saved = early ?? start();
  line.settle();
  const add = () => store.setState(({ nextId }) => ({ todos: append(`todo ${nextId}`), nextId: nextId + 1 }));
  const toggle = (which, on) => line.request({ name: 'toggle', toggle: which, on });
  return { store, line, saved, add, toggle };
}

const NEWER = { todos: ['todo 2'], nextId: 3 };

test.each([
  ['before', false],
  ['before', true],
  ['after', false],
  ['after', true],
])('Keep state leaves newer saved data alone: persist %s the bridge, async %s', async (order, isAsync) => {
  const first = openTab(createStorage(), order);
  await first.toggle('persist', true);
  first.add();
  first.store.setState({ draft: 'unsaved' });
  first.line.connection.leavePage();

  const storage = createStorage(storedForm(NEWER), isAsync);
  const { store, saved } = openTab(storage, order);
  storage.release();
  await saved.flush();
  expect([store.getState(), storage.saved()]).toEqual([{ ...NEWER, draft: 'unsaved' }, NEWER]);
});

test.each([
  ['another tab has saved', true, ['a', 'b', 'c'], ['Not kept exactly: todos: the app has loaded a newer value.']],
  ['only the code has changed', false, ['a', 'b'], []],
])('Keep state in an app that loads by itself, where %s', async (_, hasSaved, todos, notices) => {
  const first = new Store({ todos: ['a'], draft: '' });
  const line = wire(first);
  line.settle();
  await line.request({ name: 'toggle', toggle: 'persist', on: true });
  first.setState({ todos: append('b'), draft: 'unsaved' });
  line.connection.leavePage();

  if (hasSaved) localStorage.setItem('todos', 'a,b,c');
  const second = new Store({ todos: ['a', 'b', 'c'], draft: '' });
  const next = wire(second);
  next.settle();
  expect([second.getState(), next.watched.status.notices]).toEqual([{ todos, draft: 'unsaved' }, notices]);
});

test.each(['Lock is switched off', 'the panel closes'])('a locked tab reads the storage when %s', async (end) => {
  const storage = createStorage();
  const { store, line, saved, add, toggle } = openTab(storage);
  await toggle('locked', true);
  storage.text = storedForm(NEWER);
  await saved.flush();
  expect(store.getState().todos).toEqual([]);

  if (end === 'the panel closes') {
    line.connection.receive({ type: 'detach', viewer: 'extension' });
    vi.runOnlyPendingTimers();
  } else await toggle('locked', false);
  await quiet();
  add();
  await saved.flush();
  expect(storage.saved()).toEqual({ todos: ['todo 2', 'todo 3'], nextId: 4 });
});
