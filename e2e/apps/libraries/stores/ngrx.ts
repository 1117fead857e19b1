import '@angular/compiler';
import { computed, effect, untracked } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { useSyncExternalStore } from 'react';
import type { Notebook, Notes } from '../notebook';
import { mailCheck, notesReducer, plainActions, type NotesAction } from '../reducer';

export async function create(query: URLSearchParams): Promise<Notebook> {
  const maxAge = Number(query.get('maxAge')) || false;
  const { injector } = await createApplication({
    providers: [provideStore({ notes: notesReducer }), provideStoreDevtools({ maxAge })],
  });
  const store = injector.get<Store<{ notes: Notes }>>(Store);
  const notes = store.selectSignal((state) => state.notes);
  const dispatch = (action: NotesAction): void => store.dispatch(action);
  const subscribe = (onChange: () => void): (() => void) => {
    const subscription = store.subscribe(onChange);
    return () => subscription.unsubscribe();
  };
  const noteCount = computed(() => notes().notes.length);
  const countAsView = (): void => {
    if (noteCount() > 0) untracked(() => dispatch({ type: 'countView' }));
  };
  if (query.has('effect')) effect(countAsView, { injector });
  Object.assign(window, { store });
  return {
    ...plainActions(dispatch),
    checkMail: mailCheck(dispatch),
    useNotes: () => useSyncExternalStore(subscribe, notes),
  };
}
