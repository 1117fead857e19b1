// @vitest-environment happy-dom
import { afterEach, describe, expect, test, vi } from 'vitest';
import { connect } from '../redux-api/connect';
import { CHANGES, open } from '../testing/stores';
import { endVisits } from '../testing/visit';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(endVisits);
afterEach(() => sessionStorage.clear());

describe('a library that reports only states', () => {
  const kind = 'zustand with devtools';

  test('has a conflict listed and not applied, until the user applies it', async () => {
    const store = open(kind, { title: 'a', mail: 0 });
    store.set({ title: 'b' });
    await store.jump(0);
    store.set({ title: 'c', mail: 1 }, 'reply');
    await store.jump(null);
    expect([store.read(), store.log.at(2).details.visit]).toEqual([{ title: 'b', mail: 1 }, 'conflicted']);
    const [conflict] = (await store.run({ name: 'writes' })).conflicts;
    expect(conflict).toMatchObject({ name: 'reply', path: 'title', written: { value: 'c' }, present: { value: 'b' } });
    await store.run({ name: 'conflicts', ids: [conflict.id], apply: true });
    expect([store.read().title, store.labels().at(-1), store.travel.ledger.conflicts.size]).toEqual([
      'c',
      'Apply title',
      0,
    ]);
  });

  test('has a write listed that changed nothing in the past', async () => {
    const store = open(kind, { user: null });
    store.set({ user: 'signed in' });
    await store.jump(0);
    store.set({ user: null }, 'expire');
    await store.jump(null);
    expect((await store.listed()).conflicts).toMatchObject([{ name: 'expire', isUnknown: true }]);
  });

  test('has a conflict applied to its own row, or refused once the log cannot tell where that is', async () => {
    const store = open(kind, { rows: [{ id: 'a', x: 'old', y: 'old' }] });
    store.set({ rows: [{ id: 'a', x: 'mine', y: 'mine' }] });
    await store.jump(0);
    store.set({ rows: [{ id: 'a', x: 'theirs', y: 'theirs' }] });
    await store.jump(null);
    store.write(CHANGES.prepend(0, 'b'), 'prepend');
    const [x, y] = (await store.listed()).conflicts;
    await store.run({ name: 'conflicts', ids: [x.id], apply: true });
    await store.run({ name: 'clear' });
    await expect(store.run({ name: 'conflicts', ids: [y.id], apply: true })).rejects.toThrow('have been dropped');
    expect(store.read().rows).toEqual([
      { id: 'b', text: '' },
      { id: 'a', x: 'theirs', y: 'mine' },
    ]);
  });

  test('has a counter moved by its step, marked as a guess, but not by a write with another label', async () => {
    const store = open(kind, { ticks: 0 });
    for (let times = 0; times < 5; times++) store.write(CHANGES.tick(), 'tick');
    await store.jump(0);
    store.write(CHANGES.tick(), 'tick');
    store.set({ ticks: 1 }, 'start at one');
    await store.jump(null);
    expect([store.read().ticks, store.log.at(6).details.visit, store.travel.ledger.conflicts.size]).toEqual([
      6,
      'guessed',
      1,
    ]);
  });

  test('has a flag that the first reply may have cleared listed as a doubt', async () => {
    const store = open(kind, { loading: false, rows: [] });
    store.set({ loading: true }, 'ask');
    await store.jump(0);
    store.set({ loading: false, rows: [{ id: 1 }] }, 'receive');
    await store.jump(null);
    expect(store.read()).toEqual({ loading: true, rows: [{ id: 1 }] });
    expect((await store.run({ name: 'writes' })).conflicts).toMatchObject([{ path: 'loading', isDoubt: true }]);
  });

  test.each([false, true])('keeps the conflicts of two rows that held one index in turn (paused: %s)', async (on) => {
    const store = open(kind, { rows: [0, 1].map((at) => ({ id: `first ${at}`, text: '' })) });
    for (const at of [0, 1]) store.write(CHANGES.edit(at, 'mine'), 'edit');
    await store.jump(0);
    await store.run({ name: 'toggle', toggle: 'paused', on });
    store.write(CHANGES.edit(1, 'second'), 'reply');
    store.write(CHANGES.prepend(0, 'new'), 'prepend');
    store.write(CHANGES.edit(0, 'first'), 'reply');
    await store.jump(null);
    await store.run({ name: 'conflicts', ids: null, apply: true });
    expect(store.read().rows.map(({ text }) => text)).toEqual(['', 'first', 'second']);
  });

  test.each([
    ['search', [{ id: 2 }], 'conflicted'],
    ['receive', [{ id: 2 }, { id: 3 }], 'guessed'],
  ])('has an item over an empty past taken by what %s did before', async (label, rows, visit) => {
    const store = open(kind, { rows: [] });
    for (const id of [1, 2]) store.set({ rows: [{ id }] }, 'search');
    await store.jump(0);
    store.set({ rows: [{ id: 3 }] }, label);
    await store.jump(null);
    expect([store.read().rows, store.log.at(3).details.visit]).toEqual([rows, visit]);
  });

  test('has a busy flag cleared by an action that sets and clears it under one label', async () => {
    const store = open(kind, { loading: false, page: 0 });
    for (const fields of [{ loading: true }, { loading: false, page: 1 }, { loading: true }]) store.set(fields, 'load');
    await store.jump(2);
    store.set({ loading: false, page: 2 }, 'load');
    await store.jump(null);
    expect([store.read(), store.log.at(4).details.visit]).toEqual([{ loading: false, page: 2 }, 'guessed']);
  });
});
