import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edit, ordered, SEED, value } from '../testing/values';
import { copyData } from './copy';
import { isCopyable } from './kind';
import { shareUnchanged } from './share';

const copy = (state) => copyData(state, undefined, isCopyable);

test('gives what was wanted, key order included, and the very same state where nothing differs', () => {
  const property = fc.property(value, edit, (held, change) => {
    const wanted = copy(change(held));
    expect(ordered(shareUnchanged(wanted, held))).toStrictEqual(ordered(wanted));
    expect(shareUnchanged(copy(held), held)).toBe(held);
  });
  fc.assert(property, { seed: SEED, numRuns: 1_000 });
});

test('keeps equal branches beside a changed one, and ends on a cycle', () => {
  const make = (n) => {
    const state: any = { n, rows: [{ id: 1 }, { id: 2, n }] };
    return Object.assign(state, { self: state });
  };
  const held = make(0);
  const shared: any = shareUnchanged(make(1), held);
  expect([shared.n, shared.rows[0] === held.rows[0], shared.rows[1].n]).toEqual([1, true, 1]);
});
