// @vitest-environment happy-dom
import { afterEach, describe, expect, test, vi } from 'vitest';
import { connect } from '../redux-api/connect';
import { open, STORES } from '../testing/stores';
import { resetPage } from '../testing/travel';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(resetPage);
afterEach(() => sessionStorage.clear());

describe.each(Object.keys(STORES))('two stores of %s', (kind) => {
  function openTwo() {
    const [cart, user] = [open(kind, { n: 0 }), open(kind, { n: 0 })];
    for (const n of [1, 2]) for (const store of [cart, user]) store.set({ n });
    return { cart, user, read: () => [cart.read().n, user.read().n] };
  }

  test('go to one moment from either, and come back together', async () => {
    const { cart, user, read } = openTwo();
    const shown: number[][] = [];
    for (const [store, seq] of [
      [cart, 0],
      [cart, 1],
      [user, 1],
      [cart, 2],
      [user, null],
    ] as const) {
      await store.jump(seq);
      shown.push(read());
    }
    expect(shown).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
      [2, 1],
      [2, 2],
    ]);
    expect([cart.travel.stay, user.travel.stay]).toEqual([undefined, undefined]);
  });

  test("drop what one's subscriber writes to the other, on the way there and back", async () => {
    const { cart, user } = openTwo();
    cart.listen(() => user.write((state) => ({ ...state, n: state.n + 10 }), 'follow'));
    await cart.jump(1);
    await cart.jump(null);
    expect([user.read(), user.log.head, user.travel.ledger.dropped.count]).toEqual([{ n: 2 }, { n: 2 }, 2]);
  });

  test('undo each branch as a whole, also where only one of them moved', async () => {
    const { cart, user, read } = openTwo();
    await user.jump(0);
    await user.run({ name: 'continue', seq: null });
    user.set({ n: 5 });
    for (const n of [6, 7]) cart.set({ n });
    await cart.jump(cart.log.last - 1);
    await cart.run({ name: 'continue', seq: null });
    expect(read()).toEqual([6, 5]);
    user.set({ n: 8 });
    await user.run({ name: 'undo-branch' });
    expect(read()).toEqual([7, 5]);
    await cart.run({ name: 'undo-branch' });
    expect([read(), cart.travel.left]).toEqual([[2, 2], undefined]);
  });

  test('both go on from the past when one is edited there', async () => {
    const { cart, user, read } = openTwo();
    await user.jump(1);
    await cart.run({ name: 'update', update: { n: 9 } });
    expect([read(), user.log.head]).toEqual([[9, 1], { n: 1 }]);
  });

  test('leave the other in the past when one is disconnected, and nothing behind when both are', async () => {
    const { cart, user, read } = openTwo();
    await cart.jump(0);
    cart.connection.withdraw();
    expect(read()).toEqual([2, 0]);
    user.connection.withdraw();
    expect([read(), cart.travel.page.isLive]).toEqual([[2, 2], true]);
  });

  test('leave a store that comes later its own writes', async () => {
    const { cart } = openTwo();
    await cart.jump(0);
    const later = open(kind, { n: 0 });
    later.set({ n: 1 });
    await cart.jump(null);
    expect(later.read()).toEqual({ n: 1 });
  });
});
