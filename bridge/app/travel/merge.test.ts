import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edit, SEED, value } from '../../core/testing/values';
import { copyData } from '../../core/values/copy';
import { deepEqual } from '../../core/values/equal';
import { formatPath } from '../../core/values/path';
import { mergeWrite } from './merge';

const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((id) => ({ id, done: false }));
const done = (row) => ({ ...row, done: true });

test.each([
  ['an edit finds its row after a sort', [a, b], [done(a), b], [c, b, a], [c, b, done(a)], []],
  ['an append goes to the end', [a], [a, d], [a, b, c], [a, b, c, d], []],
  ['an insertion stays after its neighbour', [a, b], [a, d, b], [c, a, b], [c, a, d, b], []],
  ['a removal finds its row', [a, b], [b], [c, a, b], [c, b], []],
  ['a refetch adds only the rows that are new', [a], [a, b, d], [a, b, c], [a, b, c, d], []],
  ['rows over an empty list may be added or new, and so conflict', [], [d], [a], [a], ['(root)']],
  ['a sliding window slides', [1, 2, 3], [2, 3, 9], [3, 4, 5], [3, 4, 5, 9], []],
  ['the same value is no conflict', { s: 'x' }, { s: 'y' }, { s: 'y' }, { s: 'y' }, []],
  ['Set members come and go', new Set([1]), new Set([2]), new Set([1, 3]), new Set([3, 2]), []],
  ['an edit of a deleted row conflicts', [a, b], [done(a), b], [b], [b], ['[1]']],
  ['a removal of an edited row conflicts', [a, b], [b], [done(a), b], [done(a), b], ['[0]']],
  ['a sort of a changed list conflicts', [a, b], [b, a], [a, b, c], [a, b, c], ['(root)']],
  ['a new list with no ids conflicts', [], ['x', 'y'], ['z'], ['z'], ['(root)']],
  ['a new list in the place of a filled one conflicts', [a], [d], [b, c], [b, c], ['(root)']],
  ['a poll does not repeat an item with no id', ['x'], ['x', 'y'], ['x', 'y'], ['x', 'y'], ['[2]']],
  ['a number that may be a lost count conflicts', { n: 0 }, { n: 1 }, { n: 1 }, { n: 1 }, ['n']],
  ['a conflict leaves the rest applied', { s: 1, t: 1 }, { s: 2, t: 2 }, { s: 3, t: 1 }, { s: 3, t: 2 }, ['s']],
])('%s', (_, past, written, present, expected, conflicts) => {
  const { state, clashes } = mergeWrite(past, written, present);
  expect([state, clashes.map(({ change }) => formatPath(change.path))]).toEqual([expected, conflicts]);
});

test('on a present that equals the past, the result is the write', () => {
  const property = fc.property(value, edit, (past, change) => {
    const written = change(past);
    const { state, clashes } = mergeWrite(past, written, copyData(past));
    expect([state, clashes]).toEqual([written, []]);
  });
  fc.assert(property, { seed: SEED, numRuns: 2_000 });
});

test('any write can be merged into any present, which is left as it was', () => {
  const property = fc.property(value, edit, fc.array(edit, { maxLength: 3 }), (past, change, later) => {
    const present = later.reduce((state, next) => next(state), past);
    const before = copyData(present);
    mergeWrite(past, change(past), present);
    expect(deepEqual(present, before)).toBe(true);
  });
  fc.assert(property, { seed: SEED, numRuns: 2_000 });
});
