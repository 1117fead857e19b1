import { attachReduxDevTools } from '@effector/redux-devtools-adapter';
import { createEvent, createStore } from 'effector';
import { useSyncExternalStore } from 'react';
import { firstNotes, type Notebook } from '../notebook';
import { mailCheck, notesReducer, plainActions, type NotesAction } from '../reducer';

export function create(): Notebook {
  attachReduxDevTools({ name: 'notes', stateTab: true, batch: false });
  const acted = createEvent<NotesAction>('acted');
  const $notes = createStore(firstNotes(), { name: '$notes' }).on(acted, notesReducer);
  const subscribe = (onChange: () => void): (() => void) => $notes.updates.watch(onChange);
  return {
    ...plainActions(acted),
    checkMail: mailCheck(acted),
    useNotes: () => useSyncExternalStore(subscribe, () => $notes.getState()),
  };
}
