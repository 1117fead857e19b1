import { Store, useStore } from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import { z } from 'zod';
import { findWords, firstState, type Model, type SearchState } from '../model';

export function create(): Model {
  const store = new Store(firstState());
  connectDevtools(store, { name: 'search', schema: z.object({ settings: z.object({ limit: z.number().min(1) }) }) });
  store.subscribe(({ query }) => void store.setState({ noted: query }, 'note'));
  return {
    useSelected: (select) => useStore(store, (state) => select(state as SearchState)),
    useSettings: () => useStore(store, ({ settings }) => ({ unit: settings.unit })),
    search(query) {
      store.setState({ query }, 'search');
      void findWords(query).then((results) => store.setState({ results }, 'found'));
    },
    tick: () => store.setState(({ ticks }) => ({ ticks: ticks + 1 }), 'tick'),
    see: (seen) => store.setState({ seen }, 'see'),
    setLimit: (limit) => store.setState({ settings: { limit } }, 'setLimit'),
  };
}
