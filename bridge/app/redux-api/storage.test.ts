// @vitest-environment happy-dom
import { combineReducers, legacy_createStore as createStore } from 'redux';
import { persistReducer, persistStore, REHYDRATE } from 'redux-persist';
import { afterEach, expect, test, vi } from 'vitest';
import { driveLatest } from '../testing/registry';
import { resetPage } from '../testing/travel';
import { compose } from './enhancer';

vi.mock('../link/registry', () => import('../testing/registry'));
afterEach(resetPage);

test('redux-persist saves nothing of a preview', async () => {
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
  const { run, jump, log } = driveLatest();
  const persistor = await new Promise<any>((resolve) => {
    const started = persistStore(store, null, () => resolve(started));
  });
  for (const payload of ['a', 'b']) store.dispatch({ type: 'add', payload });
  const withOneItem = log.last - 1;
  await persistor.flush();
  writes.length = 0;
  await run({ name: 'skip', seqs: [withOneItem] });
  expect(store.getState().cart).toEqual(['b']);
  await jump(null);
  await persistor.flush();
  expect(writes.filter((text) => text !== '["a","b"]')).toEqual([]);
  store.dispatch({ type: 'add', payload: 'c' });
  await persistor.flush();
  expect(writes.at(-1)).toBe('["a","b","c"]');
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
