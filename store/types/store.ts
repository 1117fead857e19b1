import type { ExactArgument, UpdateOrUpdater } from './arguments';
import type { DeepReadonlyObject } from './deep-readonly';
import type { Patch } from './patch';
import type { StrictArgument } from './strict-argument';

export type Subscription<T> = (state: DeepReadonlyObject<T>) => void;
export type Unsubscribe = () => void;
export type Selector<S, R> = (state: S) => R;
export type CompareFunction<R> = (previous: R, next: R) => boolean;

/** One committed change. `patches` lead from `previous` to `state`. */
export interface PatchEvent<T> {
  readonly patches: readonly Patch[];
  readonly label: string | undefined;
  readonly state: DeepReadonlyObject<T>;
  readonly previous: DeepReadonlyObject<T>;
}

export type PatchListener<T> = (event: PatchEvent<T>) => void;

/** The reading half of a store. */
export interface ReadonlyStore<T> {
  getState(): DeepReadonlyObject<T>;
  subscribe(subscription: Subscription<T>): Unsubscribe;
}

/** Anything with a state to read, typed by what `getState` returns, which is easier to infer than the state behind it. */
export interface StateSource<S> {
  getState(): S;
  subscribe(subscription: () => void): Unsubscribe;
}

/** A strict store's `setState`, as a value. */
export type StrictSetState<T, G = never> = <U extends UpdateOrUpdater<T, G>>(
  update: StrictArgument<U, T, G>,
  label?: string,
) => DeepReadonlyObject<T>;

/** A store's `setState`, as a value. */
export type SetState<T, G = never> = <U extends UpdateOrUpdater<T, G>>(
  update: ExactArgument<U, T, G>,
  label?: string,
) => DeepReadonlyObject<T>;
