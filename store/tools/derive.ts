import { SERVER_STATE, serverStateOf, type Hydratable } from '../core/server-state';
import type { CompareFunction, Selector, StateSource, Unsubscribe } from '../types/store';
import { subscribeSelection } from './subscribe-selection';

/** A selector for each of the values `V`. */
type Inputs<S, V extends readonly unknown[]> = { readonly [K in keyof V]: (state: S) => V[K] };

type AnySelector = (state: never) => unknown;

/** The state that suits every one of the selectors `I`. */
type StateOfAll<I extends readonly AnySelector[]> = I[number] extends (state: infer S) => unknown ? S : never;

type ValuesOf<I extends readonly AnySelector[]> = {
  -readonly [K in keyof I]: I[K] extends (state: never) => infer V ? V : never;
};

/** A value that follows a store. It can be read, subscribed to, given to `useStore`, or derived from in turn. */
export interface Derived<R> {
  readonly getState: () => R;
  readonly subscribe: (subscription: (value: R) => void) => Unsubscribe;
}

/**
 * A selector that runs `compute` only when one of the inputs has changed. If `compare` finds the result equal to the
 * last one, that is kept.
 */
export function createSelector<S, V extends readonly unknown[], R>(
  inputs: Inputs<S, V> & readonly [Selector<S, unknown>, ...Selector<S, unknown>[]],
  compute: (...values: V) => R,
  compare?: CompareFunction<R>,
): Selector<S, R>;
/** Where the inputs read different parts of the state, the selector takes a state that has them all. */
export function createSelector<I extends readonly [AnySelector, ...AnySelector[]], R>(
  inputs: I,
  compute: (...values: ValuesOf<I>) => R,
  compare?: CompareFunction<R>,
): Selector<StateOfAll<I>, R>;
export function createSelector<S, V extends readonly unknown[], R>(
  inputs: Inputs<S, V>,
  compute: (...values: V) => R,
  compare?: CompareFunction<R>,
): Selector<S, R> {
  let last: { readonly state: S; readonly values: V; readonly result: R } | undefined;
  return (state) => {
    if (last && Object.is(last.state, state)) return last.result;
    const values = (inputs as readonly Selector<S, unknown>[]).map((input) => input(state)) as unknown as V;
    const known = last;
    const isKnown = known && values.every((value, index) => Object.is(value, known.values[index]));
    const result = isKnown ? known.result : compute(...values);
    last = { state, values, result: known && !isKnown && compare?.(known.result, result) ? known.result : result };
    return last.result;
  };
}

/** `createSelector`, bound to a store. Nothing is computed until it is read, and it holds no subscription of its own. */
export function derive<S, V extends readonly unknown[] | [], R>(
  store: StateSource<S>,
  inputs: Inputs<NoInfer<S>, V>,
  compute: (...values: V) => R,
  compare?: CompareFunction<R>,
): Derived<R> {
  const create = (): Selector<S, R> => createSelector<S, V, R>(inputs as never, compute, compare);
  const [select, selectForServer] = [create(), create()];
  const derived: Derived<R> & Hydratable<R> = {
    getState: () => select(store.getState()),
    subscribe: (subscription) => subscribeSelection(store, select, (value) => subscription(value)),
    [SERVER_STATE]() {
      const state = serverStateOf(store);
      return (Object.is(state, store.getState()) ? select : selectForServer)(state);
    },
  };
  return derived;
}
