import { MethodHooks } from '../method-hooks';
import type { Fields, Query, QueryCache, QueryClient } from './client';
import { keep, letGo } from './keeper';

/** How the calls that a hold intercepts are carried out. */
export interface Detours {
  fetch(query: Query, call: () => unknown, options: Fields | undefined): unknown;
  /** New options fill an empty query with their `initialData`. */
  setOptions(query: Query, call: () => unknown): unknown;
  cancel(query: Query, call: () => unknown): unknown;
  remove(query: Query, call: () => unknown): unknown;
  /** For any other call that reads or writes one query. */
  onQuery(query: Query, call: () => unknown): unknown;
}

const QUERY_METHODS = ['setData', 'setState', 'invalidate', 'isDisabled', 'isStale'];
const CLIENT_METHODS_BY_KEY = ['setQueryData', 'getQueryData', 'getQueryState'];
const CLIENT_METHODS_BY_OPTIONS = ['query', 'fetchQuery', 'ensureQueryData'];

/** What is put on a client and its queries for a stay in the past, and taken off again. */
export class Hold {
  private readonly detours: Detours;
  private readonly cache: QueryCache;
  private readonly queries = new Set<Query>();
  private readonly hooks = new MethodHooks();

  constructor(client: QueryClient, detours: Detours) {
    this.detours = detours;
    const cache = (this.cache = client.getQueryCache());
    const queryOf = (options: unknown): Query | undefined =>
      cache.get(client.defaultQueryOptions(options as { queryKey: unknown }).queryHash);
    const onQueryOf = (options: unknown, call: () => unknown): unknown => {
      const query = queryOf(options);
      return query ? detours.onQuery(query, call) : call();
    };
    for (const name of CLIENT_METHODS_BY_KEY)
      this.hooks.add(client, name, (call, queryKey) => onQueryOf({ queryKey }, call));
    for (const name of CLIENT_METHODS_BY_OPTIONS)
      // Version 4 also takes the key by itself.
      this.hooks.add(client, name, (call, first) =>
        onQueryOf(Array.isArray(first) ? { queryKey: first } : first, call),
      );
    this.hooks.add(client, 'getQueriesData', (call) =>
      (call() as [unknown, unknown][]).map(([key, data]) => [
        key,
        queryOf({ queryKey: key }) ? client.getQueryData(key) : data,
      ]),
    );
    this.hooks.add(cache, 'remove', (call, query: Query) => detours.remove(query, call));
    for (const query of cache.getAll()) this.add(query);
  }

  add(query: Query): void {
    if (this.queries.size === this.queries.add(query).size) return;
    const { detours } = this;
    for (const name of QUERY_METHODS) this.hooks.add(query, name, (call) => detours.onQuery(query, call));
    this.hooks.add(query, 'fetch', (call, options?: Fields) => detours.fetch(query, call, options));
    this.hooks.add(query, 'setOptions', (call) => detours.setOptions(query, call));
    this.hooks.add(query, 'cancel', (call) => detours.cancel(query, call));
    keep(query);
  }

  release(): void {
    this.hooks.remove();
    for (const query of this.queries) letGo(query, this.cache);
  }
}
