import { createRequire } from 'node:module';
import { expect, test, vi } from 'vitest';
import { record } from '../mirror/testing/record';
import { fromMobx } from './index';
import { TodoStore } from './testing/stores';

vi.mock('mobx', () => createRequire(import.meta.url)('mobx/dist/mobx.cjs.production.min.js'));

test('on a production build of MobX, an action is one entry with no label, and nothing warns', () => {
  const warn = vi.spyOn(console, 'warn');
  const store = new TodoStore();
  const adapter = fromMobx(store);
  const { labels, log, verify } = record(adapter);
  const todo = store.add(1);
  store.add(2);
  store.finishAll();
  void adapter.restore!(log.stateAt(1));
  expect([labels(), warn.mock.calls]).toEqual([[undefined, undefined, undefined], []]);
  expect([store.todos.length, store.todos[0] === todo, todo.done]).toEqual([1, true, false]);
  verify();
});
