// @vitest-environment happy-dom
import { createPinia, setActivePinia } from 'pinia';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { toAddress } from '../../../core/values/address';
import { connectDevtools } from '../../index';
import { driveLatest } from '../../testing/registry';
import { resetPage } from '../../testing/travel';
import { pageTravel } from '../../travel/page-travel';
import { fromMobx } from '../mobx/index';
import { TodoStore } from '../mobx/testing/stores';
import { fromPinia } from '../pinia/index';
import { useCart, useUser } from '../pinia/testing/stores';

vi.mock('../../link/registry', () => import('../../testing/registry'));

let disconnect;
afterEach(async () => (await resetPage(), disconnect()));

const LIBRARIES = {
  Pinia() {
    const pinia = createPinia();
    setActivePinia(pinia);
    const cart = useCart();
    return {
      adapter: fromPinia(pinia),
      path: ['cart', 'items'],
      rows: () => cart.items,
      add: (id) => cart.add({ id, title: `todo ${id}`, done: false }),
      toggle: (row) => (row.done = !row.done),
      remove: (row) => (cart.items = cart.items.filter((other) => other !== row)),
    };
  },
  MobX() {
    const store = new TodoStore();
    return {
      adapter: fromMobx(store),
      path: ['todos'],
      rows: () => store.todos,
      add: (id) => store.add(id),
      toggle: (row) => row.toggle(),
      remove: (row) => store.remove(row),
    };
  },
};

/** Nothing is paused here, so a write has to be told that it is made in the past. */
const inPast = (write) => pageTravel().whileRestoring('shown', write);

function open(library, options = {}) {
  const app = LIBRARIES[library]();
  disconnect = connectDevtools(app.adapter, { enabled: true, ...options });
  app.add(1);
  app.add(2);
  const [first, second] = app.rows();
  const shown = () => app.rows().map((row) => `${[first, second].indexOf(row)} ${row.title}${row.done ? ' done' : ''}`);
  return { ...app, ...driveLatest(), first, second, shown };
}

describe.each(Object.keys(LIBRARIES))('%s through the bridge', (library) => {
  test('a jump and the return keep the rows, and recording goes on', async () => {
    const { jump, toggle, remove, first, second, shown, notices, log, adapter } = open(library);
    toggle(first);
    remove(first);
    await jump(2);
    expect(shown()).toEqual(['0 todo 1', '1 todo 2']);
    inPast(() => toggle(second));
    expect(second.done).toBe(true);
    await jump(null);
    expect([shown(), notices.size, log.last]).toEqual([['1 todo 2'], 0, 4]);
    toggle(second);
    toggle(second);
    expect([log.head, log.at(5).changes.length]).toEqual([adapter.read(), 1]);
  });

  test('where nothing is paused, a write in the past is merged into the same row of the present', async () => {
    const { jump, toggle, first, shown, notices } = open(library);
    await jump(1);
    toggle(first);
    expect(shown()).toEqual(['0 todo 1']);
    await jump(null);
    expect([shown(), notices.size]).toEqual([['0 todo 1 done', '1 todo 2'], 0]);
  });

  test('the live path takes no snapshot', () => {
    const { adapter, toggle, first, log } = open(library);
    const read = vi.spyOn(adapter, 'read');
    toggle(first);
    expect([log.last, read.mock.calls]).toEqual([3, []]);
  });

  test('a branch, and the return to the present that it left', async () => {
    const { jump, run, toggle, first, shown, notices } = open(library);
    await jump(1);
    inPast(() => toggle(first));
    await run({ name: 'continue', seq: null });
    expect(shown()).toEqual(['0 todo 1 done']);
    await run({ name: 'undo-branch' });
    expect([shown(), notices.size]).toEqual([['0 todo 1', '1 todo 2'], 0]);
  });

  test('a lock undoes each write at once', async () => {
    const { lock, add, toggle, remove, first, shown, log, listed } = open(library);
    await lock();
    add(3);
    toggle(first);
    remove(first);
    expect([shown(), log.last]).toEqual([['0 todo 1', '1 todo 2'], 2]);
    expect(JSON.stringify(await listed())).toContain('add');
  });

  test.each(['title', 'id'])("an edit of a row's %s goes into that row", async (field) => {
    const { run, log, path, rows, second, notices, jump, toggle } = open(library);
    const address = toAddress(log.head, [...path, { pierce: 1 }, field]);
    await run({ name: 'edit', place: { seq: 2, address }, edit: { op: 'replace', value: 'edited' } });
    toggle(second);
    expect([rows()[1] === second, second[field], notices.size]).toEqual([true, 'edited', 0]);
    await jump(1);
    await jump(3);
    expect([rows()[1] === second, second[field], second.done]).toEqual([true, 'edited', false]);
  });

  test('a saved state is loaded into the rows with its ids', async () => {
    const { run, log, toggle, remove, first, second, shown, notices } = open(library);
    toggle(second);
    remove(first);
    const state = structuredClone(log.head);
    toggle(second);
    await run({ name: 'load', state, label: 'Loaded', isTrial: false });
    expect([shown(), notices.size]).toEqual([['1 todo 2 done'], 0]);
  });

  test("the call site starts in the app's code", () => {
    const { log } = open(library, { trace: true });
    const lines = log.at(1).details.stack.split('\n');
    expect(lines.find((line) => !line.includes('node_modules'))).toContain('bridge.test.ts');
  });

  test('disconnecting in the past gives the present back', async () => {
    const { jump, shown, add, log } = open(library);
    await jump(1);
    disconnect();
    expect(shown()).toEqual(['0 todo 1', '1 todo 2']);
    add(3);
    expect(log.last).toBe(2);
  });
});

describe('a Pinia store that comes later', () => {
  test('has its first state in an earlier past', async () => {
    const { jump, notices } = open('Pinia');
    useUser().rename('bob');
    await jump(1);
    expect([useUser().name, notices.size]).toEqual(['ann', 0]);
    await jump(null);
    expect(useUser().name).toBe('bob');
  });

  test('outlasts the return, if the past was first to use it', async () => {
    const { jump, notices, shown, log, adapter } = open('Pinia');
    await jump(1);
    const user = useUser();
    inPast(() => user.rename('in the past'));
    await jump(null);
    expect([user.name, shown(), notices.size]).toEqual(['ann', ['0 todo 1', '1 todo 2'], 0]);
    user.rename('bob');
    expect([log.head, log.at(log.last).label]).toEqual([adapter.read(), 'user/rename']);
  });
});
