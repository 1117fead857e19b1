import { configureStore } from '@reduxjs/toolkit';
import jsan from 'jsan';
import { connectDevtools } from 'mcrel/bridge';
import { Store } from 'mcrel/vanilla';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { createRow, toggleRow, type Row } from './rows';

export type Library = 'Mcrel' | 'Redux Toolkit' | 'zustand';
export type Contender = 'unconnected' | 'connected' | 'serializing';

interface State {
  readonly rows: Row[];
}

/** Toggles one row, and gives the new state. */
type Toggle = (id: number) => unknown;

const SPACING_MS = 25;

const STORES: Record<Library, (first: State, isConnected: boolean) => Toggle> = {
  Mcrel(first, isConnected) {
    const store = new Store(first);
    if (isConnected) connectDevtools(store, { enabled: true });
    return (id) => store.setState({ rows: toggleRow(store.getState().rows as Row[], id) });
  },
  'Redux Toolkit'(first, isConnected) {
    const store = configureStore({
      reducer: (state: State = first, { type, id }) =>
        type === 'toggle' ? { rows: toggleRow(state.rows, id as number) } : state,
      devTools: isConnected,
    });
    return (id) => (store.dispatch({ type: 'toggle', id }), store.getState());
  },
  zustand(first, isConnected) {
    const store = createStore<State>()(devtools(() => first, { enabled: isConnected }));
    return (id) => (store.setState(({ rows }) => ({ rows: toggleRow(rows, id) }), false, 'toggle'), store.getState());
  },
};

/** Gives a function that makes updates one at a time, and returns the time of each. */
export function prepareOneByOne(
  library: Library,
  length: number,
): (who: Contender, times: number) => Promise<number[]> {
  const first = { rows: Array.from({ length }, (_, id) => createRow(id)) };
  const [bare, connected] = [STORES[library](first, false), STORES[library](first, true)];
  let count = 0;
  return async (who, times) => {
    const made: number[] = [];
    while (made.push(Date.now()) <= times) {
      const state = (who === 'connected' ? connected : bare)((count++ * 7919) % length);
      if (who === 'serializing') jsan.stringify(state as object, undefined, undefined, true);
      await new Promise((resolve) => setTimeout(resolve, SPACING_MS));
    }
    return made.slice(0, times);
  };
}
