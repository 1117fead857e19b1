import { atom, getDefaultStore, useAtomValue } from 'jotai';
import { useAtomDevtools, useAtomsDevtools } from 'jotai-devtools/utils';
import type { ReactNode } from 'react';
import { createStore } from 'zustand';
import { devtools } from 'zustand/middleware';
import { firstNotes, type Notebook } from '../notebook';
import { mailCheck, notesReducer, plainActions, type NotesAction } from '../reducer';

const notesAtom = Object.assign(atom(firstNotes()), { debugLabel: 'notes' });

function OneAtom({ children }: { children: ReactNode }): ReactNode {
  useAtomDevtools(notesAtom);
  return children;
}

function AllAtoms({ children }: { children: ReactNode }): ReactNode {
  useAtomsDevtools('atoms');
  return children;
}

export function create(query: URLSearchParams): Notebook {
  if (query.has('neighbour')) {
    const neighbour = createStore(devtools(() => ({ n: 0 }), { name: 'neighbour' }));
    neighbour.setState({ n: 1 }, false, 'before jotai');
    Object.assign(window, { neighbour });
  }
  const dispatch = (action: NotesAction): void =>
    getDefaultStore().set(notesAtom, (notes) => notesReducer(notes, action));
  return {
    ...plainActions(dispatch),
    checkMail: mailCheck(dispatch),
    useNotes: () => useAtomValue(notesAtom),
    Root: query.get('with') === 'atoms' ? AllAtoms : OneAtom,
  };
}
