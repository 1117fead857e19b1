// @vitest-environment happy-dom
import fc from 'fast-check';
import { proxy, snapshot, subscribe } from 'valtio/vanilla';
import { devtools as valtioDevtools } from 'valtio/vanilla/utils';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { driveLatest } from '../../testing/registry';
import { resetPage, quiet } from '../../testing/travel';
import { connect } from '../../redux-api/connect';

vi.mock('../../link/registry', () => import('../../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(resetPage);

describe('valtio', () => {
  async function openValtio(state, ...writes) {
    valtioDevtools(state, { enabled: true });
    for (const write of writes) await write();
    return driveLatest();
  }

  test('keeps every proxy in its place, also one that the past did not have, or had elsewhere', async () => {
    const [ann, bob, cy] = ['ann', 'bob', 'cy'].map((name) => proxy({ name }));
    const state = proxy<any>({ users: [ann, bob], picked: ann });
    const { jump, notices } = await openValtio(
      state,
      () => (state.picked = bob),
      () => state.users.unshift(cy),
      () => (state.later = { by: cy }),
    );
    await jump(0);
    expect(snapshot(state)).toStrictEqual({ users: [{ name: 'ann' }, { name: 'bob' }], picked: { name: 'ann' } });
    await jump(null);
    const places = [...state.users, state.picked, state.later.by];
    expect(places.map((user) => [ann, bob, cy].indexOf(user))).toEqual([2, 0, 1, 1, 2]);
    expect([places.map(({ name }) => name), notices.size]).toEqual([['cy', 'ann', 'bob', 'bob', 'cy'], 0]);
    expect(Object.getPrototypeOf(state)).toBe(Object.prototype);
  });

  test('keeps a write to a row that the past did not have', async () => {
    const state = proxy<any>({ todos: [] });
    const { jump, log } = await openValtio(state, () => state.todos.push({ id: 1, isSaved: false }));
    const [todo] = state.todos;
    await jump(0);
    todo.isSaved = true;
    await jump(null);
    expect([snapshot(state), log.head]).toEqual(
      Array.from({ length: 2 }, () => ({ todos: [{ id: 1, isSaved: true }] })),
    );
  });

  test('keeps such a write when a later jump brings the row back', async () => {
    const state = proxy<any>({ todos: [], n: 0 });
    const { jump } = await openValtio(
      state,
      () => state.todos.push({ id: 1, isSaved: false }),
      () => state.n++,
    );
    const [todo] = state.todos;
    await jump(0);
    todo.isSaved = true;
    await jump(1);
    expect(todo.isSaved).toBe(false);
    await jump(null);
    expect([state.todos[0] === todo, todo.isSaved]).toEqual([true, true]);
  });

  test('does not take the edits of an object that the app then dropped for late writes', async () => {
    const state = proxy<any>({ form: { title: 'first', text: '' }, rows: [{ id: 1, text: 'a' }], n: 0 });
    const { jump, labels, listed } = await openValtio(state, () => (state.n++, state.rows.push({ id: 2 })));
    await jump(0);
    await jump(null);
    state.form.text = state.rows[0].text = 'typed';
    await quiet();
    state.form = { title: 'second', text: '' };
    state.rows.shift();
    await quiet();
    const present = [snapshot(state), labels()];
    await jump(1);
    expect([state.form.text, state.rows[0].text]).toEqual(['', 'a']);
    await jump(null);
    expect([snapshot(state), labels(), (await listed()).conflicts]).toEqual([...present, []]);
  });

  test('keeps a reply to a row that a scrub took back through its history and out of the state', async () => {
    const state = proxy<any>({ todos: [] });
    const { jump } = await openValtio(
      state,
      () => state.todos.push({ id: 1, status: 'draft' }),
      () => (state.todos[0].status = 'saving'),
    );
    const [todo] = state.todos;
    for (const seq of [1, 0]) await jump(seq);
    todo.status = 'saved';
    await jump(null);
    expect(snapshot(state)).toEqual({ todos: [{ id: 1, status: 'saved' }] });
  });

  test('is left as it was by any series of jumps, and so are the rows that it has dropped', async () => {
    const edits = {
      prepend: ({ rows }, id) => rows.unshift({ id, meta: { tag: '' } }),
      tag: (_state, id, row) => row && (row.meta.tag = `tag ${id}`),
      drop: ({ rows }, _id, row, bin) => row && bin.push(...rows.splice(rows.indexOf(row), 1)),
      restore: ({ rows }, _id, _row, bin) => rows.push(...bin.splice(0, 1)),
    };
    const round = fc.tuple(
      fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat()), { minLength: 2, maxLength: 5 }),
      fc.array(fc.nat(), { minLength: 1, maxLength: 5 }),
    );
    const property = fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 3 }), async (rounds) => {
      const state = proxy<any>({ rows: [-1, -2].map((id) => ({ id, meta: { tag: '' } })) });
      const { jump, log } = await openValtio(state);
      const bin = [];
      for (const [steps, stops] of rounds) {
        for (const [name, at] of steps) await edits[name](state, log.last, state.rows[at % state.rows.length], bin);
        await quiet();
        const before = JSON.stringify([state, bin, log.last]);
        for (const stop of stops) await jump(stop % log.size);
        await jump(null);
        expect(JSON.stringify([state, bin, log.last])).toBe(before);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('keeps a write to a row that was added in the past', async () => {
    const state = proxy<any>({ todos: [], n: 0 });
    const { jump, log } = await openValtio(state, () => state.n++);
    await jump(0);
    const todo = proxy({ id: 1, isSaved: false });
    state.todos.push(todo);
    await vi.waitFor(() => expect(state.todos).toHaveLength(0));
    todo.isSaved = true;
    await jump(null);
    expect([todo.isSaved, log.head]).toEqual([true, { todos: [{ id: 1, isSaved: true }], n: 1 }]);
  });

  test('keeps classes and getters, from a state that starts empty', async () => {
    class Cart {
      count = 0;
      get double() {
        return this.count * 2;
      }
    }
    const state = proxy<any>({});
    const { jump } = await openValtio(
      state,
      () => (state.cart = new Cart()),
      () => state.cart.count++,
    );
    const { cart } = state;
    const heard = vi.fn();
    subscribe(state, heard);
    await jump(1);
    expect([state.cart === cart, cart.double]).toEqual([true, 0]);
    await jump(null);
    heard.mockClear();
    cart.count++;
    await quiet();
    expect([state.cart.double, heard.mock.calls.length]).toEqual([4, 1]);
  });
});
