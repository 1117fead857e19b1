import { createPinia, defineStore, setActivePinia, storeToRefs } from 'pinia';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createApp, effect, effectScope, isReactive, markRaw, reactive, ref, shallowRef, toRaw, watch } from 'vue';
import { quiet } from '../../testing/travel';
import { checkRandomWrites } from '../mirror/testing/random-writes';
import { record } from '../mirror/testing/record';
import { fromPinia } from './index';
import { useCart, useUser } from './testing/stores';

let pinia;
const recordings: any[] = [];

function open() {
  const adapter = fromPinia(pinia) as any;
  recordings.push(record(adapter));
  return { adapter, ...recordings.at(-1) };
}

beforeEach(() => void setActivePinia((pinia = createPinia())));
afterEach(() => {
  for (const { stop, verify } of recordings.splice(0)) {
    stop();
    verify();
  }
});

test('refuses what is not a Pinia', () => {
  for (const given of [undefined, {}, useCart, useCart()]) {
    expect(() => fromPinia(given as any)).toThrow(/fromPinia takes what createPinia/);
  }
});

test('an action, a $patch and a $reset are each one entry, reported as they end', () => {
  const cart = useCart();
  const { labels, reports, adapter } = open();
  const item = { id: 0 };
  cart.add(item);
  cart.items[0].id = 9;
  cart.addTwo();
  cart.$patch({ items: [], status: 'patched' });
  cart.$patch((state) => (state.items.push(1), state.items.push(2)));
  expect(() => cart.fail()).toThrow('refused');
  cart.$reset();
  expect(labels()).toEqual([
    'cart/add',
    undefined,
    'cart/addTwo',
    'cart/$patch',
    'cart/$patch',
    'cart/fail',
    'cart/$reset',
  ]);
  expect(reports[0].action).toEqual({ type: 'cart/add', args: [{ id: 0 }] });
  expect(adapter.read()).toEqual({ cart: { items: [], status: 'idle' } });
});

test('a write after an await is not given to any action', async () => {
  const cart = useCart();
  const { labels } = open();
  const loading = cart.load();
  cart.items.push(1);
  await loading;
  expect(labels()).toEqual(['cart/load', undefined, undefined]);
});

test('an action that was taken from its store before connecting is still one entry', () => {
  const { addTwo } = useCart() as any;
  const { labels } = open();
  addTwo();
  expect(labels()).toEqual(['cart/addTwo']);
});

test('outside an action, a splice and a sort are one entry each, and a long loop does not flood the history', async () => {
  const cart = useCart();
  cart.items = Array.from({ length: 300 }, (_, id) => ({ id }));
  const { reports, paths } = open();
  cart.items.splice(5, 1);
  expect([reports.length, paths()]).toEqual([1, ['remove cart items 5']]);
  cart.items.sort((a, b) => b.id - a.id);
  await quiet();
  expect(reports.length).toBe(2);
  for (const item of cart.items) item.id++;
  await quiet();
  expect(reports.length).toBe(103);
});

test.each(['before', 'after'])('connected %s app.use, it takes in later stores whole', (when) => {
  const install = () => createApp({}).use(pinia);
  if (when === 'after') install();
  const { adapter, reports, labels } = open();
  pinia.use(({ store }) => (store.$id === 'user' ? store.$patch({ name: 'saved' }) : undefined));
  if (when === 'before') install();
  const useOuter = defineStore('outer', () => ({ n: ref(1), user: useUser() }));
  useOuter().n++;
  expect(labels()).toEqual(['user (new store)', 'outer (new store)', undefined]);
  expect([reports[0].patches[0].value.name, adapter.read().outer]).toEqual(['saved', { n: 2 }]);
  adapter.restore({});
  expect([useOuter().n, useUser().name]).toEqual([1, 'saved']);
});

test('every plugin runs on a hydrated store, also where one of them uses another store', () => {
  pinia.state.value.cart = { items: [], status: 'hydrated' };
  const { labels } = open();
  const extended: string[] = [];
  const userStore = useUser;
  pinia.use(({ store }) => {
    if (store.$id === 'cart') userStore();
  });
  pinia.use(({ store }) => void extended.push(store.$id));
  createApp({}).use(pinia);
  useCart().add(1);
  expect([extended, labels()]).toEqual([
    ['user', 'cart'],
    ['user (new store)', 'cart/add'],
  ]);
});

test('a store that an action is first to use does not split that action', () => {
  const userStore = useUser;
  const store = defineStore('first', {
    state: () => ({ a: 0, b: 0 }),
    actions: {
      run() {
        this.a++;
        userStore().rename('bob');
        this.b++;
      },
    },
  })();
  const { labels, paths } = open();
  store.run();
  expect(labels()).toEqual(['user (new store)', 'first/run']);
  expect(paths().sort()).toEqual(['replace first a', 'replace first b', 'replace user name']);
});

test('refs, getters, Maps and Sets follow a restore, and a watcher runs once', () => {
  const user = useUser();
  const { name, greeting } = storeToRefs(user);
  const { form } = user;
  form.scores.set('a', { n: 1 }).set('b', { n: 2 });
  const score = form.scores.get('a');
  const { adapter, seen } = open();
  user.rename('bob');
  form.tags.add('x');
  score.n++;
  form.scores.delete('a');
  const shown: string[] = [];
  effect(() => shown.push(`${greeting.value} ${[...form.tags].join()} ${[...form.scores.keys()].join()}`));
  adapter.restore(seen[0].state);
  expect([shown, form.scores.get('a') === score, score.n]).toEqual([['hi bob x b', 'hi ann  a,b'], true, 1]);
  name.value = 'cy';
  expect([user.name, adapter.read().user.name]).toEqual(['cy', 'cy']);
});

test('markRaw and shallowRef values are kept whole', () => {
  const [chart, table] = [markRaw({ points: [1] }), { rows: [1] }];
  const store = defineStore('raw', () => ({ chart: ref(chart), table: shallowRef(table) }))();
  const { adapter, log } = open();
  expect(adapter.read().raw.table).toBe(table);
  store.$patch((state) => Object.assign(state, { chart: markRaw({ points: [2] }), table: { rows: [2] } }));
  adapter.restore(log.stateAt(0));
  expect([store.chart === chart, store.table === table]).toEqual([true, true]);
});

test("a restore is not reported, but a watcher's answer is, with its state", () => {
  const cart = useCart();
  const { adapter, reports, seen } = open();
  cart.add(1);
  watch(
    () => cart.count,
    () => (cart.status = 'answered'),
    { flush: 'sync' },
  );
  adapter.restore(seen[0].state);
  expect(reports.slice(1).map(({ state }) => state)).toEqual([{ cart: { items: [], status: 'answered' } }]);
});

test('a disposed store keeps its state, as in Pinia, and is followed when it is made again', () => {
  const { adapter, labels, seen } = open();
  useUser().rename('bob');
  useUser().$dispose();
  useUser().rename('cy');
  expect([labels().at(-1), adapter.read().user.name]).toEqual(['user/rename', 'cy']);
  useUser().$dispose();
  delete pinia.state.value.user;
  expect(adapter.read()).toEqual({});
  const user = useUser();
  adapter.restore(seen[2].state);
  expect(user.name).toBe('bob');
});

test('a loaded state waits for a store that is not in use yet', () => {
  const { adapter } = open();
  const saved = { cart: { items: [{ id: 1 }], status: 'saved' } };
  adapter.restore(saved);
  useCart().items[0].id++;
  expect([adapter.read().cart.items, saved.cart.items]).toEqual([[{ id: 2 }], [{ id: 1 }]]);
});

test('it outlives the scope that connected it, and gives an effect that writes no dependency', () => {
  const cart = useCart();
  const scope = effectScope();
  const { reports } = scope.run(open)!;
  scope.stop();
  const run = vi.fn(() => cart.$patch({ items: [{ id: 1 }] }));
  effect(run);
  cart.items[0].id++;
  expect([run.mock.calls.length, reports.length]).toEqual([1, 2]);
});

test('no hook stays on an object that has left, nor on any after unsubscribing', () => {
  const cart = useCart();
  const [gone, kept] = [ref(1), ref(2)];
  const isWatched = (source) => source.dep.subs !== undefined;
  cart.items = [{ gone }, { kept }];
  const { add, $patch } = cart as any;
  const { stop, adapter } = open();
  cart.items.shift();
  expect([isWatched(gone), isWatched(kept)]).toEqual([false, true]);
  stop();
  expect([isWatched(kept), cart.add === add, cart.$patch === $patch, pinia._p]).toEqual([false, true, true, []]);
  useUser();
  cart.add(3);
  expect(adapter.read()).toMatchObject({ cart: { items: [{ kept: 2 }, 3] }, user: { name: 'ann' } });
});

test.each(['array', 'map', 'record'])('replacing one row of a large %s reads only its neighbours', (kind) => {
  const rows = Array.from({ length: 500 }, (_, id) => ({ id }));
  const pairs = rows.map((row) => [`r${row.id}`, row] as const);
  const held = { array: rows, map: new Map(pairs), record: Object.fromEntries(pairs) }[kind];
  const store = defineStore('big', { state: () => ({ held: held as any }) })();
  const reports: any[] = [];
  const stop = fromPinia(pinia).subscribe((change) => reports.push(change));
  // Vue asks each object that it hands out whether it is a proxy already.
  const read = new Set();
  for (const row of rows) Object.defineProperty(row, '__v_raw', { get: () => void read.add(row) });
  store.$patch((state) => {
    if (kind === 'map') state.held.set('r300', { id: -1 });
    else state.held[kind === 'array' ? 300 : 'r300'] = { id: -1 };
  });
  stop();
  expect(reports[0].patches).toMatchObject([{ op: 'replace', value: { id: -1 }, previous: { id: 300 } }]);
  expect(read.size).toBeGreaterThan(0);
  expect(read.size).toBeLessThan(20);
});

test('random writes give exact patches, and every state can be restored', () => {
  class Item {
    link = null;
    constructor(public id) {}
  }
  const shapeOf = (raw) =>
    Array.isArray(raw) ? 'array' : raw instanceof Map ? 'map' : raw instanceof Set ? 'set' : 'object';
  checkRandomWrites(() => {
    const own = createPinia();
    const store = defineStore('graph', { state: () => ({ a: [{ id: 1 }, new Item(2)], b: new Map(), c: {} }) })(own);
    return {
      root: store.$state,
      adapter: fromPinia(own),
      act: (write) => store.$patch(write),
      shapeOf: (value) => (isReactive(value) ? shapeOf(toRaw(value)) : undefined),
      createInstance: (id) => reactive(new Item(id)),
      isInstance: (value) => value instanceof Item,
    };
  });
});
