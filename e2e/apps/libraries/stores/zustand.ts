import { create as createHook, type StateCreator } from 'zustand';
import { devtools, persist } from 'zustand/middleware';
import { immer } from 'zustand/middleware/immer';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

type State = Notes & Omit<Notebook, 'useNotes' | 'Root' | 'disconnect'>;
type Update = (update: (state: State) => Partial<State> | void, replace: false, name: string) => void;

const withSpreads = (set: Update): State => ({
  ...firstNotes(),
  open: (page) => set(() => ({ page }), false, 'open'),
  addNote: (text) => set(({ notes }) => ({ notes: [...notes, text] }), false, 'addNote'),
  countView: () => set(({ views }) => ({ views: views + 1 }), false, 'countView'),
  tick: () => set(({ ticks }) => ({ ticks: ticks + 1 }), false, 'tick'),
  checkMail() {
    set(() => ({ loading: true }), false, 'ask');
    void fetchMessage().then((text) =>
      set(({ inbox }) => ({ loading: false, inbox: [...inbox, text] }), false, 'receive'),
    );
  },
});

const withDrafts = (set: Update): State => ({
  ...withSpreads(set),
  addNote: (text) => set((draft) => void draft.notes.push(text), false, 'addNote'),
  tick: () => set((draft) => void (draft.ticks += 1), false, 'tick'),
});

// Each order of middleware has a type of its own, which would hide how alike these are.
const plain = withSpreads as StateCreator<State>;
const savingWithoutRows = {
  name: 'notes',
  partialize: ({ page, notes, views, ticks, loading, inbox }: State) => ({ page, notes, views, ticks, loading, inbox }),
};

const VARIANTS: Record<string, () => unknown> = {
  plain: () => devtools(plain, { name: 'notes' }),
  persist: () => devtools(persist(plain, savingWithoutRows), { name: 'notes' }),
  'persist-outside': () => persist(devtools(plain, { name: 'notes' }), savingWithoutRows),
  immer: () => devtools(immer(withDrafts as StateCreator<State>), { name: 'notes' }),
  store: () => devtools(plain, { name: 'app', store: 'notes' }),
};

export function create(query: URLSearchParams): Notebook {
  const variant = query.get('with') ?? 'plain';
  const useNotes = createHook(VARIANTS[variant]!() as StateCreator<State>);
  const addTheme = (): unknown => createHook(devtools(() => ({ theme: 'light' }), { name: 'app', store: 'theme' }));
  const addForm = (id: number): unknown => createHook(devtools(() => ({ fields: [{}] }), { name: `form-${id}` }));
  Object.assign(window, { useNotes, addTheme, addForm });
  return { ...useNotes.getState(), useNotes: () => useNotes() };
}
