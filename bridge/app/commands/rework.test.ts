import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diff } from '../../core/diff/diff';
import { Log } from '../../core/log/log';
import { edit, ordered, SEED, value } from '../../core/testing/values';
import { replay, revert } from './rework';

function logOf(...states) {
  const log = new Log(states[0], 1);
  for (const state of states.slice(1)) {
    log.push({ seq: log.last + 1, time: 0, label: undefined, changes: diff(log.head, state), details: undefined });
    log.settle(state);
  }
  return log;
}

const [a, b, c] = ['a', 'b', 'c'].map((id) => ({ id, done: false }));

test('a revert finds its item after later insertions and moves', () => {
  const done = { ...a, done: true };
  expect(revert(logOf([a, b], [done, b], [c, done, b], [c, b, done]), 1)).toEqual([c, b, a]);
});

test('a reverted removal goes back between its neighbours', () => {
  expect(revert(logOf([a, b], [a], [c, a]), 1)).toEqual([c, a, b]);
  expect(revert(logOf([a, b, c], [a, c], [a]), 1)).toEqual([a, b]);
});

test('a numeric Map key is not shifted like an index', () => {
  const map = (...entries) => new Map<number, string>(entries);
  expect(revert(logOf(map([5, 'old']), map([5, 'new']), map([5, 'new'], [1, 'x'])), 1)).toEqual(
    map([5, 'old'], [1, 'x']),
  );
});

test('a revert of a removed item is a conflict', () => {
  expect(() => revert(logOf([a, b], [{ ...a, done: true }, b], [b]), 1)).toThrow('Conflict at [0].done');
});

test('a replayed append appends again, and a replayed removal checks its item', () => {
  expect(replay(diff([a], [a, b]), [a], [a, b, c])).toEqual([a, b, c, b]);
  expect(() => replay(diff([a, b], [b]), [a, b], [c, b])).toThrow('Conflict at [0]: another item is there now');
});

test('reverting the last entry gives the state before it', () => {
  const property = fc.property(value, fc.array(edit, { minLength: 1, maxLength: 3 }), (start, edits) => {
    const end = edits.reduce((state, change) => change(state), start);
    expect(ordered(revert(logOf(start, end), 1))).toStrictEqual(ordered(start));
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});
