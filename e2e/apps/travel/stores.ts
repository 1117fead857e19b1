import { connectDevtools } from 'mcrel/bridge';
import { Store } from 'mcrel/vanilla';
import { useSyncExternalStore } from 'react';
import { legacy_createStore as createRedux, type StoreEnhancer } from 'redux';
import { devtools } from 'zustand/middleware';
import { createStore as createZustand } from 'zustand/vanilla';

export const LIBRARIES = ['mcrel', 'redux', 'zustand'] as const;

export type Library = (typeof LIBRARIES)[number];

interface Core<State> {
  readonly get: () => State;
  readonly subscribe: (listener: () => void) => () => void;
  /** Each library merges the result in its own way, as an app of its kind would. */
  readonly update: (change: (state: State) => Partial<State>, label: string) => void;
}

export interface AnyStore<State> extends Core<State> {
  readonly use: <Part>(select: (state: State) => Part) => Part;
  readonly set: (fields: Partial<State>, label?: string) => void;
}

export const reduxDevtools = (options: object): StoreEnhancer =>
  (Reflect.get(window, '__REDUX_DEVTOOLS_EXTENSION__') as (options: object) => StoreEnhancer)(options);

function createCore<State extends object>(library: Library, initial: State, name: string | undefined): Core<State> {
  if (library === 'mcrel') {
    const store = new Store<object>(initial);
    if (name) connectDevtools(store, { name, enabled: true });
    const get = (): State => store.getState() as State;
    return {
      get,
      subscribe: (listener) => store.subscribe(listener),
      update: (change, label) => store.batch(() => store.replaceState({ ...get(), ...change(get()) }), label),
    };
  }
  if (library === 'redux') {
    type Action = { type: string; change?: (state: State) => Partial<State> };
    const reducer = (state: State = initial, { change }: Action): State =>
      change ? { ...state, ...change(state) } : state;
    const store = createRedux(reducer, name ? reduxDevtools({ name }) : undefined);
    return {
      get: () => store.getState(),
      subscribe: (listener) => store.subscribe(listener),
      update: (change, type) => store.dispatch({ type, change }),
    };
  }
  const store = createZustand<State>()(devtools(() => initial, { name, enabled: name !== undefined }));
  return {
    get: store.getState,
    subscribe: store.subscribe,
    update: (change, label) => store.setState(change, false, label),
  };
}

/** One store of any library. With no name, no debugger hears of it. */
export function createStore<State extends object>(library: Library, initial: State, name?: string): AnyStore<State> {
  const core = createCore(library, initial, name);
  return {
    ...core,
    use: function useStore(select) {
      return useSyncExternalStore(core.subscribe, () => select(core.get()));
    },
    set: (fields, label = 'set') => core.update(() => fields, label),
  };
}
