// @vitest-environment happy-dom
import { runInAction } from 'mobx';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readSession } from '../../../inspector/session/read-file';
import { writeSession } from '../../../inspector/session/write-file';
import { wire } from '../../../tests/wire';
import { runCommand } from '../../commands/run-command';
import { fromMobx } from '../mobx/index';
import { TodoStore } from '../mobx/testing/stores';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
afterEach(() => void vi.useRealTimers());

const noPause = async () => {};

function openTodos() {
  const store = new TodoStore();
  const todos = Array.from({ length: 12 }, (_, id) => store.add(id));
  const adapter = fromMobx(store);
  const page = wire(undefined, {}, adapter);
  page.settle();
  return { store, todos, adapter, page };
}

test('moves and references reach the panel and a file, which loads into the instances of another run', async () => {
  const { store, todos, adapter, page } = openTodos();
  store.select(todos[3]);
  todos[3].toggle();
  runInAction(() => store.todos.unshift(store.todos.pop()!));
  store.remove(todos[0]);
  page.settle();
  const opened = await readSession(await writeSession(page.watched, noPause), 'todos.json', noPause);
  page.connection.close();
  const { log } = opened.store as any;
  expect(log.head).toEqual(adapter.read());
  expect(log.at(log.last).details.action.args).toEqual([
    { store: { $sameAs: 'TodoStore' }, id: 0, title: 'todo 0', done: false },
  ]);

  const next = openTodos();
  await runCommand(next.page.connection, { name: 'load', state: log.head, label: 'Loaded', isTrial: false });
  next.page.connection.close();
  expect(next.store.todos.map((todo) => next.todos.indexOf(todo))).toEqual([11, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  expect([next.store.selected === next.todos[3], next.todos[3].done]).toEqual([true, true]);
});
