import { shallowEqual } from 'mcrel';
import type { ReactNode } from 'react';
import { deleteTodo, extendEstimate, toggleTodo } from '../actions';
import { useSelector, type Snapshot, type Todo } from '../state';

const dayFormat = new Intl.DateTimeFormat('en', { month: 'short', day: 'numeric' });

function selectVisible({ todos, tags, view }: Snapshot): Todo[] {
  return todos
    .filter(({ done }) => view.filter === 'all' || done === (view.filter === 'done'))
    .filter(({ tag }) => !tags.get(tag)?.hidden)
    .sort(view.order);
}

function TodoItem({ todo }: { readonly todo: Todo }): ReactNode {
  const tagName = useSelector((state) => state.tags.get(todo.tag)?.name);
  return (
    <li>
      <label>
        <input type="checkbox" name="done" checked={todo.done} onChange={() => toggleTodo(todo)} />
        <span>{todo.title}</span>
      </label>
      <small>
        <span data-tag={todo.tag}>{tagName}</span> · {dayFormat.format(todo.createdAt)}
      </small>
      <button
        className="quiet"
        aria-label={`Extend ${todo.title}`}
        title="Add 15 minutes"
        onClick={() => extendEstimate(todo)}
      >
        {todo.estimate.format()}
      </button>
      <button className="quiet delete" aria-label={`Delete ${todo.title}`} onClick={() => deleteTodo(todo)}>
        ×
      </button>
    </li>
  );
}

export function TodoList(): ReactNode {
  const todos = useSelector(selectVisible, shallowEqual);
  return (
    <ul className="todos" aria-label="Todos">
      {todos.map((todo) => (
        <TodoItem key={todo.id} todo={todo} />
      ))}
    </ul>
  );
}
