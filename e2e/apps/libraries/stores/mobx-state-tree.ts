import { flow, getSnapshot, onSnapshot, toGenerator, types } from 'mobx-state-tree';
import { connectReduxDevtools } from 'mst-middlewares';
import { useSyncExternalStore } from 'react';
import * as remotedev from 'remotedev';
import { fetchMessage, firstNotes, type Notebook, type Row } from '../notebook';

const Notes = types
  .model('Notes', {
    page: types.string,
    notes: types.array(types.string),
    views: types.number,
    ticks: types.number,
    loading: types.boolean,
    inbox: types.array(types.string),
    rows: types.frozen<Row[]>(),
  })
  .actions((self) => ({
    open: (page: string) => void (self.page = page),
    addNote: (text: string) => void self.notes.push(text),
    countView: () => void (self.views += 1),
    tick: () => void (self.ticks += 1),
    checkMail: flow(function* () {
      self.loading = true;
      self.inbox.push(yield* toGenerator(fetchMessage()));
      self.loading = false;
    }),
  }));

export function create(): Notebook {
  const store = Notes.create(firstNotes());
  connectReduxDevtools(remotedev, store);
  const subscribe = (onChange: () => void): (() => void) => onSnapshot(store, onChange);
  return {
    useNotes: () => useSyncExternalStore(subscribe, () => getSnapshot(store)),
    open: store.open,
    addNote: store.addNote,
    countView: store.countView,
    tick: store.tick,
    checkMail: () => void store.checkMail(),
  };
}
