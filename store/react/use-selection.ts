import { useCallback, useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { compareByValue } from '../core/compare-by-value';
import type { CompareFunction, Selector, StateSource } from '../types/store';

interface Selected<R> {
  readonly selection: R;
}

/** Behind every hook. `getServerState` gives the state for server rendering and hydration. */
export function useSelection<S, R>(
  store: StateSource<S>,
  selector: Selector<S, R>,
  compare: CompareFunction<R> = compareByValue,
  getServerState: () => S,
): R {
  const committed = useRef<Selected<R> | undefined>(undefined);
  const subscribe = useCallback((onChange: () => void) => store.subscribe(onChange), [store]);

  const select = useMemo(() => {
    // The cache belongs to this selector, so a render that React discards cannot disturb the one on screen.
    let cached: (Selected<R> & { readonly state: S }) | undefined;
    return (state: S): R => {
      // One run for each state: a selector that returns a fresh object would otherwise loop.
      if (!cached || !Object.is(cached.state, state)) {
        const last = cached ?? committed.current;
        const selection = selector(state);
        cached = { state, selection: last && compare(last.selection, selection) ? last.selection : selection };
      }
      return cached.selection;
    };
  }, [selector, compare]);
  const getSelection = useCallback(() => select(store.getState()), [select, store]);
  const getServerSelection = (): R => select(getServerState());

  const selection = useSyncExternalStore(subscribe, getSelection, getServerSelection);
  useEffect(() => {
    committed.current = { selection };
  }, [selection]);
  return selection;
}
