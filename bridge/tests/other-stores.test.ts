// @vitest-environment happy-dom
import { runInNewContext } from 'node:vm';
import { applyMiddleware, legacy_createStore as createStore } from '@reduxjs/toolkit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { devtools } from 'zustand/middleware';
import { createStore as createZustand } from 'zustand/vanilla';
import { connectDevtools } from '../app/index';
import { connect } from '../app/redux-api/connect';
import { compose, createEnhancer } from '../app/redux-api/enhancer';
import { resetPage } from '../app/testing/travel';
import { TimelineRows } from '../inspector/queries/timeline-rows';
import { reducerTestBody } from '../inspector/session/write-reducer-test';
import { wire } from './wire';

let line: ReturnType<typeof wire>;

vi.mock('../app/link/registry', () => ({
  openConnection: (source, options) => (line = wire(undefined, options, source)).connection,
  closeConnection: (connection) => (connection.withdraw(), connection.close()),
}));

vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });

beforeEach(() => void vi.useFakeTimers());
afterEach(resetPage);

const settled = () => (line.settle(), line.watched);
const labels = () => new TimelineRows().update([settled()]).rows.map(({ entry }) => entry.label);
const reducer = (state = { n: 0, blob: 'BLOB' }, { type, by = 1 }: any) =>
  type.startsWith('@@') ? state : { ...state, n: type === 'double' ? state.n * 2 : state.n + by };

function reduxStore(options, ...types) {
  const store = createStore(reducer, createEnhancer(options) as any);
  for (const type of types) store.dispatch({ type });
  line.settle();
  return store;
}

describe('a Redux store', () => {
  const doubling: any = applyMiddleware(() => (next) => (action: any) => next({ ...action, by: 2 }));

  test.each([
    ['nothing', () => compose(), 1],
    ['enhancers', () => compose(doubling), 2],
    ['options, then enhancers', () => (compose({ name: 'shop' }) as any)(doubling), 2],
  ])('composes with %s, and the panel dispatches through the middleware', async (_, enhancer, n) => {
    const store = createStore(reducer, enhancer() as any);
    line.settle();
    await line.request({ name: 'dispatch', action: { type: 'add' } });
    expect([store.getState().n, labels()]).toEqual([n, ['Initial state', 'add']]);
    expect(settled().notes.at('event', 1)?.type).toBe('sent from the debugger');
  });

  test.each([
    [{ actionsDenylist: 'ti.k' }],
    [{ actionsAllowlist: ['^add$'] }],
    [{ actionsAllowlist: ['add', 'tick'], actionsDenylist: 'tick' }],
    [{ predicate: (_, { type }) => type !== 'tick' }],
  ])('leaves out filtered actions, and keeps each diff its own: %j', (options) => {
    reduxStore(options, 'tick', 'add', 'tick');
    expect(labels()).toEqual(['Initial state', 'add']);
    expect(line.watched.log!.at(2)!.changes).toMatchObject([{ previous: 1, value: 2 }]);
    expect([line.watched.log!.head, line.posted.join().includes('tick')]).toEqual([{ n: 3, blob: 'BLOB' }, false]);
  });

  test('maxAge counts only the listed actions', () => {
    reduxStore({ maxAge: 2, actionsDenylist: 'tick' }, 'a', 'b', 'tick', 'tick', 'c');
    expect(labels()).toEqual(['b', 'c']);
  });

  test('sanitizers hide the first state and actions, and a jump writes the real state', async () => {
    const store = reduxStore({
      stateSanitizer: (state) => ({ ...state, blob: 'hidden' }),
      actionSanitizer: ({ type }) => ({ type }),
    });
    store.dispatch({ type: 'add', extra: 'BLOB' });
    await line.request({ name: 'jump', seq: 0 });
    await line.request({ name: 'skip', seqs: [1] });
    expect([store.getState(), settled().log!.head]).toEqual([
      { n: 0, blob: 'BLOB' },
      { n: 1, blob: 'hidden' },
    ]);
    expect(line.posted.join()).not.toContain('BLOB');
  });

  test('a state sanitizer that changes only a later state gets a copy of it', () => {
    const stateSanitizer = (state) => {
      if (state.n > 0) state.blob = 'hidden';
      return state;
    };
    const store = reduxStore({ stateSanitizer });
    store.dispatch({ type: 'add' });
    expect([settled().log!.head, store.getState()]).toMatchObject([{ blob: 'hidden' }, { blob: 'BLOB' }]);
  });

  test('a sanitizer that throws reveals nothing and breaks nothing', () => {
    const store = reduxStore({ stateSanitizer: () => JSON.parse('BLOB') }, 'add');
    expect([store.getState().n, line.posted.join().includes('BLOB')]).toEqual([1, false]);
  });

  test('a redacted value stays out of actions', () => {
    const store = createStore(
      (state = { auth: { token: '' } }, { payload }: any) => (payload ? { auth: { token: payload } } : state),
      createEnhancer({ redact: ['auth.token'] }) as any,
    );
    store.dispatch({
      type: 'login',
      payload: 'SECRET',
      meta: { header: 'Bearer SECRET', token: 'SECRET too', shown: 'plain' },
    });
    expect(settled().log!.at(1)!.details!.action).toMatchObject({ type: 'login', meta: { shown: 'plain' } });
    expect(line.posted.join()).not.toContain('SECRET');
  });

  test('trace records stacks, and features turns controls off', () => {
    reduxStore({ trace: ({ type }) => `stack of ${type}`, features: { jump: true } }, 'add');
    expect(line.watched.log!.at(1)!.details!.stack).toBe('stack of add');
    expect([line.watched.whyNot('jump'), line.watched.whyNot('skip')]).toEqual([
      undefined,
      expect.stringContaining('features option'),
    ]);
  });

  test('a skip follows the path that the history really took, and leaves the log whole', async () => {
    const store = reduxStore({}, 'add', 'add', 'add');
    await line.request({ name: 'jump', seq: 2 });
    await line.request({ name: 'continue', seq: null });
    store.dispatch({ type: 'double' });
    await line.request({ name: 'skip', seqs: [1] });
    expect([store.getState().n, settled().log!.head]).toMatchObject([2, { n: 4 }]);
    await line.request({ name: 'dispatch', action: { type: 'add' } });
    expect(labels().slice(4)).toEqual(['Continued from #2', 'double', 'Continued without #1', 'add']);
  });

  test('a generated test notices a key that a reducer keeps', () => {
    const first = { big: Array.from({ length: 6_000 }, (_, index) => index), cart: { a: 1, b: 2 } };
    const reduce = (state = first as any, { type }) => (type === 'drop' ? { ...state, cart: { b: 2 } } : state);
    const store = createStore(reduce, createEnhancer() as any);
    store.dispatch({ type: 'drop' });
    const { log } = settled();
    const body = reducerTestBody(log!, [log!.at(1)!])
      .join('\n')
      .replace(': any', '');
    const runOn = (candidate) => () => runInNewContext(body, { reducer: candidate, expect });
    expect(runOn(reduce)).not.toThrow();
    expect(runOn((state) => state)).toThrow('to deeply equal');
  });

  test("a key that a sanitizer hides is in no list of actions, and in no conflict's path", async () => {
    const stateSanitizer = (state) => ({ ...state, sessions: 'hidden' });
    const first = { n: 0, sessions: { SECRET: { at: 0, close() {} } }, open() {} };
    const store = createZustand<any>()(devtools(() => first, { enabled: true, stateSanitizer } as any));
    for (const at of [1, 2]) store.setState({ sessions: { SECRET: { ...first.sessions.SECRET, at } } });
    line.settle();
    expect(await line.request({ name: 'callables' })).toMatchObject([{ name: 'open' }]);
    await expect(line.request({ name: 'revert', seq: 1 })).rejects.toThrow('Conflict at sessions:');
    expect(line.posted.join()).not.toContain('SECRET');
  });

  test('a value that a sanitizer has changed cannot be edited', async () => {
    createStore(
      () => ({ rows: ['a', 'b'] }),
      createEnhancer({ stateSanitizer: ({ rows }: any) => ({ rows: rows.slice(-1) }) }) as any,
    );
    line.settle();
    const place = { seq: 0, address: ['rows', { pierce: 0 }] };
    await expect(line.request({ name: 'edit', place, edit: { op: 'remove' } })).rejects.toThrow(
      'stateSanitizer changes this value',
    );
    expect(line.watched.status.sanitized).toBe(true);
  });

  test('a replaced reducer is recorded too', () => {
    const store = reduxStore({});
    store.replaceReducer((state: any, { type }) => (type === 'reset' ? { n: -1 } : state));
    store.dispatch({ type: 'reset' });
    expect(settled().log!.head).toEqual({ n: -1 });
  });
});

describe('a connect() client', () => {
  function jsonClient(first, second) {
    const client = connect();
    const received: unknown[] = [];
    client.subscribe(
      ({ payload, state }: any) => payload?.type === 'JUMP_TO_STATE' && received.push(JSON.parse(state)),
    );
    client.init(first);
    client.send('add', second);
    line.settle();
    return received;
  }

  test('that knows only jump messages gets JSON, and the panel says what that lost', async () => {
    const received = jsonClient({ n: 0, tags: new Set([1]) }, { n: 1, tags: [1] });
    await line.request({ name: 'jump', seq: 0 });
    expect(line.watched.status.notices).toEqual([expect.stringContaining('could not restore tags')]);
    await line.request({ name: 'jump', seq: null });
    expect(received).toEqual([
      { n: 0, tags: {} },
      { n: 1, tags: [1] },
    ]);
  });

  test('is not moved at all if JSON could not bring its present back', async () => {
    const received = jsonClient({ n: 0 }, { n: 1, at: new Date(1) });
    await expect(line.request({ name: 'jump', seq: 0 })).rejects.toThrow('could not restore at');
    expect([received, line.watched.isAway, line.watched.whyNot('jump')]).toEqual([
      [],
      false,
      expect.stringContaining('only as JSON'),
    ]);
  });

  test('that reads a whole jump message, as Fluxor does, is given the number of each action', async () => {
    const client = connect();
    const ids: number[] = [];
    client.subscribe((message) => {
      const { payload } = JSON.parse(JSON.stringify(message));
      if (payload?.type === 'JUMP_TO_STATE') ids.push(payload.actionId);
    });
    client.init({ n: 0 });
    for (const n of [1, 2, 3]) client.send('add', { n });
    line.settle();
    for (const seq of [2, null, 1]) await line.request({ name: 'jump', seq });
    // It refuses actions until it hears that it is at its last one.
    await line.request({ name: 'continue', seq: null });
    expect(ids).toEqual([2, 3, 1, 3]);
  });

  test('can report an error, cannot jump until it listens, and leaves when it unsubscribes', () => {
    const client = connect();
    client.init({});
    client.error('out of stock');
    expect([settled().status.notices[0], line.watched.whyNot('jump')]).toEqual([
      expect.stringContaining('out of stock'),
      expect.stringContaining('does not listen'),
    ]);
    client.unsubscribe();
    client.send('late', { n: 1 });
    expect(settled()).toBeUndefined();
  });

  test('gets back an instance that differs only in private fields', async () => {
    class Money {
      #cents;
      constructor(cents) {
        this.#cents = cents;
      }
      format() {
        return this.#cents;
      }
    }
    const first = new Money(1);
    const store = createZustand(devtools(() => ({ price: first }), { enabled: true }));
    store.setState({ price: new Money(2) });
    line.settle();
    await line.request({ name: 'jump', seq: 0 });
    expect(store.getState().price).toBe(first);
  });

  test.each([
    ['a sanitizer', { stateSanitizer: (state) => ({ ...state, auth: 'hidden' }) }],
    ['redaction', { redact: ['auth'] }],
  ])('has the keys and values of a conflict hidden by %s', async (_, options) => {
    const store = createZustand(devtools(() => ({ auth: { SECRET: 'SECRET 0' } }), { enabled: true, ...options }));
    store.setState({ auth: { SECRET: 'SECRET 1' } });
    line.settle();
    await line.request({ name: 'jump', seq: 0 });
    store.setState({ auth: { SECRET: 'SECRET 2' } });
    expect(await line.request({ name: 'writes' })).toMatchObject({
      conflicts: [{ path: expect.stringMatching(/^auth/) }],
    });
    expect(line.posted.join()).not.toContain('SECRET');
  });

  test('is never thrown at when a blocked write cannot be undone', async () => {
    const cyclic: any = { n: 0 };
    const client = connect();
    client.subscribe(() => {});
    client.init((cyclic.self = cyclic));
    line.settle();
    await line.request({ name: 'toggle', toggle: 'locked', on: true });
    client.send('add', { n: 1 });
    expect(settled().status.notices).toEqual([expect.stringContaining('could not be undone')]);
  });

  test.each([
    ['the same root', (state) => state],
    ['a fresh root', (state) => ({ ...state, n: state.list.length })],
  ])('that mutates its state under %s is noticed, and then copied', (_, publish) => {
    const state = { list: [1] };
    const client = connect();
    client.init(state);
    for (const item of [2, 3, 4]) {
      state.list.push(item);
      client.send('push', publish(state));
    }
    expect(labels()).toEqual(['Restarted with copies', 'push', 'push']);
    const { log, status } = line.watched;
    expect(status.notices[0]).toContain('changed list in place');
    expect([log!.stateAt(log!.last - 1), log!.head]).toMatchObject([{ list: [1, 2, 3] }, { list: [1, 2, 3, 4] }]);
  });
});

describe('connectDevtools', () => {
  test('takes a zustand store with no middleware: a jump removes later keys, and a lock cannot loop', async () => {
    const store = createZustand<any>(() => ({ n: 0 }));
    connectDevtools(store);
    store.setState({ n: 1, later: true });
    line.settle();
    await line.request({ name: 'jump', seq: 0 });
    expect(store.getState()).toStrictEqual({ n: 0 });
    await line.request({ name: 'toggle', toggle: 'locked', on: true });
    store.setState({ n: 5 });
    expect(store.getState()).toStrictEqual({ n: 0 });
    store.subscribe(({ n }) => n === 0 && store.setState({ n: 9 }));
    store.setState({ n: 6 });
    expect(settled().log!.last).toBe(1);
  });

  test('undoes, under a lock, the write of a subscriber that came before the bridge', async () => {
    const store = createZustand(() => ({ n: 0, answer: 0 }));
    let answers = 0;
    store.subscribe(({ n, answer }) => n === 0 && answer === 0 && answers++ === 0 && store.setState({ answer: 1 }));
    connectDevtools(store);
    store.setState({ n: 1 });
    line.settle();
    await line.request({ name: 'toggle', toggle: 'locked', on: true });
    await line.request({ name: 'jump', seq: 0 });
    expect([store.getState(), line.watched.status.blocked]).toEqual([{ n: 0, answer: 0 }, 1]);
  });

  test('takes a setState option, and says when a store has no way to be set', async () => {
    const setState = vi.fn();
    const store = { getState: () => 1, subscribe: () => () => {} };
    expect(() => connectDevtools(store)).toThrow('this store has no setState');
    connectDevtools(store, { setState });
    line.settle();
    await line.request({ name: 'reset' });
    expect(setState.mock.calls).toEqual([[1]]);
  });
});
