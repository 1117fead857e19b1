// @vitest-environment happy-dom
import { Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pageBudget } from '../app/recording/history/budget';
import { resetPage } from '../app/testing/travel';
import { wire } from './wire';

beforeEach(() => void vi.useFakeTimers());
afterEach(resetPage);

/** Each text counts for about twice its length. */
function open(options, length = 5_000) {
  const store = new Store<any>({ text: '' });
  const line = wire(store, options);
  line.settle();
  let count = 0;
  function poll(times, size = length) {
    for (let done = 0; done < times; done++) store.setState({ text: String(++count).padEnd(size, '.') });
    line.settle();
  }
  return { store, line, poll, kept: () => [line.connection.router.log.size, line.watched.log!.size] };
}

test('the oldest entries leave the page and the panel, which is told why', async () => {
  const { store, line, poll, kept } = open({ maxBytes: 100_000 });
  for (let round = 0; round < 20; round++) poll(5);
  for (const size of kept()) expect([size > 5, size < 12]).toEqual([true, true]);
  expect([line.watched.status.droppedBy, line.watched.droppedCount]).toEqual(['maxBytes', 101 - kept()[1]]);
  await line.request({ name: 'jump', seq: 97 });
  expect(parseInt(store.getState().text)).toBe(97);
});

test('an action counts, though it changes nothing', () => {
  const { line } = open({ maxBytes: 100_000 });
  const { listing } = line.connection.router;
  for (let done = 0; done < 50; done++) listing.append({}, [], 'x', { action: { payload: '.'.repeat(10_000) } });
  expect(listing.log.last - listing.oldest).toBeLessThan(5);
});

test("a busy store pushes out another's older entries before its own", () => {
  const quiet = open({ maxBytes: 100_000 });
  quiet.poll(6);
  const busy = open({});
  busy.poll(8);
  quiet.line.settle();
  expect([quiet.line.watched.droppedCount > 0, busy.line.watched.droppedCount]).toEqual([true, 0]);
  expect(quiet.line.watched.log!.head).toEqual(quiet.store.getState());
});

test('the default is 64 MB, and maxEntries lifts it', () => {
  const sizes = [{}, { maxEntries: 1_000 }].map((options) => {
    const store = new Store({ bytes: new ArrayBuffer(0) });
    const { log } = wire(store, options).connection.router;
    for (let done = 0; done < 100; done++) store.setState({ bytes: new ArrayBuffer(1e6 + done) });
    return log.size;
  });
  expect([sizes[0] > 30, sizes[0] < 65, sizes[1]]).toEqual([true, true, 101]);
});

test('a change that is larger than the budget shows, and can be jumped over', async () => {
  const { store, line, poll } = open({ maxBytes: 100_000 });
  poll(1, 500_000);
  poll(1, 10);
  expect(line.watched.log!.stateAt(1).text).toHaveLength(500_000);
  await line.request({ name: 'jump', seq: 1 });
  expect(store.getState().text).toHaveLength(500_000);
  await line.request({ name: 'jump', seq: null });
  expect(store.getState().text).toBe('2.........');
});

test('the present comes back after the shown entry was dropped', async () => {
  const { store, line, poll } = open({ maxBytes: 100_000 });
  poll(2);
  await line.request({ name: 'jump', seq: 1 });
  poll(50);
  expect(line.watched.log!.first).toBeGreaterThan(1);
  await line.request({ name: 'jump', seq: null });
  expect(parseInt(store.getState().text)).toBe(52);
});

test('a secret is remembered while a kept value holds it, and no longer', () => {
  const { store, line } = open({ maxBytes: 100_000, redact: ['token'] });
  store.setState({ token: 'first-secret', header: 'Bearer first-secret' });
  for (let done = 0; done < 5_000; done++) store.setState({ token: `token-${done}-end` });
  const { secrets } = pageBudget();
  expect(['first-secret', 'token-0-end', 'token-4999-end'].map((text) => secrets.isIn(text))).toEqual([
    true,
    false,
    true,
  ]);
  line.settle();
  expect(line.posted.join()).not.toMatch(/first-secret|token-\d/);
});

test('preserved logs share one budget, and the latest keeps its entries', () => {
  const { line, poll } = open({ maxBytes: 100_000 });
  line.hub.setPreserveLog(true);
  poll(7);
  const later = open({});
  later.poll(7);
  line.hub.add(later.line.watched);
  later.line.watched.lose('gone');
  line.inject(undefined);
  expect([line.watched.droppedCount > 0, later.line.watched.droppedCount]).toEqual([true, 0]);
});
