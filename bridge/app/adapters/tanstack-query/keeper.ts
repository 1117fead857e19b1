import type { Query, QueryCache } from './client';

/** It wants nothing. But a query that has an observer is neither evicted, nor aborted when its components unmount. */
const KEEPER = {
  options: { enabled: false },
  onQueryUpdate() {},
  getCurrentResult: () => ({ isStale: false }),
  shouldFetchOnWindowFocus: () => false,
  shouldFetchOnReconnect: () => false,
};

/** The queries that have the keeper, each with what calls off its removal. */
const kept = /* @__PURE__ */ new WeakMap<Query, (() => void) | undefined>();

export function keep(query: Query): void {
  if (kept.has(query)) kept.get(query)?.();
  else {
    const count = query.getObserversCount.bind(query);
    query.addObserver(KEEPER);
    // Whether a query is stale or disabled goes by its observers, if it counts any.
    Object.defineProperty(query, 'getObserversCount', { value: () => count() - 1, configurable: true, writable: true });
  }
  kept.set(query, undefined);
}

/** Removing a last observer would abort a prefetch, so the keeper stays until that ends or another observer comes. */
export function letGo(query: Query, cache: QueryCache): void {
  const isNeeded = (): boolean =>
    query.state.fetchStatus !== 'idle' && query.getObserversCount() === 0 && cache.get(query.queryHash) === query;
  function remove(): void {
    kept.get(query)?.();
    kept.delete(query);
    Reflect.deleteProperty(query, 'getObserversCount');
    query.removeObserver(KEEPER);
  }
  if (!isNeeded()) return remove();
  const stop = cache.subscribe((event) => {
    if (event.query === query && !isNeeded()) remove();
  });
  kept.set(query, stop);
}
