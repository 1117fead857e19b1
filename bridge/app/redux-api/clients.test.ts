// @vitest-environment happy-dom
import { attachReduxDevTools } from '@effector/redux-devtools-adapter';
import { createEvent, createStore as createEffectorStore } from 'effector';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { driveLatest } from '../testing/registry';
import { resetPage } from '../testing/travel';
import { connect } from './connect';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(resetPage);

describe.each(['bytecode', 'native code'])('where a function shows only [%s]', (body) => {
  function withoutSources(run) {
    const spy = vi.spyOn(Function.prototype, 'toString').mockReturnValue(`function (a0) { [${body}] }`);
    try {
      return run();
    } finally {
      spy.mockRestore();
    }
  }

  test('a zustand store that joined later has its first state in the past, and all are still recorded', async () => {
    const join = (store) =>
      withoutSources(() => createStore<any>()(devtools(() => ({ n: 0 }), { enabled: true, name: body, store })));
    const first = join('first');
    first.setState({ n: 1 });
    const later = join('later');
    later.setState({ n: 2 });
    const { jump, log } = driveLatest();
    await jump(0);
    expect([first.getState(), later.getState()]).toEqual([{ n: 0 }, { n: 0 }]);
    await jump(null);
    first.setState({ n: 3 });
    expect(log.head).toEqual({ first: { n: 3 }, later: { n: 2 } });
  });

  test('a listener that throws is not taken for zustand, and still travels', async () => {
    let state = { n: 0 };
    const client = connect();
    client.init(state);
    withoutSources(() =>
      client.subscribe((message: any) => {
        if (message.payload.type === 'PAUSE_RECORDING') throw new Error('unknown');
        if (message.state) state = JSON.parse(message.state);
      }),
    );
    client.send('add', (state = { n: 1 }));
    await driveLatest().jump(0);
    expect(state).toEqual({ n: 0 });
  });
});

test('a listener with a source, or a bound one, hears nothing while no panel is open', () => {
  const heard: unknown[] = [];
  const client = connect();
  client.init({});
  client.subscribe((message) => heard.push(message));
  client.subscribe(heard.push.bind(heard));
  expect(heard).toEqual([]);
});

test("effector's first entry keeps the first state", () => {
  const add = createEvent();
  createEffectorStore(0, { name: 'count' }).on(add, (count) => count + 1);
  onTestFinished(attachReduxDevTools({ stateTab: true, batch: false }));
  add();
  add();
  const { log, notices } = driveLatest();
  expect([log.stateAt(0), log.head, notices.get('mutation')]).toEqual([{}, { count: 2 }, undefined]);
});

test('a second init keeps its state too, when the client goes on writing to it', () => {
  const client = connect();
  client.init({ n: 0 });
  const state = { n: 1 };
  client.init(state);
  state.n = 2;
  client.send('add', { ...state });
  expect(driveLatest().log.at(2)!.changes).toMatchObject([{ previous: 1, value: 2 }]);
});

test('a client that changes its first state further down, and sends copies, is noticed', () => {
  const state = { list: [1] };
  const client = connect();
  client.init(state);
  state.list.push(2);
  client.send('push', structuredClone(state));
  expect(driveLatest().notices.get('mutation')).toContain('changed list in place');
});
