import { OWN, withoutRestore, type OwnAdapter } from '../own-adapter';
import type { Reducer } from './reducer-effects';

export interface ReduxStore {
  getState: () => unknown;
  subscribe(listener: () => void): () => void;
  dispatch(action: unknown): unknown;
  replaceReducer: (reducer: Reducer) => void;
}

const NO_ENHANCER =
  'This store was found in the page, where only its states can be seen. For its actions and for time travel, turn on the devTools option of configureStore, or add the Redux DevTools enhancer.';

export function isReduxStore(value: unknown): value is ReduxStore {
  const { getState, subscribe, dispatch, replaceReducer } = (value ?? {}) as Partial<Record<keyof ReduxStore, unknown>>;
  return [getState, subscribe, dispatch, replaceReducer].every((method) => typeof method === 'function');
}

/** Each enhancer makes a new store object. They pass on the function that RxJS asks for, and seldom replace this one. */
export function identityOf(store: ReduxStore): object {
  const observable: unknown = Reflect.get(store, Reflect.get(Symbol, 'observable') ?? '@@observable');
  return typeof observable === 'function' ? observable : store.replaceReducer;
}

/** For a store that was made without our enhancer. Its reducer is out of reach, and so it cannot be given a state. */
export function fromFinishedStore(store: ReduxStore): OwnAdapter {
  return {
    [OWN]: true,
    name: 'Redux store',
    store: identityOf(store),
    unsupported: { ...withoutRestore(NO_ENHANCER), import: NO_ENHANCER, dispatch: NO_ENHANCER, skip: NO_ENHANCER },
    innerFrames: 1,
    read: () => store.getState(),
    subscribe: (report) => store.subscribe(() => report()),
  };
}
