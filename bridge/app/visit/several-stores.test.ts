// @vitest-environment happy-dom
import { afterEach, describe, expect, test, vi } from 'vitest';
import { connect } from '../redux-api/connect';
import { countViews, open, STORES } from '../testing/stores';
import { asUser, endVisits, quiet } from '../testing/visit';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(endVisits);
afterEach(() => sessionStorage.clear());

describe.each(Object.keys(STORES))('a visit on %s', (kind) => {
  test('gives another store back its present, too', async () => {
    const other = open(kind, { views: 0, ticks: 0 });
    const store = open(kind, { page: 'a' });
    countViews(store, other);
    store.set({ page: 'b' });
    await quiet();
    await store.jump(0);
    other.set({ ticks: 1 });
    expect([other.read(), other.travel.isBystander]).toEqual([{ views: 2, ticks: 0 }, true]);
    await store.jump(null);
    expect([other.read(), other.travel.visit]).toEqual([{ views: 1, ticks: 1 }, undefined]);
  });

  test('lets the user write to such a store without keeping its echoes', async () => {
    const other = open(kind, { views: 0, isOpen: false });
    const store = open(kind, { page: 'a' });
    countViews(store, other);
    store.set({ page: 'b' });
    await quiet();
    await store.jump(0);
    asUser(() => other.set({ isOpen: true }));
    expect(other.read()).toEqual({ views: 2, isOpen: true });
    await store.jump(null);
    expect(other.read()).toEqual({ views: 1, isOpen: true });
  });

  test('keeps what an effect answers to a branch, though another store returns then', async () => {
    const other = open(kind, { n: 0 });
    const store = open(kind, { page: 'a', views: 0, n: 0 });
    countViews(store);
    store.set({ n: 1 });
    for (const each of [other, store]) await each.run({ name: 'jump', seq: 0, together: true });
    asUser(() => store.set({ page: 'b' }));
    await quiet();
    expect([store.read(), other.travel.visit]).toEqual([{ page: 'b', views: 1, n: 0 }, undefined]);
  });

  test('leaves a store that was only held its background writes, when the user branches', async () => {
    const other = open(kind, { views: 0, mail: [] });
    const store = open(kind, { page: 'a', n: 0 });
    countViews(store, other);
    store.set({ page: 'b' });
    await quiet();
    await store.jump(0);
    other.write((state) => ({ ...state, mail: [...state.mail, { id: 1 }] }), 'receive');
    asUser(() => store.set({ n: 1 }));
    await quiet();
    expect([other.read(), other.travel.visit]).toEqual([{ views: 2, mail: [{ id: 1 }] }, undefined]);
  });

  test('takes a held store back when two others return at once', async () => {
    const other = open(kind, { views: 0 });
    const stores = [open(kind, { page: 'a' }), open(kind, { page: 'a' })];
    countViews(stores[0], other);
    for (const store of stores) store.set({ page: 'b' });
    await quiet();
    for (const store of stores) await store.jump(0);
    await Promise.all(stores.map((store) => store.jump(null)));
    expect([other.read(), other.travel.visit]).toEqual([{ views: 1 }, undefined]);
  });

  test('holds no other store once its jump has disconnected its own', async () => {
    const other = open(kind, { dialogs: 1 });
    const store = open(kind, { step: 0 });
    store.set({ step: 1 });
    const stop = store.listen(() =>
      queueMicrotask(() => {
        stop();
        store.connection.withdraw();
        other.set({ dialogs: 0 });
      }),
    );
    await store.jump(0);
    await quiet();
    expect([other.travel.ledger.echoes.count, other.travel.visit]).toEqual([1, undefined]);
  });

  /** A visit in which `other` is held for one echo. */
  async function openHeld(state) {
    const other = open(kind, { views: 0, ...state });
    const store = open(kind, { page: 'a', n: 0 });
    countViews(store, other);
    store.set({ page: 'b' });
    await quiet();
    await store.jump(0);
    return { store, other };
  }

  test("does not take the user's writes to a held store for echoes, when the user branches", async () => {
    const { store, other } = await openHeld({ isSaving: false, log: ['start'] });
    asUser(() => other.set({ isSaving: true }, 'save'));
    await quiet();
    other.connection.router.present.become({ state: { ...other.log.head, isSaving: false } }, 'saved', {});
    asUser(() => {
      store.set({ n: 1 });
      other.write((state) => ({ ...state, log: [...state.log, 'click'] }), 'click');
    });
    await quiet();
    expect(other.read()).toEqual({ views: 2, isSaving: false, log: ['start', 'click'] });
    expect((await other.listed()).conflicts).toEqual([]);
  });

  test('leaves a held store its background writes when it is committed first', async () => {
    const { store, other } = await openHeld({ mail: [] });
    other.write((state) => ({ ...state, mail: [...state.mail, { id: 1 }] }), 'receive');
    for (const each of [other, store]) await each.run({ name: 'commit' });
    expect([other.read(), store.read().page]).toEqual([{ views: 2, mail: [{ id: 1 }] }, 'a']);
  });

  test('keeps the echoes of each held store on a branch, though the first had none', async () => {
    const idle = open(kind, { n: 0 });
    const { store, other } = await openHeld({});
    await store.jump(null);
    idle.travel.standBy(idle.read());
    await store.run({ name: 'jump', seq: 0 });
    await store.run({ name: 'continue', seq: null });
    expect([other.read(), idle.travel.visit]).toEqual([{ views: 2 }, undefined]);
  });

  test('goes on in the store that jumped too, when a held one is continued', async () => {
    const { store, other } = await openHeld({});
    await other.run({ name: 'continue', seq: null });
    expect([store.log.head.page, store.travel.visit, other.log.head]).toEqual(['a', undefined, { views: 2 }]);
  });

  test('lets other stores follow a return to the present that was left', async () => {
    const { store, other } = await openHeld({});
    await store.run({ name: 'continue', seq: null });
    await quiet();
    await store.run({ name: 'continue', seq: store.travel.left!.seq });
    expect([store.read().page, other.read(), other.log.head]).toEqual(['b', { views: 3 }, { views: 3 }]);
  });

  test('lists an echo of such a store that conflicts with a background write', async () => {
    const other = open(kind, { views: 0 });
    const store = open(kind, { page: 'a' });
    countViews(store, other);
    store.set({ page: 'b' });
    await quiet();
    await store.jump(0);
    other.connection.router.present.become({ state: { views: 10 } }, 'reply', {});
    await store.run({ name: 'continue', seq: null });
    expect([other.read().views, (await other.listed()).conflicts]).toMatchObject([
      10,
      [{ name: 'Echo', path: 'views' }],
    ]);
  });
});
