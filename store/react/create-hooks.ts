import type { ComponentProps, ReactElement, ReactNode } from 'react';
import type { DeepReadonlyObject } from '../types/deep-readonly';
import type { CompareFunction, ReadonlyStore, Selector } from '../types/store';
import { connect, type AnyComponent, type ConnectedComponent } from './connect';
import { Provider, useMcrelSelector, useSupply } from './provider';

/** The bindings of a Provider, for a state of type `T` in a store of type `S`. */
export interface Hooks<T, S> {
  readonly Provider: (props: { readonly store: S; readonly children?: ReactNode }) => ReactElement;
  readonly useSelector: <R>(selector: Selector<DeepReadonlyObject<T>, R>, compare?: CompareFunction<R>) => R;
  /** The Provider's store, to write to. It causes no render. */
  readonly useProvidedStore: () => S;
  readonly connect: <C extends AnyComponent, R extends object & Partial<ComponentProps<C>>>(
    Component: C,
    selector: Selector<DeepReadonlyObject<T>, R>,
    compare?: CompareFunction<R>,
  ) => ConnectedComponent<C, R>;
}

/** Types the bindings once, so that no selector needs an annotation. */
export function createHooks<T, S extends ReadonlyStore<T> = ReadonlyStore<T>>(): Hooks<T, S> {
  return { Provider, useSelector: useMcrelSelector, useProvidedStore: () => useSupply().store as S, connect };
}
