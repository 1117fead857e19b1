import { signal } from '@preact/signals-core';
import { connectDevtools, type Adapter } from 'mcrel/bridge';
import { useSyncExternalStore } from 'react';
import { firstNotes, type Notebook, type Notes } from '../notebook';
import { mailCheck, notesReducer, plainActions, type NotesAction } from '../reducer';

/** An adapter of the app's own. With `&with=promise`, it restores only after a timer. */
export function create(query: URLSearchParams): Notebook {
  const notes = signal(firstNotes());
  let action: NotesAction | undefined;
  const put = (state: Notes): void => void (notes.value = state);
  const adapter: Adapter<Notes> = {
    read: () => notes.peek(),
    subscribe: (report) => notes.subscribe(() => report({ action })),
    restore: query.has('with') ? (state) => new Promise((done) => setTimeout(done, 30)).then(() => put(state)) : put,
  };
  const dispatch = (next: NotesAction): void => put(notesReducer(notes.peek(), (action = next)));
  const subscribe = (onChange: () => void): (() => void) => notes.subscribe(onChange);
  return {
    ...plainActions(dispatch),
    checkMail: mailCheck(dispatch),
    useNotes: () => useSyncExternalStore(subscribe, () => notes.peek()),
    disconnect: connectDevtools(adapter, { name: 'notes' }),
  };
}
