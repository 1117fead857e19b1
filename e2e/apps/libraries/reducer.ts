import { fetchMessage, firstNotes, type Notes } from './notebook';

export type NotesAction = {
  readonly type: string;
  readonly text?: string;
};

export function notesReducer(state: Notes = firstNotes(), { type, text = '' }: NotesAction): Notes {
  if (type === 'open') return { ...state, page: text };
  if (type === 'addNote') return { ...state, notes: [...state.notes, text] };
  if (type === 'countView') return { ...state, views: state.views + 1 };
  if (type === 'tick') return { ...state, ticks: state.ticks + 1 };
  if (type === 'ask') return { ...state, loading: true };
  return type === 'receive' ? { ...state, loading: false, inbox: [...state.inbox, text] } : state;
}

export function plainActions(
  dispatch: (action: NotesAction) => unknown,
): Record<'open' | 'addNote', (text: string) => void> & Record<'countView' | 'tick', () => void> {
  return {
    open: (text) => void dispatch({ type: 'open', text }),
    addNote: (text) => void dispatch({ type: 'addNote', text }),
    countView: () => void dispatch({ type: 'countView' }),
    tick: () => void dispatch({ type: 'tick' }),
  };
}

/** Dispatches `ask`, and `receive` when the server has replied. */
export function mailCheck(dispatch: (action: NotesAction) => unknown): () => void {
  return () => {
    dispatch({ type: 'ask' });
    void fetchMessage().then((text) => dispatch({ type: 'receive', text }));
  };
}
