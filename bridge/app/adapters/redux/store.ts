import type { Reducer } from './reducer-effects';

export interface ReduxStore {
  getState: () => unknown;
  subscribe(listener: () => void): () => void;
  dispatch(action: unknown): unknown;
  replaceReducer: (reducer: Reducer) => void;
}

/** Each enhancer makes a new store object. They pass this function on, or else the one that RxJS asks for. */
export function identityOf(store: ReduxStore): object {
  return (Reflect.get(store, Reflect.get(Symbol, 'observable') ?? '@@observable') as object) ?? store.replaceReducer;
}
