import * as mobx from 'mobx';
import { afterEach, expect, test, vi } from 'vitest';
import { checkRandomWrites } from '../mirror/testing/random-writes';
import { record, textOf } from '../mirror/testing/record';
import { fromMobx } from './index';
import { annotation, Todo, TodoStore } from './testing/stores';

const { observable, runInAction, autorun, reaction, makeObservable, makeAutoObservable } = mobx;
const recordings: any[] = [];

function open(root) {
  const adapter = fromMobx(root) as any;
  recordings.push(record(adapter));
  return { adapter, ...recordings.at(-1) };
}

afterEach(() => {
  vi.restoreAllMocks();
  for (const { stop, verify } of recordings.splice(0)) {
    stop();
    verify();
  }
});

test.each([undefined, 3, {}, () => {}, mobx.computed(() => 1)])('refuses %s', (given) => {
  expect(() => fromMobx(given as any)).toThrow(/fromMobx takes an observable/);
});

test('an outermost action is one entry, with its name and arguments', () => {
  const store = new TodoStore();
  const { reports, labels, paths } = open(store);
  store.add(1);
  store.add(2);
  store.finishAll();
  expect(paths()).toEqual(['replace todos 0 done', 'replace todos 1 done']);
  store.select(null);
  runInAction(() => (store.todos[0].title = 'new'));
  expect(labels()).toEqual(['add', 'add', 'finishAll', undefined]);
  expect(reports[1].action).toEqual({ type: 'add', args: [2] });
});

test("a reaction's write is an entry of its own, and a flow's steps have the flow's name", async () => {
  const store = makeAutoObservable({
    n: 0,
    double: 0,
    *load() {
      this.n = 1;
      this.n = yield Promise.resolve(2);
    },
  });
  const stop = reaction(
    () => store.n,
    (n) => (store.double = n * 2),
    { name: 'doubling' },
  );
  const { labels } = open(store);
  await mobx.flowResult(store.load());
  stop();
  expect(labels()).toEqual(['load', 'doubling', 'load', 'doubling']);
});

test('a root that is not observable, with links back to it, keeps every identity', () => {
  class Root {
    api = { url: '/api' };
    stores = { todos: new TodoStore(this) };
  }
  const root = new Root();
  const store = root.stores.todos;
  const [first, second] = [store.add(1), store.add(2)];
  const { adapter } = open(root);
  const before = adapter.read();
  store.select(second);
  first.toggle();
  store.remove(first);
  const after = adapter.read();
  expect(after).toEqual({
    api: { url: '/api' },
    stores: {
      todos: {
        root: { $sameAs: 'Root' },
        todos: [{ store: { $sameAs: 'TodoStore' }, id: 2, title: 'todo 2', done: false }],
        selected: { $sameAs: 'Todo', id: 2 },
      },
    },
  });
  expect(after.stores.todos.todos[0]).toBe(before.stores.todos.todos[1]);
  const warn = vi.spyOn(console, 'warn');
  const lefts: unknown[] = [];
  const stop = autorun(() => lefts.push([store.left, store.selected?.id]));
  adapter.restore(before);
  expect([store.todos[0] === first, store.todos[1] === second, first.done]).toEqual([true, true, false]);
  adapter.restore(after);
  stop();
  expect(store.selected).toBe(store.todos[0]);
  expect(lefts).toEqual([
    [1, 2],
    [2, undefined],
    [1, 2],
  ]);
  expect(warn).not.toHaveBeenCalled();
});

test('a store that a plain root is given later is found at the next action', () => {
  const root: any = { first: new TodoStore() };
  const { labels, paths } = open(root);
  root.second = new TodoStore();
  root.second.add(1);
  expect([labels(), paths()]).toEqual([[undefined, 'add'], ['add second todos 0']]);
});

test('a row that `set` adds under a number', () => {
  const rows = observable({});
  const { adapter } = open(rows);
  runInAction(() => mobx.set(rows, 77, { n: 1 }));
  runInAction(() => rows[77].n++);
  expect(adapter.read()).toEqual({ 77: { n: 2 } });
});

test('a selected row is shown in full once it has left its list', () => {
  const store = new TodoStore();
  const todo = store.add(1);
  const { adapter, paths } = open(store);
  store.select(todo);
  store.remove(todo);
  todo.toggle();
  expect([paths(), adapter.read().selected.done]).toEqual([['replace selected done'], true]);
});

test('boxes, and ref, shallow and struct fields', () => {
  const [config, row] = [{ deep: { n: 1 } }, { id: 1 }];
  const store: any = makeObservable(
    { config, rows: [row], point: { x: 0 }, box: observable.box(1), onDone: null },
    { config: annotation('ref'), rows: annotation('shallow'), point: annotation('struct'), onDone: annotation('ref') },
  );
  const { adapter, paths } = open(store);
  const before = adapter.read();
  const onDone = () => {};
  runInAction(() => Object.assign(store, { config: {}, point: { x: 1 }, onDone }).rows.pop());
  runInAction(() => store.box.set(2));
  expect(paths()).toEqual(['replace box value']);
  const after = adapter.read();
  adapter.restore(before);
  expect([store.config === config, store.rows[0] === row, store.point, store.box.get()]).toEqual([
    true,
    true,
    { x: 0 },
    1,
  ]);
  adapter.restore(after);
  expect(store.onDone).toBe(onDone);
});

test('a field that a decorator puts on the prototype', () => {
  // What `@observable accessor count = 0` compiles to.
  const context = { kind: 'accessor', name: 'count', addInitializer() {} };
  const { get, set, init } = (observable as any)({ get: () => 0, set() {} }, context);
  class Counter {
    declare count: number;
    constructor() {
      init.call(this, 0);
    }
  }
  Object.defineProperty(Counter.prototype, 'count', { get, set });
  const counter = new Counter();
  const { adapter, seen } = open(counter);
  runInAction(() => counter.count++);
  expect(adapter.read()).toEqual({ count: 1 });
  adapter.restore(seen[0].state);
  expect(counter.count).toBe(0);
});

test('connecting observes nothing, evaluates nothing and causes no warning', () => {
  const store = new TodoStore();
  const [onObserved, warn] = [vi.fn(), vi.spyOn(console, 'warn')];
  mobx.onBecomeObserved(store, 'todos', onObserved);
  const todo = store.add(1);
  mobx.configure({ observableRequiresReaction: true });
  const { reports } = open(store);
  todo.title = 'outside an action';
  mobx.configure({ observableRequiresReaction: false });
  expect([store.evaluations, onObserved.mock.calls, warn.mock.calls, reports.length]).toEqual([0, [], [], 1]);
});

test('no hook stays on an object that has left, nor on any after unsubscribing', () => {
  const hooksOn = (target) => {
    const { changeListeners_: listeners, interceptors_: interceptors } = mobx._getAdministration(target);
    return listeners.length + interceptors.length;
  };
  const store = new TodoStore();
  const [gone, kept] = [store.add(1), store.add(2)];
  const { adapter, stop } = open(store);
  store.remove(gone);
  expect([hooksOn(gone), hooksOn(kept)]).toEqual([0, 2]);
  stop();
  expect([hooksOn(kept), hooksOn(store), mobx._getGlobalState().spyListeners]).toEqual([0, 0, []]);
  kept.toggle();
  expect(adapter.read().todos[0].done).toBe(true);
});

test('a restore is not reported, but what a reaction writes in answer is, with its state', () => {
  const store = observable({ n: 0, changes: 0 });
  const { adapter, reports, seen } = open(store);
  runInAction(() => store.n++);
  const stop = reaction(
    () => store.n,
    () => store.changes++,
  );
  adapter.restore(seen[0].state);
  stop();
  expect(reports.slice(1).map(({ state }) => state)).toEqual([{ n: 0, changes: 1 }]);
});

test('changes that MobX does not announce are found before a jump', () => {
  const store = new TodoStore();
  const todo = store.add(1);
  const root = { store, map: observable.map({ a: 1, b: 2 }) };
  const { adapter } = open(root);
  todo.id = 5;
  runInAction(() => root.map.replace({ b: 2, a: 1 }));
  adapter.refresh();
  expect([adapter.read().store.todos[0].id, [...adapter.read().map.keys()]]).toEqual([5, ['b', 'a']]);
});

test.each(['array', 'map', 'record'])('a change to one row of a large %s reads no other', (kind) => {
  const rows = Array.from({ length: 500 }, (_, id) => observable({ id, done: false }));
  const pairs = rows.map((row) => [`r${row.id}`, row] as const);
  const held: any = observable({ array: rows, map: new Map(pairs), record: Object.fromEntries(pairs) }[kind]!);
  const reports: any[] = [];
  const stop = fromMobx(held).subscribe((change) => reports.push(change));
  let reads = 0;
  mobx._interceptReads(kind === 'record' ? mobx._getAdministration(held, 'r9') : held, (value) => (reads++, value));
  runInAction(() => {
    rows[7].done = true;
    mobx.set(held, kind === 'array' ? 300 : ('r300' as any), { id: -1 });
  });
  stop();
  expect(reads).toBeLessThan(5);
  expect(reports[0].patches.map(({ value }) => value)).toEqual([true, { id: -1 }]);
});

test('a dense graph stays small, and a deep one overflows no stack', () => {
  const people = Array.from({ length: 40 }, (_, id) => observable({ id, friends: [] as any[] }));
  runInAction(() => people.forEach(({ friends }) => friends.push(...people)));
  expect(textOf(fromMobx(observable({ people })).read()).length).toBeLessThan(40 * 40 * 8 * 40);

  const last = observable({ n: 0, next: null as any });
  let first = last;
  for (let count = 0; count < 20_000; count++) first = observable({ n: 0, next: first });
  const adapter = fromMobx(first);
  const stop = adapter.subscribe(() => {});
  const before = adapter.read();
  runInAction(() => last.n++);
  void adapter.restore!(before);
  stop();
  expect(last.n).toBe(0);
});

test('data with no origin goes into the rows with its ids, and a row that has none is said to be plain', () => {
  const store = new TodoStore();
  const [first, second] = [store.add(1), store.add(2)];
  const { adapter } = open(store);
  const saved = structuredClone(adapter.read());
  saved.todos.reverse()[0].title = 'edited';
  saved.selected = { $sameAs: 'Todo', id: 1 };
  const conclude = vi.fn();
  adapter.restore(saved, { conclude });
  expect([store.todos[0] === second, second.title, store.selected === first]).toEqual([true, 'edited', true]);
  saved.todos.push({ ...saved.todos[0], id: 3 });
  adapter.restore(saved, { conclude });
  expect([store.todos[2].store === store, store.todos[2] instanceof Todo]).toEqual([true, false]);
  expect(conclude.mock.calls).toEqual([[undefined], [expect.stringContaining('plain data')]]);
});

test('random writes give exact patches, and every state can be restored', () => {
  class Item {
    link = null;
    constructor(public id) {
      makeAutoObservable(this);
    }
  }
  const shapes = {
    object: mobx.isObservableObject,
    array: mobx.isObservableArray,
    map: mobx.isObservableMap,
    set: mobx.isObservableSet,
  };
  checkRandomWrites(() => {
    const root = observable({ a: [{ id: 1 }, new Item(2)], b: new Map(), c: {} });
    return {
      root,
      adapter: fromMobx(root),
      act: runInAction,
      shapeOf: (value) => Object.keys(shapes).find((shape) => shapes[shape](value)) as any,
      createInstance: (id) => new Item(id),
      isInstance: (value) => value instanceof Item,
    };
  });
});
