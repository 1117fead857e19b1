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
  expect(() => revert(logOf([a, b], [{ ...a, done: true }, b], [b]), 1)).toThrow(
    'Conflict at [0]: its item is no longer there',
  );
});

test('a replayed append appends again, unless that would repeat a key', () => {
  expect(replay(logOf(['a'], ['a', 'b'], ['a', 'b', 'c']), 1)).toEqual(['a', 'b', 'c', 'b']);
  expect(replay(logOf([a], [a, b], [a, c]), 1)).toEqual([a, c, b]);
  expect(() => replay(logOf([a], [a, b], [a, b, c]), 1)).toThrow('Conflict at [1]: that item is in the list already');
});

test('a replayed removal takes its own item or none', () => {
  expect(replay(logOf([a, b], [b], [c, b, a]), 1)).toEqual([c, b]);
  expect(() => replay(logOf([a, b], [b], [c, b]), 1)).toThrow('Conflict at [0]: its item is no longer there');
});

test('a sort is undone with later edits kept, but not after another sort', () => {
  const done = { ...b, done: true };
  expect(revert(logOf([a, b, c], [c, b, a], [c, done, a]), 1)).toEqual([a, done, c]);
  expect(() => revert(logOf([a, b, c], [c, b, a], [b, c, a]), 1)).toThrow('its order has changed since #1');
  expect(replay(logOf([a, b, c], [c, b, a], [b, c, a]), 1)).toEqual([c, b, a]);
});

test('an item with no key is followed through the history, and not guessed at after a refetch', () => {
  const [x, y] = ['x', 'y'].map((text) => ({ text, done: false }));
  const states = [
    [x, y],
    [{ ...x, done: true }, y],
  ];
  const renamed = { text: 'x!', done: true };
  expect(revert(logOf(...states, [renamed, y], [y, renamed]), 1)).toEqual([y, { text: 'x!', done: false }]);
  expect(() => revert(logOf(...states, [{ ...y, done: true }, renamed]), 1)).toThrow('itemKeys');
});

test('a cell of a grid is known by its place', () => {
  expect(
    replay(
      logOf(
        [
          [1, 2],
          [3, 4],
        ],
        [
          [1, 9],
          [3, 4],
        ],
        [
          [1, 5],
          [3, 4],
        ],
      ),
      1,
    ),
  ).toEqual([
    [1, 9],
    [3, 4],
  ]);
});

test('reverting the last entry gives the state before it', () => {
  const property = fc.property(value, fc.array(edit, { minLength: 1, maxLength: 3 }), (start, edits) => {
    const end = edits.reduce((state, change) => change(state), start);
    expect(ordered(revert(logOf(start, end), 1))).toStrictEqual(ordered(start));
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});
