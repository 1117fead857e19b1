// Each kind of store behind one interface. A test that uses them must mock the registry, and supply `connect`.
import { Store } from 'mcrel/vanilla';
import { legacy_createStore as createStore } from 'redux';
import { devtools } from 'zustand/middleware';
import { createStore as createZustand } from 'zustand/vanilla';
import { connectDevtools } from '../index';
import { compose } from '../redux-api/enhancer';
import { driveLatest } from './registry';

/** Each gives a store whose `write` takes a function from one state to the next. */
export const STORES = {
  mcrel(initial) {
    const store = new Store<any>(initial);
    connectDevtools(store);
    const write = (change, label) => store.batch(() => store.replaceState(change(store.getState())), label);
    return { read: () => store.getState(), listen: (listener) => store.subscribe(listener), write };
  },
  redux(initial) {
    const reducer = (state, { change }: any) => (change ? change(state) : state);
    const store = createStore(reducer, initial, compose() as any);
    return {
      read: () => store.getState(),
      listen: (listener) => store.subscribe(listener),
      write: (change, type) => store.dispatch({ type, change }),
    };
  },
  'zustand with devtools'(initial) {
    const store = createZustand<any>()(devtools(() => initial, { enabled: true }));
    return {
      read: store.getState,
      listen: store.subscribe,
      write: (change, label) => store.setState(change, true, label),
    };
  },
  'zustand with connectDevtools'(initial) {
    const store = createZustand<any>(() => initial);
    connectDevtools(store);
    return { read: store.getState, listen: store.subscribe, write: (change) => store.setState(change, true) };
  },
};

export function open(kind, initial) {
  const store = STORES[kind](initial);
  const set = (fields, label = 'set') => store.write((state) => ({ ...state, ...fields }), label);
  return { ...store, ...driveLatest(), set };
}

export const CHANGES = {
  tick: () => (state) => ({ ...state, ticks: state.ticks + 1 }),
  turn: (_, id) => (state) => ({ ...state, page: `page ${id}` }),
  append: (_, id) => (state) => ({ ...state, rows: [...state.rows, { id, text: '' }] }),
  prepend: (_, id) => (state) => ({ ...state, rows: [{ id, text: '' }, ...state.rows] }),
  edit: (at, id) => (state) => ({
    ...state,
    rows: state.rows.map((row) => (row.id === `first ${at}` ? { ...row, text: id } : row)),
  }),
  drop: (at) => (state) => ({ ...state, rows: state.rows.filter((row) => row.id !== `first ${at}`) }),
  note: (at, id) => (state) => ({ ...state, byKey: new Map(state.byKey).set(at, id) }),
};
