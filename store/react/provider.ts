import { createContext, createElement, useContext, useEffect, useMemo, type ReactElement, type ReactNode } from 'react';
import type { CompareFunction, Selector } from '../types/store';
import { useSelection, type StateSource } from './use-selection';

export interface ProviderProps {
  readonly store: StateSource<unknown>;
  readonly children?: ReactNode;
}

interface Supply<S> {
  readonly store: StateSource<S>;
  readonly getServerState: () => S;
  readonly onMount: () => void;
}

const StoreContext = /* @__PURE__ */ createContext<Supply<unknown> | undefined>(undefined);

/**
 * A Suspense boundary may hydrate after the store has moved on, and must still match the server's markup.
 * A server never mounts, so it reads the live state.
 */
function createSupply<S>(store: StateSource<S>): Supply<S> {
  const firstState = store.getState();
  let isMounted = false;
  return {
    store,
    getServerState: () => (isMounted ? firstState : store.getState()),
    onMount: () => {
      isMounted = true;
    },
  };
}

/** Supplies `store` to `useMcrelSelector` and `connect`. */
export function Provider({ store, children }: ProviderProps): ReactElement {
  const supply = useMemo(() => createSupply(store), [store]);
  useEffect(() => supply.onMount(), [supply]);
  return createElement(StoreContext.Provider, { value: supply }, children);
}

/** Selects from the nearest Provider's store. `compare` defaults to `===`. */
export function useMcrelSelector<S, R>(selector: Selector<S, R>, compare?: CompareFunction<R>): R {
  const supply = useContext(StoreContext) as Supply<S> | undefined;
  if (!supply) {
    throw new Error('No Mcrel store found: useMcrelSelector and connect need a <Provider store={store}> above them');
  }
  return useSelection(supply.store, selector, compare, supply.getServerState);
}
