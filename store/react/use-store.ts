import { serverStateOf } from '../core/server-state';
import type { CompareFunction, Selector, StateSource } from '../types/store';
import { useSelection } from './use-selection';

const selectAll = (state: unknown): unknown => state;

/** Selects from `store`, and renders again when `compare` finds the selection changed. It defaults to `===`. */
export function useStore<S>(store: StateSource<S>): S;
export function useStore<S, R>(store: StateSource<S>, selector: Selector<S, R>, compare?: CompareFunction<R>): R;
export function useStore<S>(
  store: StateSource<S>,
  selector: Selector<S, unknown> = selectAll,
  compare?: CompareFunction<unknown>,
): unknown {
  return useSelection(store, selector, compare, () => serverStateOf(store));
}
