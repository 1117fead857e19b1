// @vitest-environment happy-dom
import { afterEach, describe, expect, test, vi } from 'vitest';
import { connect } from '../redux-api/connect';
import { CHANGES, open } from '../testing/stores';
import { resetPage } from '../testing/travel';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(resetPage);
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

  test('has a counter listed as a conflict, however it moved before', async () => {
    const store = open(kind, { ticks: 0 });
    for (let times = 0; times < 5; times++) store.write(CHANGES.tick(), 'tick');
    await store.jump(0);
    store.write(CHANGES.tick(), 'tick');
    await store.jump(null);
    expect([store.read().ticks, (await store.listed()).conflicts]).toMatchObject([5, [{ path: 'ticks' }]]);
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
});
