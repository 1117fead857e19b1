import { append, pierce, pierceWhere, remove } from 'mcrel';
import { Estimate } from './estimate';
import { oldestFirst, quickestFirst, store, type Filter, type TagId, type Todo } from './state';

const ESTIMATE_STEP = new Estimate(15);

export function addTodo(title: string, tag: TagId): void {
  store.setState(({ nextId }) => {
    const todo: Todo = { id: nextId, title, done: false, tag, estimate: ESTIMATE_STEP, createdAt: new Date() };
    return { todos: append(todo), nextId: nextId + 1 };
  }, 'Add todo');
}

export function toggleTodo(todo: Todo): void {
  store.setState({ todos: pierceWhere(({ id }) => id === todo.id, { done: !todo.done }) }, 'Toggle todo');
}

export function extendEstimate(todo: Todo): void {
  store.setState(
    { todos: pierceWhere(({ id }) => id === todo.id, { estimate: todo.estimate.plus(ESTIMATE_STEP) }) },
    'Extend estimate',
  );
}

export function deleteTodo(todo: Todo): void {
  store.setState({ todos: pierceWhere(({ id }) => id === todo.id, remove()) }, 'Delete todo');
}

export function clearDone(): void {
  store.setState({ todos: pierceWhere(({ done }) => done, remove()) }, 'Clear done');
}

export function setTagHidden(id: TagId, hidden: boolean): void {
  store.setState({ tags: pierce(id, { hidden }) }, hidden ? 'Hide tag' : 'Show tag');
}

export function toggleOrder(): void {
  store.setState(
    ({ view }) => ({ view: { order: view.order === oldestFirst ? quickestFirst : oldestFirst } }),
    'Change order',
  );
}

/** Has no label, to show that the panel then names an entry by what it changed. */
export function setFilter(filter: Filter): void {
  store.setState({ view: { filter } });
}
