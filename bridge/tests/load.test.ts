// @vitest-environment happy-dom
import { Store } from 'mcrel/vanilla';
import { beforeEach, expect, test, vi } from 'vitest';
import { UserData } from '../core/codec/encoder';
import { Money, sampleLine } from './sample';
import { wire } from './wire';

beforeEach(() => {
  vi.useFakeTimers();
  sessionStorage.clear();
});

function load(live, options, isTrial = false) {
  const saved = sampleLine().line.watched.log!.head;
  const store = new Store<any>(live);
  const line = wire(store, options);
  line.settle();
  return { store, reply: line.request({ name: 'load', state: new UserData(saved), label: 'Load', isTrial }) };
}

test("a load keeps the app's functions and secrets, and revives classes and built-ins", async () => {
  const live = { save: () => {}, extra: () => {}, auth: { token: 'LIVE' } };
  const { store, reply } = load(live, {
    revive: (name, { cents }) => (name === 'Money' ? new Money(cents) : undefined),
  });
  await reply;
  const state = store.getState();
  expect([state.save, state.extra, state.auth.token]).toEqual([live.save, live.extra, 'LIVE']);
  expect([state.price, state.bytes, state.link.href, state.at]).toStrictEqual([
    new Money(7),
    Uint8Array.of(1, 2),
    'https://example.com/',
    new Date(1),
  ]);
  expect(state.home).toBe(state.work);
});

test('a trial lists what cannot be restored, and leaves the app alone', async () => {
  const live = {};
  const { store, reply } = load(live, {}, true);
  expect(await reply).toEqual([
    'odd[5]: it is a new symbol with the same description',
    'price: no revive hook knows Money, so it becomes a plain object',
    'save: the function save was not saved, so it will be undefined',
    'auth.token: it was redacted, so it will be undefined',
  ]);
  expect(store.getState()).toBe(live);
});

test('a kept state keeps what the app changed, and follows the code for the rest', async () => {
  const first = new Store<any>({ n: 0, byId: { a: 1 }, title: 'old', dropped: 1 });
  const line = wire(first);
  line.settle();
  await line.request({ name: 'toggle', toggle: 'persist', on: true });
  first.replaceState({ n: 5, byId: { b: 2 }, title: 'old', dropped: 1 });
  line.connection.leavePage();
  const second = new Store({ n: 0, byId: { a: 1 }, title: 'new', added: true });
  wire(second);
  expect(second.getState()).toEqual({ n: 5, byId: { b: 2 }, title: 'new', added: true });
});

test('a state too large to keep says so', async () => {
  const line = wire(new Store({ texts: Array.from({ length: 6 }, () => 'x'.repeat(1e6)) }));
  line.settle();
  await expect(line.request({ name: 'toggle', toggle: 'persist', on: true })).rejects.toThrow('does not fit');
});
