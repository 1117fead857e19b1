import type { CompareFunction, Selector } from '../types/store';
import { useSelection, type StateSource } from './use-selection';

/** Selects from `store`, and renders again when `compare` finds the selection changed. It defaults to `===`. */
export function useStore<S, R>(store: StateSource<S>, selector: Selector<S, R>, compare?: CompareFunction<R>): R {
  return useSelection(store, selector, compare);
}
