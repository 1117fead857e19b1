// @vitest-environment happy-dom
import { legacy_createStore as createStore } from 'redux';
import { afterEach, expect, test, vi } from 'vitest';
import { createEnhancer } from '../redux-api/enhancer';
import { driveLatest } from '../testing/registry';
import { resetPage } from '../testing/travel';

vi.mock('../link/registry', () => import('../testing/registry'));
afterEach(resetPage);
afterEach(() => sessionStorage.clear());

/** A list with a row for each letter of `ids`. */
function openList(ids, options = {}, toRow = (id): unknown => ({ id })) {
  const reducer = (rows: any[] = [], { type, id }: any) =>
    type === 'add' ? [...rows, toRow(id)] : type === 'reverse' ? rows.toReversed() : rows;
  const store = createStore(reducer, createEnhancer(options) as any);
  const add = (letters) => [...letters].forEach((id) => store.dispatch({ type: 'add', id }));
  add(ids);
  const driver = driveLatest();
  const remove = (place, pierce) =>
    driver.run({ name: 'edit', place: { ...place, address: [{ pierce }] }, edit: { op: 'remove' } });
  return {
    store,
    add,
    remove,
    shown: () =>
      store
        .getState()
        .map((row) => row.id ?? row)
        .join(''),
    ...driver,
  };
}

test.each([
  ['a recorded state', { seq: 3, isPreview: false }, 'c'],
  ["the preview's own state", { seq: 3, isPreview: true }, 'b'],
  ['the last entry, by an older panel', { seq: 3 }, 'b'],
])('during a preview, the second row of %s is the one that is deleted', async (_, place, left) => {
  const { run, remove, shown } = openList('abc');
  await run({ name: 'skip', seqs: [1] });
  await remove(place, 1);
  expect(shown()).toBe(left);
});

test('a row that the preview lacks, or that has no key to find it by, is a conflict', async () => {
  for (const [toRow, index] of [
    [undefined, 0],
    [(id) => id, 1],
  ] as const) {
    const { run, remove, shown } = openList('abc', {}, toRow);
    await run({ name: 'skip', seqs: [1] });
    await expect(remove({ seq: 3, isPreview: false }, index)).rejects.toThrow('not in the state that the app shows');
    expect(shown()).toBe('bc');
  }
});

test('an edit finds its row after a subscriber has moved it', async () => {
  const { store, jump, remove, shown } = openList('abcd');
  const stop = store.subscribe(() => (stop(), store.dispatch({ type: 'reverse' })));
  await jump(3);
  await remove({ seq: 3 }, 0);
  expect(shown()).toBe('cb');
});

test('the history runs through a branch whose origin has been dropped', async () => {
  const { add, jump, run, shown, travel } = openList('abcde', { maxAge: 6 });
  await jump(1);
  await run({ name: 'continue', seq: null });
  add('xyz');
  await run({ name: 'recompute', on: true });
  expect([shown(), travel.stay!.rerun!.firstDifference]).toEqual(['axyz', null]);
});

test('a plan whose entry has been dropped is refused with the reason', async () => {
  const { add, run } = openList('abc', { maxAge: 5 });
  await run({ name: 'skip', seqs: [1] });
  add('wxyz');
  await expect(run({ name: 'skip', seqs: [1, 3] })).rejects.toThrow('#1 is no longer in the history');
});

test('a run starts after a preview that became the present', async () => {
  const { add, run, shown } = openList('abc');
  await run({ name: 'skip', seqs: [2] });
  await run({ name: 'continue', seq: null });
  add('de');
  await expect(run({ name: 'skip', seqs: [1] })).rejects.toThrow('a preview became the present at #4');
  await run({ name: 'recompute', on: true });
  await run({ name: 'skip', seqs: [5] });
  expect(shown()).toBe('ace');
});

test('an action that comes during a preview is kept by Commit', async () => {
  const { add, run, shown } = openList('abc');
  await run({ name: 'skip', seqs: [2] });
  add('d');
  await run({ name: 'commit' });
  expect(shown()).toBe('acd');
});

test.each(['a pause in recording', 'a Revert'])('a skip across %s is right, or is refused', async (between) => {
  const reducer = (state = { total: 0, other: 0 }, { type, by }: any) =>
    by ? { ...state, [type]: state[type] + by } : state;
  const store = createStore(reducer, createEnhancer() as any);
  const { run } = driveLatest();
  for (const [type, by] of [
    ['total', 1],
    ['other', 5],
    ['total', 10],
  ])
    store.dispatch({ type, by } as any);
  if (between === 'a Revert') await run({ name: 'revert', seq: 3 });
  else {
    await run({ name: 'toggle', toggle: 'paused', on: true });
    store.dispatch({ type: 'total', by: -10 });
  }
  await expect(run({ name: 'skip', seqs: [1] })).rejects.toThrow('cannot be run past #4');
  await run({ name: 'skip', seqs: [2] });
  expect(store.getState()).toEqual({ total: 1, other: 0 });
});
