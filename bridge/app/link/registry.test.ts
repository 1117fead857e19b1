// @vitest-environment happy-dom
import { runInThisContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { Store } from '../../../store/vanilla';
import { fromMcrel } from '../adapters/mcrel';
import { connect } from '../redux-api/connect';
import { resetPage } from '../testing/travel';
import { openConnection } from './registry';

const listed = vi.hoisted(() => new Map<string, string>());

vi.mock('./channel', () => ({
  listenToPanels: () => () => {},
  postToPanels: ({ type, store, status }) => (type === 'bye' ? listed.delete(store) : listed.set(store, status.name)),
}));

/** Connects a client from a script at `filename`, and lets that script end. */
async function connectFrom(filename, options, state) {
  const client = connect(options);
  runInThisContext('(run) => void run()', { filename })(() => client.init(state));
  await Promise.resolve();
  return client;
}

test("webpack's hot update replaces the unnamed store that it makes again, and no other", async () => {
  for (const state of [{ cart: [] }, { user: null }]) await connectFrom('http://localhost/main.js', {}, state);
  const [cart, user] = listed.keys();
  await connectFrom('http://localhost/main.1a2b.hot-update.js', {}, { user: null, added: 1 });
  expect([listed.has(cart), listed.has(user), listed.size]).toEqual([true, false, 2]);
});

test('a hot reload in the past brings the others back too', async () => {
  await resetPage();
  const open = (name, filename) => {
    const store = new Store({ n: 0 });
    const run = runInThisContext('(run) => run()', { filename });
    const { travel } = run(() => openConnection(fromMcrel(store as any), { name, isNamed: true } as any)).router;
    store.setState({ n: 1 });
    return { store, travel };
  };
  const [cart, user] = ['cart', 'user'].map((name) => open(name, `http://localhost/${name}.js`));
  await cart.travel.page.move({ time: 0 });
  expect(user.store.getState().n).toBe(0);
  open('cart', 'http://localhost/cart.js?t=1');
  expect([user.store.getState().n, user.travel.stay]).toEqual([1, undefined]);
});

test('of very many stores of one name, the oldest is unlisted until it is written to', async () => {
  listed.clear();
  const clients: any[] = [];
  while (clients.length < 101) clients.push(await connectFrom('http://localhost/row.js', { name: 'row' }, { n: 0 }));
  expect(listed.size).toBe(100);
  clients[0].send('add', { n: 1 });
  expect(new Set(listed.values()).size).toBe(101);
});
