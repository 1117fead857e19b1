// @vitest-environment happy-dom
import { Store } from 'mcrel/vanilla';
import { applyMiddleware, legacy_createStore as createReduxStore } from 'redux';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { immer } from 'zustand/middleware/immer';
import { createStore } from 'zustand/vanilla';
import { fromSubscribable } from '../app/adapters/subscribable';
import { describeAddress } from '../app/page/describe-address';
import { captureStack } from '../app/page/stack';
import { findActionName, isInsideReport, isInsideDispatch } from '../app/recording/causes/stacks';
import { Encoder } from '../core/codec/encoder';
import { Mirror } from '../inspector/link/mirror';
import { causesOf } from '../inspector/queries/causes';
import { wire } from './wire';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function settle(...lines) {
  await vi.advanceTimersByTimeAsync(1);
  for (const line of lines) line.settle();
}

test("a subscriber's write names the entry that it answers, in another store too, and a neighbour does not", async () => {
  const [cart, log] = [new Store({ n: 0 }), new Store({ n: 0 })];
  const lines = [wire(cart, { name: 'cart', trace: true }), wire(log, { name: 'log', trace: true })];
  cart.subscribe(({ n }) => void log.setState({ n }));
  for (const n of [1, 2]) cart.setState({ n });
  log.setState({ n: 9 });
  await settle(...lines);
  const stores = lines.map(({ watched }) => watched);
  const parents = (store) =>
    [1, 2, 3]
      .flatMap((seq) => store.log.at(seq) ?? [])
      .map((entry) =>
        causesOf({ store, entry }, stores).map(({ way, row }) => `${way} ${row.store.status.name} #${row.entry.seq}`),
      );
  expect(stores.map(parents)).toEqual([
    [[], []],
    [['subscriber cart #1'], ['subscriber cart #2'], []],
  ]);
});

test('the next statement of a handler is no subscriber, though it writes through a helper', async () => {
  const store = new Store({ page: 0, seen: 0 });
  const line = wire(store, { trace: true });
  const markSeen = () => void store.setState({ seen: 1 });
  function onClick() {
    store.setState({ page: 1 });
    markSeen();
  }
  onClick();
  await settle(line);
  const { watched } = line;
  expect(causesOf({ store: watched, entry: watched.log.at(2) }, [watched])).toEqual([]);
});

test("a middleware's dispatch is nested, and a thunk's second one is not", () => {
  const stacks = {};
  const thunks = (api) => (next) => (action) => (typeof action === 'function' ? action(api.dispatch) : next(action));
  const follow = (api) => (next) => (action) => {
    next(action);
    if (action.type === 'outer') api.dispatch({ type: 'nested' });
  };
  const store = createReduxStore((_, { type }) => (stacks[type] = captureStack(64)), applyMiddleware(thunks, follow));
  store.dispatch((dispatch) => {
    dispatch({ type: 'outer' });
    dispatch({ type: 'sibling' });
  });
  expect([stacks.nested, stacks.sibling].map((stack) => isInsideDispatch(stack, stacks.outer))).toEqual([true, false]);
});

test("two dispatches by one action's subscribers are inside it, and not inside each other", () => {
  const stacks = {};
  const pass = () => (next) => (action) => next(action);
  const note = (_, { type }) => ((stacks[type] = captureStack(64).split('\n').slice(2).join('\n')), type);
  const store = createReduxStore(note, applyMiddleware(pass, pass));
  store.subscribe(() => {
    if (store.getState() !== 'a') return;
    store.dispatch({ type: 'b' });
    store.dispatch({ type: 'c' });
  });
  store.dispatch({ type: 'a' });
  const { a, b, c } = stacks;
  expect([isInsideReport(b, a), isInsideReport(c, a), isInsideReport(c, b), isInsideDispatch(c, b)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('a name stays hidden after the store that redacts it has gone, and with no panel no timer is set', () => {
  const [auth, cart] = [wire(new Store({ email: 'a@b.example' }), { redact: ['email'] }), new Store({ n: 0 })];
  const line = wire(cart);
  cart.setState({ n: 1 });
  line.connection.notebook.add({ kind: 'event', first: 1, last: 1, id: 1, type: 'click', name: 'Leave a@b.example' });
  expect(vi.getTimerCount()).toBe(0);
  auth.connection.close();
  line.settle();
  expect(line.watched.notes.at('event', 1).name).toBe('Leave [redacted]');
});

test('an unlabelled write is named after its action, under immer and in a group of actions', async () => {
  const store = createStore(
    immer((set) => ({
      n: 0,
      add: () => set((state) => void (state.n += 1)),
      actions: { reset: async () => set(await Promise.resolve({ n: 0 })) },
    })),
  );
  const line = wire(
    store,
    {},
    fromSubscribable(store, (state) => store.setState(state, true)),
  );
  store.getState().add();
  await store.getState().actions.reset();
  store.setState({ n: 5 });
  await settle(line);
  expect([1, 2, 3].map((seq) => line.watched.log.at(seq).label)).toEqual(['add', 'reset', undefined]);
  expect(findActionName({ load() {} }, () => 'set@http://a/b.js:1:2\ncreate/load/<@http://a/c.js:3:4')).toBe('load');
});

test.each([
  ['https://user:secret@api.example/a%20b?q=typed&empty=&bare#part', 'https://api.example/a b?q=…&empty=…&…'],
  ['data:text/plain,typed', 'data:'],
  ['https://api.example/%E0', 'https://api.example/%E0'],
])('the address %s is shown as %s', (address, shown) => expect(describeAddress(address)).toBe(shown));

test('a malformed note is refused by its field, and one of a later release is passed over', () => {
  const read = (note) => {
    const mirror = new Mirror();
    for (const record of [
      { first: 0, state: 0 },
      { entries: [], notes: [note] },
    ])
      mirror.write(new Encoder(record).take(Infinity));
    return mirror.notes.list;
  };
  expect(read({ kind: 'toString', first: 0, last: 0 })).toEqual([]);
  expect(() => read({ kind: 'event', first: 0, last: 0, id: 1, type: 'click', name: 3 })).toThrow('no valid name');
});

test('a stream of small updates is acknowledged once in 32 messages, and a silent panel stops it', () => {
  const store = new Store({ n: 0 });
  const line = wire(store);
  line.settle();
  const receive = vi.spyOn(line.connection, 'receive');
  for (let n = 1; n <= 64; n++) {
    store.setState({ n });
    line.settle();
  }
  expect([line.watched.log.last, receive.mock.calls.length]).toEqual([64, 2]);
  line.posted.length = 0;
  for (let n = 1; n <= 200; n++) {
    store.setState({ n });
    vi.advanceTimersByTime(100);
  }
  expect(line.posted.length).toBeLessThanOrEqual(64);
});
