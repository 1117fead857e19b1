import { useRef } from 'react';
import { create as createStore } from 'zustand';
import { devtools } from 'zustand/middleware';
import { findWords, firstState, type Model, type SearchState } from '../model';

type Actions = Pick<Model, 'tick' | 'see' | 'setLimit'> & {
  readonly search: (query: string) => Promise<void>;
  readonly note: () => void;
};

export function create(): Model {
  const options = { name: 'search', enabled: true, schema: ({ settings }: SearchState) => settings.limit >= 1 };
  // No write has a label.
  const useStore = createStore<SearchState & Actions>()(
    devtools(
      (set) => ({
        ...firstState(),
        async search(query) {
          set({ query });
          set({ results: await findWords(query) });
        },
        note: () => set(({ query }) => ({ noted: query })),
        tick: () => set(({ ticks }) => ({ ticks: ticks + 1 })),
        see: (seen) => set({ seen }),
        setLimit: (limit) => set(({ settings }) => ({ settings: { ...settings, limit } })),
      }),
      options,
    ),
  );
  useStore.subscribe(({ query, noted, note }) => query !== noted && note());
  const { search, tick, see, setLimit } = useStore.getState();
  return {
    useSelected: (select) => useStore(select),
    useSettings() {
      // zustand 5 loops on a selector that is not stable for one state, so this one is cached by the whole state.
      const last = useRef<{ state: SearchState; selected: { unit: string } }>(undefined);
      return useStore((state) => {
        if (last.current?.state !== state) last.current = { state, selected: { unit: state.settings.unit } };
        return last.current.selected;
      });
    },
    search: (query) => void search(query),
    tick,
    see,
    setLimit,
  };
}
