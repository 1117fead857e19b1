// @vitest-environment happy-dom
import { atom, createStore as createAtomStore } from 'jotai';
import { useAtomDevtools } from 'jotai-devtools/utils';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { afterEach, expect, test, vi } from 'vitest';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { driveLatest } from '../testing/registry';
import { resetPage } from '../testing/travel';
import { connect } from './connect';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(resetPage);

test("a jotai atom gets its present back when its hook's component unmounts in the past", async () => {
  const [count, store] = [atom(0), createAtomStore()];
  const root = createRoot(document.createElement('div'));
  flushSync(() => root.render(createElement(() => (useAtomDevtools(count, { store, enabled: true }), null))));
  const { jump, log, travel } = driveLatest();
  store.set(count, 2);
  await vi.waitFor(() => expect(log.head).toBe(2));
  await jump(0);
  expect(store.get(count)).toBe(0);
  root.unmount();
  expect([store.get(count), travel.stay]).toEqual([2, undefined]);
});

test('Reset keeps a zustand store that joined the connection later in the present', async () => {
  const join = (store) => createStore<any>()(devtools(() => ({ n: 0 }), { enabled: true, name: 'app', store }));
  const stores = [join('first'), join('later')];
  const { run, log } = driveLatest();
  for (const store of stores) store.setState({ n: 1 });
  await run({ name: 'reset' });
  expect([log.head, stores[1]!.getState()]).toEqual([{ first: { n: 0 }, later: { n: 0 } }, { n: 0 }]);
});
