// @vitest-environment happy-dom
import { combineReducers, configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { persistReducer, persistStore } from 'redux-persist';
import { afterEach, expect, test, vi } from 'vitest';
import * as vanilla from '../../store/vanilla';
import { createEnhancer } from '../app/redux-api/enhancer';
import { resetPage } from '../app/testing/travel';
import { readSession } from '../inspector/session/read-file';
import { writeSession } from '../inspector/session/write-file';
import { whyNoTest, writeTest } from '../inspector/session/write-test';
import { noPause } from '../inspector/testing/history';
import { driveLatest } from '../app/testing/registry';

vi.mock('../app/link/registry', () => import('../app/testing/registry'));
afterEach(resetPage);

/** Runs a copied test, with what it imports. */
function run(source: string, reducer?) {
  const imports = { ...vanilla, reducer, expect, test: (_, body) => body() };
  const code = source.replace(/^import .*/gm, '').replace(/: any\b|<any>/g, '');
  // oxlint-disable-next-line no-new-func, typescript/no-implied-eval -- the source is what is being tested
  new Function(...Object.keys(imports), code)(...Object.values(imports));
}

const record = (reducer, ...middleware) =>
  configureStore({
    reducer,
    devTools: false,
    middleware: (defaults) => defaults({ serializableCheck: false }).concat(middleware),
    enhancers: (defaults) => defaults({ autoBatch: false }).concat(createEnhancer() as any),
  });

function copyAll(): string {
  const { log } = driveLatest();
  return writeTest('app', log, log.first, log.last, true);
}

const open = async (content) => (await readSession(new Blob([content]), 'file.json', noPause)).store;
const reduxExport = (name) => readFileSync(join(import.meta.dirname, '../inspector/testing/redux-exports', name));

test("a test from an RTK Query app's first entry passes in another run, and fails on a wrong reducer", async () => {
  const create = () =>
    createApi({
      baseQuery: (id) => ({ data: { id } }),
      endpoints: (build) => ({ post: build.query({ query: (id) => id }) }),
    });
  const api = create();
  const store = record({ api: api.reducer }, api.middleware);
  await store.dispatch(api.endpoints.post.initiate(1) as any);
  const source = copyAll();
  expect(source).toContain('middlewareRegistered: true');
  expect(() => run(source, combineReducers({ api: create().reducer }))).not.toThrow();
  expect(() => run(source, (state) => state)).toThrow('to deeply equal');
});

test("a test from a redux-persist app's first entry passes in another run", async () => {
  const storage = { getItem: async () => '{"n":"5"}', setItem: async () => {}, removeItem: async () => {} };
  const create = () =>
    persistReducer({ key: 'app', storage, timeout: 0 }, (state = { n: 0 }, { type }) =>
      type === 'add' ? { n: state.n + 1 } : state,
    );
  const store = record(create());
  await new Promise<void>((resolve) => persistStore(store, null, resolve));
  store.dispatch({ type: 'add' });
  const source = copyAll();
  expect(source).toContain('n: 6');
  expect(() => run(source, create())).not.toThrow();
});

test('an export with states gives a test that needs no reducer', async () => {
  const store = await open(reduxExport('states.json'));
  const source = writeTest('file', store.log!, 0, store.log!.last, store.status.kind === 'redux');
  expect([whyNoTest(store), source.includes('reducer')]).toEqual([undefined, false]);
  expect(() => run(source)).not.toThrow();
});

test('an export with no states gives no test, also once it is saved as a session', async () => {
  const store = await open(reduxExport('actions.json'));
  for (const each of [store, await open(await writeSession(store, noPause))])
    expect(whyNoTest(each)).toContain('holds no states');
});
