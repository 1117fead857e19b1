// @vitest-environment happy-dom
import { configureStore, createAsyncThunk, createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import fc from 'fast-check';
import { Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { connectDevtools } from '../app/connect-devtools';
import { createEnhancer } from '../app/redux-api/enhancer';
import { installApi } from '../app/redux-api/install';
import { SEED } from '../core/testing/values';
import { formatPath } from '../core/values/path';
import { lateReplies } from '../inspector/queries/late-replies';
import { readSession } from '../inspector/session/read-file';
import { noPause, released } from '../inspector/testing/history';
import { watchPage } from './page';

let page: ReturnType<typeof watchPage>;
let count = 0;

installApi('mcrel');
beforeEach(async () => {
  vi.useFakeTimers();
  page = watchPage();
  await page.settle();
});
afterEach(() => void vi.useRealTimers());

async function accused() {
  await page.settle();
  const late = lateReplies(page.hub.stores.findLast(({ status }) => status.name === `store ${count}`)!);
  return [...late.values()].map(({ path, isGuess }) => formatPath(path) + (isGuess ? '?' : ''));
}

const reduxStore = (reducer, middleware: any[] = []) =>
  configureStore({
    reducer,
    devTools: false,
    middleware: (usual) => usual({ serializableCheck: false }).concat(middleware),
    enhancers: (usual) => usual().concat(createEnhancer({ name: `store ${++count}` }) as any),
  });

/** Each makes a store, and gives a way to start a request. `reduce` returns the fields that a reply sets. */
const LIBRARIES = {
  zustand(first, reduce) {
    const store = createStore<any>()(devtools(() => first, { name: `store ${++count}`, enabled: true }));
    return (address) => {
      const reply = page.request(address);
      return (data, trail?) => reply(data, (read) => store.setState((state) => reduce(state, read)), trail);
    };
  },
  mcrel(first, reduce) {
    const store = new Store<any>(first);
    connectDevtools(store, { name: `store ${++count}` });
    return (address) => {
      const reply = page.request(address);
      const write = (read) => store.setState(reduce(store.getState(), read));
      return (data) => reply(data, write);
    };
  },
  thunk(first, reduce) {
    const load = createAsyncThunk('load', () => new Promise((resolve) => (answer = resolve)));
    let answer;
    const store = reduxStore((state = first, action) =>
      load.fulfilled.match(action) ? { ...state, ...reduce(state, action.payload) } : state,
    );
    return () => {
      void store.dispatch(load());
      const started = vi.advanceTimersByTimeAsync(5).then(() => answer);
      return started.then((resolve) => async (data) => {
        resolve(structuredClone(data));
        await vi.advanceTimersByTimeAsync(5);
      });
    };
  },
};

/** The first request gets its reply last. */
async function race(library, first, reduce, older, newer) {
  const start = LIBRARIES[library](first, reduce);
  const [answerOlder, answerNewer] = [await start('/items?q=1'), await start('/items?q=2')];
  await answerNewer(newer);
  await answerOlder(older);
  return accused();
}

const rows = (...ids) => ids.map((id) => ({ id, title: `Row ${id}` }));
const assign = (_, list) => ({ list, total: list.length, isLoading: false });
const append = (state, list) => ({ list: [...state.list, ...list] });
const people = [
  { id: 1, name: 'Ada', city: 'Oslo' },
  { id: 2, name: 'Bo', city: 'Oslo' },
  { id: 3, name: 'Cy', city: 'Rome' },
];

describe.each(Object.keys(LIBRARIES))('in %s', (library) => {
  test.each([
    ['other results', [], rows(1, 2), rows(3)],
    ['results that overlap', [], rows(1, 2), rows(2, 3)],
    ['results that extend the newer', [], rows(1, 2, 3), rows(1)],
    ['words that extend the newer', [], ['lamp', 'ladder'], ['lamp']],
    ['results that the newer extend', [], rows(1), rows(1, 2, 3)],
    ['results that the newer had narrowed', rows(1, 2, 3), rows(1, 2), rows(1)],
    ['no results', null, [], rows(1)],
    ['another order', rows(1, 2, 3), rows(2, 1, 3), rows(3, 2, 1)],
  ])('a search is accused for %s', async (_, list, older, newer) => {
    expect(await race(library, { list, total: 0, isLoading: true }, assign, older, newer)).toEqual(['list']);
  });

  test.each([null, people[0]])('a detail view is accused, starting from %o', async (shown) => {
    expect(await race(library, { shown }, (_, person) => ({ shown: person }), people[2], people[1])).toEqual(['shown']);
  });

  test('a refetch is accused only if it brings other data', async () => {
    const [stale, fresh] = [rows(1), [{ id: 1, title: 'Renamed' }]];
    expect(await race(library, { list: stale }, assign, fresh, fresh)).toEqual([]);
    expect(await race(library, { list: stale }, assign, stale, fresh)).toEqual(['list[0].title']);
  });

  test('appended pages are not accused, though their states are those of a wider search', async () => {
    expect(await race(library, { list: [] }, append, rows(2, 3), rows(1))).toEqual([]);
  });
});

test('two RTK Query calls that provide one tag are not accused', async () => {
  const answers = new Map();
  const api = createApi({
    baseQuery: (id) => new Promise<any>((resolve) => answers.set(id, resolve)),
    tagTypes: ['Post'],
    endpoints: (build) => ({ post: build.query({ query: (id) => id, providesTags: ['Post'] }) }),
  });
  const store = reduxStore({ api: api.reducer }, [api.middleware]);
  for (const forceRefetch of [false, true]) {
    for (const id of [1, 2]) {
      void store.dispatch(api.endpoints.post.initiate(id, { forceRefetch }));
      await vi.advanceTimersByTimeAsync(5);
    }
    for (const id of [2, 1]) {
      answers.get(id)({ data: rows(id)[0] });
      await vi.advanceTimersByTimeAsync(5);
    }
  }
  expect(await accused()).toEqual([]);
  expect(page.hub.stores[0].notes.all('parent').filter(({ way }) => way === 'request')).toHaveLength(4);
});

test("a search into an entity adapter's setAll is accused, with both entries and the lead", async () => {
  const adapter = createEntityAdapter<any>();
  const search = createAsyncThunk(
    'search',
    (ms: number) => new Promise<any>((resolve) => setTimeout(() => resolve(rows(ms)), ms)),
  );
  const { reducer } = createSlice({
    name: 'found',
    initialState: adapter.getInitialState(),
    reducers: {},
    extraReducers: (builder) => builder.addCase(search.fulfilled, (state, action) => adapter.setAll(state, action)),
  });
  const store = reduxStore(reducer);
  for (const ms of [90, 10]) {
    void store.dispatch(search(ms));
    await vi.advanceTimersByTimeAsync(30);
  }
  await vi.advanceTimersByTimeAsync(90);
  await page.settle();
  const [watched] = page.hub.stores;
  expect([...lateReplies(watched).values()]).toEqual([
    {
      seq: 4,
      overwritten: 3,
      path: ['ids'],
      lead: watched.log!.at(2)!.time - watched.log!.at(1)!.time,
      isGuess: false,
    },
  ]);
});

test.each([
  ['an exact cause', {}, ['list']],
  ['a timer that only defers', { timers: 1, waited: 0 }, ['list']],
  ['a real wait, as for a clock', { timers: 1, waited: 1_000 }, []],
  ['a guess', { isGuess: true }, []],
])('with %s', async (_, trail, expected) => {
  const start = LIBRARIES.zustand({ list: [] }, assign);
  const [older, newer] = [start('/a'), start('/b')];
  await newer(rows(2));
  await older(rows(1), trail);
  expect(await accused()).toEqual(expected);
});

test("an older bridge's link by timing gives only a probable one", async () => {
  const file = JSON.parse(released('session-2.1.0.json'));
  const read = async () => lateReplies((await readSession(new Blob([JSON.stringify(file)]), '', noPause)).store);
  expect([...(await read()).values()]).toMatchObject([{ seq: 7, overwritten: 5, path: ['results'], isGuess: false }]);
  file.records[2] = file.records[2].map((token) => (token === 'request' ? 'dispatch' : token));
  expect([...(await read()).values()]).toMatchObject([{ seq: 7, overwritten: 5, isGuess: true }]);
});

test("what the user has replaced since is no longer the newer reply's", async () => {
  const store = new Store({ name: '' });
  connectDevtools(store, { name: `store ${++count}` });
  const [older, newer] = [page.request('/a'), page.request('/b')];
  await newer('Bo', (name) => store.setState({ name }));
  await vi.advanceTimersByTimeAsync(2_000);
  store.setState({ name: 'typed' });
  await older('Ada', (name) => store.setState({ name }));
  expect(await accused()).toEqual([]);
});

test("a reply's writes are judged together, and a stream's later parts are not late", async () => {
  const store = new Store<any>({ byId: {}, last: '' });
  connectDevtools(store, { name: `store ${++count}` });
  const save = (name) => (store.setState({ last: name }), store.setState({ byId: { [name]: 1 } }));
  const [stream, older, newer] = ['/stream', '/a', '/b'].map((address) => page.request(address));
  await stream('first', (last) => store.setState({ last }));
  await newer('b', save);
  await older('a', save);
  await stream('second', (last) => store.setState({ last }));
  expect(await accused()).toEqual([]);
});

/** Ways to take a reply that are right in any order. A reply has its request's number, and rows of its own. */
const CORRECT = [
  (state, { id, list }) => ({ byId: { ...state.byId, [id]: list }, lastId: `request ${id}` }),
  (state, { id }) => ({ byId: { ...state.byId, [id]: 'the same' }, lastSync: new Date().toISOString() }),
  (state) => ({ pending: state.pending - 1, isLoading: state.pending > 1, at: Date.now(), when: new Date() }),
  (state) => ({ lastSync: new Date(Date.now() + state.pending * 1e3).toUTCString(), pending: state.pending - 1 }),
  (state, { list }) => append(state, list),
  (state, { list }) => ({ list: [...list, ...state.list] }),
  (state, { list }) => ({ list: [...state.list, ...list].sort((a, b) => a.id - b.id) }),
  (state, { list }) => ({ list: [...state.list, ...list.map(({ title }) => title)] }),
  (state, { id }) => ({ todos: state.todos.filter((todo) => todo.id !== id) }),
  (state, { id }) => ({ todos: state.todos.map((todo) => (todo.id === id ? { id, title: 'Saved' } : todo)) }),
  (state, { id }) => ({ todos: [{ id, title: 'Saved' }, ...state.todos.filter((todo) => todo.id !== id)] }),
  (state, { id, list }) => (id < state.latest ? {} : { list, latest: id }),
  () => ({ list: rows(7, 8) }),
];

test('correct code is never accused, whatever the order of the replies', async () => {
  const orders = fc.integer({ min: 2, max: 5 }).chain((size) => {
    return fc.shuffledSubarray([...Array(size).keys()], { minLength: size });
  });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(LIBRARIES)),
    fc.constantFrom(...CORRECT),
    orders,
    fc.array(fc.nat(3), { minLength: 5, maxLength: 5 }),
    async (library, reduce, order, sizes) => {
      const first = { byId: {}, list: [], todos: rows(0, 1, 2, 3, 4), pending: order.length, latest: -1 };
      const start = LIBRARIES[library](first, reduce);
      const answers: any[] = [];
      for (const id of order.keys()) answers.push(await start(`/items?page=${id}`));
      for (const id of order)
        await answers[id]({ id, list: rows(...Array.from({ length: sizes[id] }, (_, row) => id * 10 + row)) });
      expect(await accused()).toEqual([]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 250 });
}, 60_000);
