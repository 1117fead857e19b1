// @vitest-environment happy-dom
import { combineReducers, legacy_createStore as createStore } from 'redux';
import { persistReducer, persistStore, REHYDRATE } from 'redux-persist';
import { afterEach, expect, test, vi } from 'vitest';
import { devtools, persist } from 'zustand/middleware';
import { createStore as createZustand } from 'zustand/vanilla';
import { driveLatest } from '../testing/registry';
import { endVisits, quiet } from '../testing/visit';
import { connect } from './connect';
import { compose } from './enhancer';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(endVisits);
afterEach(() => localStorage.clear());

const saved = (name) => JSON.parse(localStorage.getItem(name)!).state;

function persisted(initial, options = {}) {
  const store = createZustand<any>()(
    devtools(
      persist(() => initial, { name: 'item', ...options }),
      { enabled: true },
    ),
  );
  return { store, ...driveLatest() };
}

/** Visits the first state, where one background write makes `persist` save. */
async function writeInThePast({ store, jump }) {
  await jump(0);
  store.setState({ seen: true });
  await quiet();
  await jump(null);
}

test('redux-persist saves neither an echo nor what a reducer makes of an empty rehydration', async () => {
  const writes: string[] = [];
  const storage = {
    getItem: async () => null,
    setItem: async (_, text) => void writes.push(JSON.parse(text).cart),
    removeItem() {},
  };
  const cart = (items: string[] = [], { type, payload }) =>
    type === REHYDRATE ? (payload?.cart ?? []) : type === 'add' ? [...items, payload] : items;
  const store: any = createStore(
    persistReducer({ key: 'root', storage }, combineReducers({ cart })) as any,
    compose() as any,
  );
  const { jump, log } = driveLatest();
  const persistor = await new Promise<any>((resolve) => {
    const started = persistStore(store, null, () => resolve(started));
  });
  for (const payload of ['a', 'b']) store.dispatch({ type: 'add', payload });
  const withOneItem = log.last - 1;
  await persistor.flush();
  writes.length = 0;
  store.subscribe(() => store.getState().cart.length === 1 && store.dispatch({ type: 'add', payload: 'echo' }));
  await jump(withOneItem);
  expect(store.getState().cart).toEqual(['a', 'echo']);
  await jump(null);
  await persistor.flush();
  expect(writes.filter((text) => text !== '["a","b"]')).toEqual([]);
  store.dispatch({ type: 'add', payload: 'c' });
  await persistor.flush();
  expect(writes.at(-1)).toBe('["a","b","c"]');
});

test("zustand's item keeps a field that was undefined in the past", async () => {
  const visited = persisted({ token: undefined, seen: false });
  visited.store.setState({ token: 'T' });
  await writeInThePast(visited);
  expect(saved('item')).toEqual({ token: 'T', seen: true });
});

test("zustand's item follows a partialize that picks nested fields", async () => {
  const visited = persisted(
    { doc: { text: '', caret: 0 } },
    { partialize: ({ doc }) => ({ doc: { text: doc.text } }) },
  );
  visited.store.setState({ doc: { text: 'essay', caret: 5 } });
  await writeInThePast(visited);
  expect(saved('item')).toEqual({ doc: { text: 'essay' } });
});

test('an item that cannot be rewritten is named', async () => {
  const visited = persisted({ text: 'a' }, { partialize: ({ text }) => ({ text: text.toUpperCase() }) });
  visited.store.setState({ text: 'b' });
  await writeInThePast(visited);
  expect(visited.notices.get('storage')).toContain('"item" may hold a past state');
});

test("another store's item is left alone, though it looks like the past", async () => {
  const wishes = createZustand<any>()(persist(() => ({ items: [] }), { name: 'wishes' }));
  wishes.setState({ items: ['wish'] });
  const cart = createZustand<any>()(devtools(() => ({ items: [] }), { enabled: true }));
  const { jump } = driveLatest();
  cart.setState({ items: ['bought'] });
  await jump(0);
  wishes.setState({ items: [] });
  cart.setState({ seen: true });
  await jump(null);
  expect(saved('wishes')).toEqual({ items: [] });
});

test("zustand's item is named when a branch leaves it behind, and not after a mere visit", async () => {
  const { store, log, jump, run, notices } = persisted({ n: 0 });
  store.setState({ n: 1 });
  store.setState({ n: 2 });
  await jump(log.last - 1);
  await jump(null);
  expect(notices.get('storage')).toBe(undefined);
  await jump(log.last - 1);
  await run({ name: 'continue', seq: null });
  expect([saved('item'), notices.get('storage')]).toEqual([{ n: 2 }, expect.stringContaining('"item" may keep')]);
});

test('a kept state does not hold up the start of redux-persist', async () => {
  const storage = { getItem: async () => undefined, setItem: async () => {}, removeItem: async () => {} };
  const count = (state = 0, { type }) => (type === 'add' ? state + 1 : state);
  async function start() {
    const reducer = persistReducer({ key: 'root', storage, timeout: 0 }, combineReducers({ count }));
    const store = createStore(reducer, compose() as any);
    const persistor = persistStore(store);
    await vi.waitFor(() => expect(persistor.getState().bootstrapped).toBe(true));
    return store;
  }
  (await start()).dispatch({ type: 'add' });
  await driveLatest().run({ name: 'toggle', toggle: 'persist', on: true });
  expect((await start()).getState().count).toBe(1);
  sessionStorage.clear();
});
