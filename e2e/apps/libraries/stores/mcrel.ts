import { Store, useStore } from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import { fetchMessage, firstNotes, type Notebook } from '../notebook';

export function create(): Notebook {
  const store = new Store(firstNotes());
  return {
    disconnect: connectDevtools(store, { name: 'notes' }),
    useNotes: () => useStore(store, (state) => state),
    open: (page) => store.setState({ page }, 'open'),
    addNote: (text) => store.setState(({ notes }) => ({ notes: [...notes, text] }), 'addNote'),
    countView: () => store.setState(({ views }) => ({ views: views + 1 }), 'countView'),
    tick: () => store.setState(({ ticks }) => ({ ticks: ticks + 1 }), 'tick'),
    checkMail() {
      store.setState({ loading: true }, 'ask');
      void fetchMessage().then((text) =>
        store.setState(({ inbox }) => ({ loading: false, inbox: [...inbox, text] }), 'receive'),
      );
    },
  };
}
