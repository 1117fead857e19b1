import { fromMobx } from 'mcrel/adapters/mobx';
import { connectDevtools } from 'mcrel/bridge';
import { computed, makeAutoObservable, reaction } from 'mobx';
import { useSyncExternalStore } from 'react';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

export function create(): Notebook {
  const store = makeAutoObservable({
    ...firstNotes(),
    open(page: string): void {
      this.page = page;
    },
    addNote(text: string): void {
      this.notes.push(text);
    },
    countView(): void {
      this.views++;
    },
    tick(): void {
      this.ticks++;
    },
    *checkMail(): Generator<Promise<string>, void, string> {
      this.loading = true;
      const text = yield fetchMessage();
      this.inbox.push(text);
      this.loading = false;
    },
  });
  const disconnect = connectDevtools(fromMobx(store), { name: 'notes' });
  const shown = computed(
    (): Notes => {
      const { page, notes, views, ticks, loading, inbox, rows } = store;
      return { page, notes: [...notes], views, ticks, loading, inbox: [...inbox], rows: [...rows] };
    },
    { keepAlive: true },
  );
  const subscribe = (onChange: () => void): (() => void) => reaction(() => shown.get(), onChange);
  return {
    disconnect,
    useNotes: () => useSyncExternalStore(subscribe, () => shown.get()),
    open: (page) => store.open(page),
    addNote: (text) => store.addNote(text),
    countView: () => store.countView(),
    tick: () => store.tick(),
    checkMail: () => void store.checkMail(),
  };
}
