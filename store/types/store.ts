import type { Patch } from '../patch';
import type { DeepReadonlyObject } from './deep-readonly';
import type { UpdateArgument } from './exact';
import type { Subset } from './subset';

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

/** A store's `setState`, as a value. */
export type SetState<T, G = never> = <U extends Subset<T, G>, R extends Subset<T, G>>(
  update: UpdateArgument<U, R, T, G>,
  label?: string,
) => DeepReadonlyObject<T>;
