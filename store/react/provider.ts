import { createContext, createElement, useContext, useEffect, useMemo, type ReactElement, type ReactNode } from 'react';
import { serverStateOf } from '../core/server-state';
import type { DeepReadonlyObject } from '../types/deep-readonly';
import type { CompareFunction, Selector, StateSource } from '../types/store';
import { useSelection } from './use-selection';

export interface ProviderProps<S = unknown> {
  readonly store: StateSource<unknown extends S ? unknown : DeepReadonlyObject<S>>;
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
  const firstState = serverStateOf(store);
  let isMounted = false;
  return {
    store,
    getServerState: () => (isMounted ? firstState : serverStateOf(store)),
    onMount: () => {
      isMounted = true;
    },
  };
}

/** Supplies `store` to `useMcrelSelector` and `connect`. */
export function Provider<S = unknown>({ store, children }: ProviderProps<NoInfer<S>>): ReactElement {
  const supply = useMemo(() => createSupply<unknown>(store), [store]);
  useEffect(() => supply.onMount(), [supply]);
  return createElement(StoreContext.Provider, { value: supply }, children);
}

export function useSupply<S>(): Supply<S> {
  const supply = useContext(StoreContext) as Supply<S> | undefined;
  if (!supply) {
    throw new Error('No Mcrel store found: useMcrelSelector and connect need a <Provider store={store}> above them');
  }
  return supply;
}

/** Selects from the nearest Provider's store. `compare` defaults to `===`. */
export function useMcrelSelector<S, R>(selector: Selector<S, R>, compare?: CompareFunction<R>): R {
  const { store, getServerState } = useSupply<S>();
  return useSelection(store, selector, compare, getServerState);
}
