import { compareByValue } from '../core/compare-by-value';
import type { CompareFunction, Selector, StateSource, Unsubscribe } from '../types/store';

/** Calls `listener` each time that `compare` finds the selection changed. It defaults to `===`. */
export function subscribeSelection<S, R>(
  store: StateSource<S>,
  selector: Selector<S, R>,
  listener: (selection: R, previous: R) => void,
  compare: CompareFunction<R> = compareByValue,
): Unsubscribe {
  let selection = selector(store.getState());
  return store.subscribe(() => {
    const [previous, next] = [selection, selector(store.getState())];
    // NaN is unequal to itself, yet no change.
    if (Object.is(previous, next) || compare(previous, next)) return;
    selection = next;
    listener(next, previous);
  });
}
