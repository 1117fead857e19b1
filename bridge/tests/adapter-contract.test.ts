// @vitest-environment happy-dom
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { connectDevtools } from '../app/index';
import { quiet, resetPage } from '../app/testing/travel';
import { readSession } from '../inspector/session/read-file';
import { noPause } from '../inspector/testing/history';
import { wire } from './wire';

let line: ReturnType<typeof wire>;

vi.mock('../app/link/registry', () => ({
  openConnection: (adapter, options) => (line = wire(undefined, { ...options, pause: false }, adapter)).connection,
  closeConnection: (connection) => (connection.withdraw(), connection.close()),
}));

beforeEach(() => void vi.useFakeTimers());
afterEach(resetPage);

const watched = () => (line.settle(), line.watched);
const notices = () => watched().status.notices.join('\n');
const jump = (seq) => (watched(), line.request({ name: 'jump', seq }));
const lock = () => (watched(), line.request({ name: 'toggle', toggle: 'locked', on: true }));

function labels() {
  const log = watched().log!;
  return Array.from({ length: log.size }, (_, index) => log.at(log.first + index)!.label);
}

/** A store of a library that Mcrel has never heard of. `overrides` replaces members of its adapter. */
function connectBox(overrides: (box) => object = () => ({}), initial: any = { n: 0 }) {
  const listeners = new Set<(change?) => void>();
  const box = {
    state: initial,
    listeners,
    set(state, change?) {
      box.state = state;
      for (const listener of listeners) listener(change);
    },
    disconnect() {},
  };
  box.disconnect = connectDevtools({
    read: () => box.state,
    subscribe: (report) => (listeners.add(report), () => void listeners.delete(report)),
    restore: (state) => box.set(state),
    ...overrides(box),
  });
  return box;
}

test("the manual's adapter for Preact signals records, travels, locks and disconnects", async () => {
  const code = /```ts\n(.*?)```/s.exec(readFileSync('docs/guide/add-a-library.md', 'utf8'))![1];
  const file = resolve('dist/manual/signals.ts');
  mkdirSync(resolve(file, '..'), { recursive: true });
  writeFileSync(file, code);
  const { count, todos, disconnect } = await import(file);
  count.value++;
  todos.value = ['milk'];
  expect(watched().log!.at(2)!.changes).toMatchObject([{ op: 'add', value: 'milk' }]);
  await jump(1);
  expect([count.value, todos.value]).toEqual([1, []]);
  await jump(null);
  await lock();
  count.value++;
  expect([count.value, todos.value, watched().log!.last, watched().status.blocked]).toEqual([1, ['milk'], 2, 1]);
  await jump(0);
  expect(notices()).toBe('');
  disconnect();
  expect([count.value++, count.value, todos.value]).toEqual([1, 2, ['milk']]);
});

describe('an adapter', () => {
  test('names entries by label or action, and may give patches', () => {
    const box = connectBox();
    box.set({ n: 1 }, { label: 'one' });
    box.set({ n: 2 }, { action: { type: 'two' } });
    const patches = [{ op: 'replace', path: ['n'], value: 3, previous: 2 }];
    box.set({ n: 3 }, { label: 'three', patches });
    expect([labels(), watched().log!.head, notices()]).toEqual([
      ['Initial state', 'one', 'two', 'three'],
      { n: 3 },
      '',
    ]);
    // A comparison would take the last of the two for the one that was removed.
    box.set({ list: ['a', 'a'] });
    patches.splice(0, 1, { op: 'remove', path: ['list', { pierce: 0 }] } as any);
    box.set({ list: ['a'] }, { patches });
    patches.length = 0;
    expect(watched().log!.at(5)!.changes).toMatchObject([{ path: ['list', { pierce: 0 }], previous: 'a' }]);
  });

  test("is called with one argument, and a listener's state is not taken for a change", async () => {
    const restore = vi.fn();
    const subscribe = vi.fn();
    const box = connectBox((it) => ({
      subscribe: subscribe.mockImplementation((report) => void it.listeners.add(() => report(it.state))),
      restore: restore.mockImplementation((state) => it.set(state)),
    }));
    box.set({ label: 'a field', patches: 'another', state: 1, isOnPresent: true });
    await jump(0);
    expect([labels()[1], notices(), box.state]).toEqual([undefined, '', { n: 0 }]);
    expect([subscribe.mock.calls[0].length, restore.mock.calls[0].length]).toEqual([1, 1]);
  });

  test('with no restore is recorded, and says why it does not travel', async () => {
    const box = connectBox(() => ({ restore: undefined }));
    box.set({ n: 1 });
    expect(watched().whyNot('jump')).toContain('no restore');
    await expect(jump(0)).rejects.toThrow('no restore');
    expect([box.state, watched().log!.last, watched().status.cursor]).toEqual([{ n: 1 }, 1, null]);
  });

  test('that tells of a restore later, and more than once, gets no entry for it', async () => {
    const box = connectBox((it) => ({ read: () => ({ ...it.state }), restore: (state) => void (it.state = state) }));
    box.set({ n: 1 });
    for (const seq of [0, null]) {
      await jump(seq);
      for (const _ of [1, 2]) box.set(box.state, { label: 'echo' });
    }
    box.set({ n: 2 }, { label: 'real' });
    expect(labels()).toEqual(['Initial state', undefined, 'real']);
  });

  test('may restore in a promise: the jump waits, and restores do not overlap', async () => {
    const finishes: (() => void)[] = [];
    const box = connectBox((it) => ({
      restore: (state) => new Promise<void>((done) => finishes.push(() => (it.set(state), done()))),
    }));
    for (const n of [1, 2]) box.set({ n });
    const done = vi.fn();
    const moves = [0, 1, null].map((seq) => watched().request({ name: 'jump', seq }).then(done));
    for (const [index, n] of [0, 1, 2].entries()) {
      await quiet();
      line.settle();
      await quiet();
      expect([finishes.length, done.mock.calls.length]).toEqual([1, index]);
      finishes.pop()!();
      expect(box.state).toEqual({ n });
    }
    await quiet();
    line.settle();
    await Promise.all(moves);
    expect([labels().length, notices()]).toEqual([3, '']);
  });

  test('that restores only a part has the rest named', async () => {
    const box = connectBox((it) => ({ restore: ({ a }) => it.set({ ...it.state, a }) }), { a: 0, b: 0 });
    box.set({ a: 1, b: 1 });
    await jump(0);
    expect(notices()).toContain('could not restore b');
  });

  test('that restores field by field has the field that it left out named', async () => {
    const restore = (it) => (state) => ['a', 'b'].forEach((key) => it.set({ ...it.state, [key]: state[key] }));
    const box = connectBox((it) => ({ restore: restore(it) }), { a: 0, b: 0, c: 0 });
    box.set({ a: 1, b: 1, c: 1 });
    await jump(0);
    expect(notices()).toContain('could not restore c:');
  });

  test('that reports two changes after both loses neither', () => {
    const box = connectBox(undefined, { a: 0, b: 0 });
    for (const key of ['a', 'b']) box.set({ a: 1, b: 1 }, { patches: [{ op: 'replace', path: [key], value: 1 }] });
    expect(watched().log!.head).toEqual({ a: 1, b: 1 });
  });

  test.each([{}, { read() {} }, null, { read() {}, subscribe() {}, restore: true }])('%j is refused', (given) => {
    expect(() => connectDevtools(given as any)).toThrow(/adapter/);
  });
});

test('a plain store that often tells of no change is never taken for a loop', () => {
  const store = createStore(() => ({ n: 0 }));
  connectDevtools(store);
  for (let count = 0; count < 2_000; count++) store.setState({ n: 0 });
  store.setState({ n: 1 });
  expect([watched().log!.head, notices()]).toEqual([{ n: 1 }, '']);
});

describe('an adapter that misbehaves gets a notice, and the app runs on', () => {
  const fail = () => {
    throw new Error('broken');
  };

  test('read throws, at the start and later', () => {
    let isBroken = true;
    const box = connectBox((it) => ({ read: () => (isBroken ? fail() : it.state) }));
    expect(notices()).toBe("The adapter's read() threw: broken");
    box.set({ n: 1 });
    isBroken = false;
    box.set({ n: 2 });
    expect([watched().log!.last, watched().log!.head]).toEqual([1, { n: 2 }]);
  });

  test('subscribe throws, or the function that it returns does', () => {
    connectBox(() => ({ subscribe: fail }));
    expect(notices()).toContain("The adapter's subscribe() threw: broken");
    const box = connectBox((it) => ({ subscribe: (report) => (it.listeners.add(report), fail) }));
    box.disconnect();
    box.set({ n: 1 });
    expect(line.connection.router.log.last).toBe(0);
  });

  test.each([
    ['throws', fail, 'broken'],
    ['rejects', async () => fail(), "The adapter's restore() threw: broken"],
    ['never ends', () => (queueMicrotask(() => vi.advanceTimersByTime(5_000)), new Promise(() => {})), 'not finished'],
  ])('restore %s', async (_, once, notice) => {
    const box = connectBox((it) => ({ restore: vi.fn((state) => it.set(state)).mockImplementationOnce(once as any) }));
    box.set({ n: 1 });
    await jump(0).catch(() => {});
    expect(notices()).toContain(notice);
    await jump(null);
    box.set({ n: 2 });
    expect([watched().log!.stateAt(1), watched().log!.head, notices()]).toEqual([{ n: 1 }, { n: 2 }, '']);
  });

  test('read reports', () => {
    const box = connectBox((it) => ({ read: () => (it.set(it.state), it.state) }));
    box.set({ n: 1 });
    expect([watched().log!.head, notices()]).toEqual([{ n: 1 }, expect.stringContaining('loop')]);
  });

  test('subscribe never returns', () => {
    connectBox(() => ({
      subscribe(report) {
        for (;;) report();
      },
    }));
    expect(notices()).toContain('loop');
  });

  test.each([
    ['with no change', (state) => state],
    ['with changes', ({ n }) => ({ n: n + 1 })],
  ])('it reports %s for as long as it is heard', async (_, next) => {
    const box = connectBox();
    while (box.listeners.size > 0) box.set(next(box.state));
    box.set({ n: -1 });
    vi.advanceTimersByTime(1_000);
    const { log, present } = line.connection.router;
    expect([log.head, box.listeners.size, present.notices.get('adapter')]).toEqual([
      { n: -1 },
      1,
      expect.stringContaining('reported in a loop'),
    ]);
  });

  test('it answers every undo of a lock with a write', async () => {
    const box = connectBox((it) => ({ restore: (state) => (it.set(state), it.set({ n: state.n + 10 })) }));
    await lock();
    box.set({ n: 1 });
    expect([watched().status.blocked, watched().log!.head]).toEqual([4, box.state]);
  });

  test('it does so from a promise', async () => {
    const box = connectBox((it) => ({ restore: async (state) => (it.set(state), it.set({ n: state.n + 10 })) }));
    await lock();
    box.set({ n: 1 });
    await quiet();
    expect([watched().status.blocked, watched().log!.head]).toEqual([4, box.state]);
  });

  test('it returns one object, changed in place', async () => {
    const box = connectBox((it) => ({ restore: (state) => it.set(Object.assign(it.state, state)) }), { list: [] });
    for (const item of ['a', 'b', 'c']) box.set((box.state.list.push(item), box.state));
    expect(notices()).toContain('list in place');
    await jump(2);
    expect(box.state).toEqual({ list: ['a', 'b'] });
    await jump(null);
    expect(box.state).toEqual({ list: ['a', 'b', 'c'] });
  });

  test.each([
    ["immer's", [{ op: 'replace', path: ['list', 0], value: 2 }]],
    ['none', []],
    ['no', 'list'],
  ])('it gives %s patches', (_, patches) => {
    const box = connectBox(undefined, { list: [1] });
    box.set({ list: [2] }, { patches });
    expect([watched().log!.stateAt(0), watched().log!.head]).toEqual([{ list: [1] }, { list: [2] }]);
    expect(notices()).toContain('patches do not lead');
  });
});

test('the panel accepts a kind that it has never heard of, from a page and in a file', async () => {
  connectBox();
  line.inject(
    JSON.stringify({ version: 1, type: 'status', store: 'new', status: { ...watched().status, kind: 'toString' } }),
  );
  expect(line.hub.stores.map(({ status }) => status.kind)).toEqual(['generic', 'toString']);
  const released = readFileSync('bridge/inspector/testing/released/session-v1.json', 'utf8');
  const later = released.replace(/"kind":"\w+"/, '"kind":"from-the-future"');
  vi.useRealTimers();
  const { store } = await readSession(new Blob([later]), '', noPause);
  expect(store.status.kind).toBe('from-the-future');
});
