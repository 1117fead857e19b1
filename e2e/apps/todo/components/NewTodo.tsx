import { useStrictState } from 'mcrel';
import type { ReactNode, SyntheticEvent } from 'react';
import { addTodo } from '../actions';
import { useSelector, type TagId } from '../state';

export function NewTodo(): ReactNode {
  const tags = useSelector((state) => state.tags);
  // Local state, so that typing adds nothing to the timeline.
  const [draft, setDraft] = useStrictState<{ title: string; tag: TagId }>({ title: '', tag: 'work' });
  const title = draft.title.trim();

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    addTodo(title, draft.tag);
    setDraft({ title: '' });
  }

  return (
    <form className="card new-todo" onSubmit={submit}>
      <input
        name="title"
        autoComplete="off"
        aria-label="New todo"
        placeholder="What needs doing?"
        value={draft.title}
        onChange={({ target }) => setDraft({ title: target.value })}
      />
      <select
        name="tag"
        aria-label="Tag"
        value={draft.tag}
        onChange={({ target }) => setDraft({ tag: target.value as TagId })}
      >
        {[...tags].map(([id, { name }]) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <button disabled={title === ''}>Add</button>
    </form>
  );
}
