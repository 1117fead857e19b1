import { createContext, createElement, useContext, type ReactElement, type ReactNode } from 'react';
import type { CompareFunction, Selector } from '../types/store';
import { useStore, type StateSource } from './use-store';

export interface ProviderProps {
  readonly store: StateSource<unknown>;
  readonly children?: ReactNode;
}

const StoreContext = /* @__PURE__ */ createContext<StateSource<unknown> | undefined>(undefined);

/** Supplies `store` to `useMcrelSelector` and `connect`. */
export function Provider({ store, children }: ProviderProps): ReactElement {
  return createElement(StoreContext.Provider, { value: store }, children);
}

/** Selects from the nearest Provider's store. `compare` defaults to `===`. */
export function useMcrelSelector<S, R>(selector: Selector<S, R>, compare?: CompareFunction<R>): R {
  const store = useContext(StoreContext);
  if (!store) {
    throw new Error('No Mcrel store found: useMcrelSelector and connect need a <Provider store={store}> above them');
  }
  return useStore(store as StateSource<S>, selector, compare);
}
