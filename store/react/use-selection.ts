import { useCallback, useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import type { CompareFunction, Selector, Unsubscribe } from '../types/store';

/** A store, typed by what `getState` returns, which is easier to infer than the state behind it. */
export interface StateSource<S> {
  getState(): S;
  subscribe(subscription: () => void): Unsubscribe;
}

interface Selected<R> {
  readonly selection: R;
}

const strictEqual = (a: unknown, b: unknown): boolean => a === b;

/** Behind every hook. `getServerState` gives the state for server rendering and hydration. */
export function useSelection<S, R>(
  store: StateSource<S>,
  selector: Selector<S, R>,
  compare: CompareFunction<R> = strictEqual,
  getServerState?: () => S,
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
  const getServerSelection = getServerState ? (): R => select(getServerState()) : getSelection;

  const selection = useSyncExternalStore(subscribe, getSelection, getServerSelection);
  useEffect(() => {
    committed.current = { selection };
  }, [selection]);
  return selection;
}
