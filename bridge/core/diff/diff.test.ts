import fc from 'fast-check';
import { applyPatches, invertPatches } from 'mcrel/vanilla';
import { expect, test } from 'vitest';
import { edit, ordered, SEED, value } from '../testing/values';
import { formatPath } from '../values/path';
import { diff } from './diff';

/** Checks replay and reversal, and returns the changes in brief. */
function changesBetween(before, after) {
  const changes = diff(before, after);
  expect(ordered(applyPatches(before, changes))).toStrictEqual(ordered(after));
  expect(ordered(applyPatches(after, invertPatches(changes)))).toStrictEqual(ordered(before));
  return changes.map(({ op, path, move }) => `${move === undefined ? op : `move-${op}`} ${formatPath(path)}`);
}

const rows = Array.from({ length: 100 }, (_, id) => ({ id, done: false }));
const withHole = (items, index) => (delete items[index], items);

test.each([
  ['an append', [...rows, { id: 100 }], ['add [100]']],
  ['a prepend', [{ id: -1 }, ...rows], ['add [0]']],
  ['a filter', rows.filter(({ id }) => id !== 3 && id !== 70), ['remove [70]', 'remove [3]']],
  ['a sliding window', [...rows.slice(1), { id: 100 }], ['remove [0]', 'add [99]']],
  ['a changed row', rows.map((row) => (row.id === 5 ? { ...row, done: true } : row)), ['replace [5].done']],
  ['a move', [...rows.slice(1), rows[0]], ['move-remove [0]', 'move-add [99]']],
  ['fetched again', structuredClone([{ id: -1 }, ...rows]), ['add [0]']],
  ['a hole', withHole([...rows], 4), ['replace (root)']],
])('narrows a replaced array: %s', (_, after, expected) => {
  expect(changesBetween(rows, after)).toEqual(expected);
});

test.each([1, 4, 50, 99])('moves only the untouched row, when it passes %i edited ones', (id) => {
  const edited = rows.filter((row) => row.id !== id).map((row) => ({ ...row, done: true }));
  for (const after of [
    [rows[id], ...edited],
    [...edited, rows[id]],
  ]) {
    const moves = changesBetween(rows, after).filter((change) => change.startsWith('move-add'));
    expect(moves).toHaveLength(after[id] === rows[id] ? 0 : 1);
  }
});

test('shows a toggled flag among equal flags as one replacement', () => {
  expect(changesBetween([true, false, false, true], [true, true, false, true])).toEqual(['replace [1]']);
});

test('narrows Maps and Sets, and sees a Date move', () => {
  const before = { map: new Map([['a', 1]]), set: new Set([1]), at: new Date(0) };
  const after = { map: new Map(before.map).set('b', 2), set: new Set([1, 2]), at: new Date(1) };
  expect(changesBetween(before, after)).toEqual(['add map["b"]', 'add set[2]', 'replace at']);
});

test('keeps a class instance whole', () => {
  class Money {
    amount = 1;
  }
  const [before, after] = [new Money(), new Money()];
  const [change, ...rest] = diff({ price: before }, { price: after });
  expect([change.previous === before, change.value === after, rest]).toEqual([true, true, []]);
});

test('ends on cycles and on branches shared 2^40 times', () => {
  const cycle = (n) => {
    const node: any = { n };
    return (node.self = node);
  };
  const ladder = (n) => Array.from({ length: 40 }).reduce((below) => ({ left: below, right: below }), { n });
  expect(diff(cycle(1), cycle(2))).toHaveLength(2);
  expect(diff(ladder(1), ladder(2))).toHaveLength(41);
});

test('any edits replay and reverse exactly, key order included', () => {
  const property = fc.property(value, fc.array(edit, { maxLength: 4 }), (start, edits) => {
    changesBetween(
      start,
      edits.reduce((state, change) => change(state), start),
    );
  });
  fc.assert(property, { seed: SEED, numRuns: 1_500 });
});

test('any two lists replay and reverse exactly', () => {
  const item = fc.oneof(fc.nat(5), fc.constantFrom(...rows.slice(0, 20)), fc.record({ id: fc.nat(20), n: fc.nat(1) }));
  const list = fc.array(item, { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(list, list, (before, after) => void changesBetween(before, after)),
    { seed: SEED, numRuns: 1_000 },
  );
});
