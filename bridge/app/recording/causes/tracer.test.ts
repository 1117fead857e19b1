import { Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { STACK_GOES_ON } from '../../../core/log/entry';
import { fromMcrel } from '../../adapters/mcrel';
import { Reports } from '../../travel/reports';
import { WriteRouter } from '../../travel/write-router';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function connect(options = {}) {
  const store = new Store<any>({ n: 0 });
  const adapter = fromMcrel(store);
  const router = new WriteRouter(adapter, { maxEntries: 10_000, ...options }, { onEntry() {}, onStatus() {} });
  new Reports(router);
  const latest = () => router.log.at(router.log.last)!.details!;
  function bump(label = 'bump') {
    store.setState(({ n }) => ({ n: n + 1 }), label);
    return latest();
  }
  return { store, router, bump, latest };
}

const burst = (bump) => Array.from({ length: 2_000 }, () => bump());

test('the first update has its call site, with no option and no panel', () => {
  expect(connect().bump().stack!.split('\n')[0]).toMatch(/at (Object\.)?bump .*tracer\.test\.ts/);
});

test('a burst goes without call sites and says so, but its odd update and a later one have them', () => {
  const { bump } = connect();
  const details = burst(bump);
  expect(details.filter(({ stack }) => stack).length).toBeLessThan(250);
  expect(details.at(-1)).toEqual({ untraced: 'burst' });
  expect(bump('odd').stack).toContain('bump');
  vi.advanceTimersByTime(50);
  expect(bump().stack).toContain('bump');
});

test('trace turns call sites on for all updates or off, and traceLimit counts frames', () => {
  expect(burst(connect({ trace: true }).bump).every(({ stack }) => stack)).toBe(true);
  expect(connect({ trace: false }).bump()).toEqual({ untraced: 'off' });
  expect(connect({ traceLimit: 2 }).bump().stack!.split('\n').slice(2)).toEqual([STACK_GOES_ON]);
});

test('an update that throws is one failed entry, and its caller gets the same error', () => {
  const { store, router, latest } = connect();
  const error = new TypeError('no such row');
  const fail = () => {
    throw error;
  };
  expect(() => store.batch(() => store.setState(fail, 'Rename'))).toThrow(error);
  expect([router.log.last, router.log.at(1)!.label, router.log.at(1)!.changes]).toEqual([1, 'Rename', []]);
  expect(latest()).toMatchObject({
    error: 'TypeError: no such row',
    errorStack: expect.stringMatching(/^ +at .*tracer\.test/),
  });
  expect(latest().stack!.split('\n')[0]).toContain('tracer.test.ts');
});
