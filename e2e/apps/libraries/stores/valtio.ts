import { proxy, useSnapshot } from 'valtio';
import { devtools, proxyMap, proxySet } from 'valtio/utils';
import { fetchMessage, firstNotes, type Notebook } from '../notebook';

export function create(): Notebook {
  const { notes: _, inbox: __, ...fields } = firstNotes();
  const user = proxy({ name: 'a' });
  const state = proxy({ ...fields, user, notes: proxySet<string>(), inbox: proxyMap<number, { text: string }>() });
  devtools(state, { name: 'notes' });
  Object.assign(window, { state, user });
  let messages = 0;
  return {
    useNotes() {
      const { notes, inbox, page, views, ticks, loading, rows } = useSnapshot(state);
      return {
        page,
        views,
        ticks,
        loading,
        rows,
        notes: [...notes],
        inbox: [...inbox.values()].map(({ text }) => text),
      };
    },
    open: (page) => (state.page = page),
    addNote: (text) => state.notes.add(text),
    countView: () => state.views++,
    tick: () => state.ticks++,
    checkMail() {
      state.loading = true;
      void fetchMessage().then((text) => {
        state.inbox.set(++messages, { text });
        state.loading = false;
      });
    },
  };
}
