import { fromPinia } from 'mcrel/adapters/pinia';
import { connectDevtools } from 'mcrel/bridge';
import { createPinia, defineStore } from 'pinia';
import { useSyncExternalStore } from 'react';
import { computed, watch } from 'vue';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

const defineNotes = defineStore('notes', {
  state: firstNotes,
  actions: {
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
    receive(text: string): void {
      this.inbox.push(text);
      this.loading = false;
    },
    async checkMail(): Promise<void> {
      this.loading = true;
      this.receive(await fetchMessage());
    },
  },
});

export function create(): Notebook {
  const pinia = createPinia();
  const store = defineNotes(pinia);
  const disconnect = connectDevtools(fromPinia(pinia), { name: 'notes' });
  const shown = computed((): Notes => {
    const { page, notes, views, ticks, loading, inbox, rows } = store;
    return { page, notes: [...notes], views, ticks, loading, inbox: [...inbox], rows };
  });
  const subscribe = (onChange: () => void): (() => void) => watch(shown, onChange, { flush: 'sync' });
  return {
    disconnect,
    useNotes: () => useSyncExternalStore(subscribe, () => shown.value),
    open: (page) => store.open(page),
    addNote: (text) => store.addNote(text),
    countView: () => store.countView(),
    tick: () => store.tick(),
    checkMail: () => void store.checkMail(),
  };
}
