import { fromXState } from 'mcrel/adapters/xstate';
import { connectDevtools } from 'mcrel/bridge';
import { useSyncExternalStore, type ReactNode } from 'react';
import { assign, createActor, fromPromise, setup } from 'xstate';
import { expose, getJson, type Case } from '../case';

/** The variant is how long it waits for the row, in milliseconds. */
export const xstate: Case = ({ variant }) => {
  const machine = setup({
    actors: { load: fromPromise(({ signal }) => getJson<string>('rows/1', { signal })) },
  }).createMachine({
    context: { row: 'no row', likes: 0 },
    initial: 'idle',
    on: { Close: '.closed', Like: { actions: assign({ likes: ({ context }) => context.likes + 1 }) } },
    states: {
      idle: { on: { Load: 'loading' } },
      loading: {
        invoke: { src: 'load', onDone: { target: 'idle', actions: assign({ row: ({ event }) => event.output }) } },
        after: { [Number(variant)]: 'late' },
        on: { Cancel: 'idle' },
      },
      late: {},
      closed: { type: 'final' },
    },
  });
  const actor = createActor(machine).start();
  connectDevtools(fromXState(actor), { name: 'app', enabled: true });
  expose({ actor });
  const subscribe = (listener: () => void): (() => void) => {
    const subscription = actor.subscribe(listener);
    return () => subscription.unsubscribe();
  };
  function Loader(): ReactNode {
    const { value, context } = useSyncExternalStore(subscribe, () => actor.getSnapshot());
    return (
      <>
        <h1>{`${value}, ${context.row}, ${context.likes}`}</h1>
        {['Load', 'Like', 'Cancel', 'Close'].map((type) => (
          <button key={type} onClick={() => actor.send({ type })}>
            {type}
          </button>
        ))}
      </>
    );
  }
  return <Loader />;
};
