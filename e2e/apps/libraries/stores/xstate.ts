import { fromXState } from 'mcrel/adapters/xstate';
import { connectDevtools } from 'mcrel/bridge';
import { useSyncExternalStore } from 'react';
import { assign, createActor, fromPromise, setup } from 'xstate';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';
import { notesReducer, plainActions, type NotesAction } from '../reducer';

const machine = setup({
  types: { context: {} as Notes, events: {} as NotesAction },
  actors: { fetchMessage: fromPromise(fetchMessage) },
}).createMachine({
  context: firstNotes,
  on: { '*': { actions: assign(({ context, event }) => notesReducer(context, event)) } },
  initial: 'idle',
  states: {
    idle: { on: { checkMail: 'checking' } },
    checking: {
      invoke: {
        id: 'mail',
        src: 'fetchMessage',
        onDone: {
          target: 'idle',
          actions: assign({ inbox: ({ context, event }) => [...context.inbox, event.output] }),
        },
      },
    },
  },
});

export function create(): Notebook {
  const actor = createActor(machine).start();
  connectDevtools(fromXState(actor), { name: 'notes' });
  const subscribe = (listener: () => void): (() => void) => {
    const subscription = actor.subscribe(listener);
    return () => subscription.unsubscribe();
  };
  return {
    ...plainActions((event) => actor.send(event)),
    useNotes: function useNotes() {
      const snapshot = useSyncExternalStore(subscribe, () => actor.getSnapshot());
      return { ...snapshot.context, loading: snapshot.matches('checking') };
    },
    checkMail: () => actor.send({ type: 'checkMail' }),
  };
}
