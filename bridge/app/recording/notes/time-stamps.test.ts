// @vitest-environment happy-dom
import { expect, test, vi } from 'vitest';
import { TimeStamps } from './time-stamps';

test('an entry is stamped at once, and the rest of a burst as one span', () => {
  vi.useFakeTimers();
  const stamped: unknown[] = [];
  vi.stubGlobal('console', { ...console, timeStamp: (label) => stamped.push(label) });
  const stamps = new TimeStamps({ name: 'cart', hidesLabels: false, censor: (text) => text.replace('secret', '…') });
  const add = (seq) => stamps.add({ seq, time: Date.now(), label: 'add secret', changes: [], details: undefined });
  add(1);
  expect(stamped).toEqual(['#1 add …']);
  for (let seq = 2; seq <= 1000; seq++) add(seq);
  vi.runAllTimers();
  add(1001);
  expect(stamped.slice(199)).toEqual(['#200 add …', '#201 to #1000', '#1001 add …']);
});
