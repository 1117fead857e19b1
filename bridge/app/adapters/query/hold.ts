import type { Query, QueryClient } from './client';

type Method = (...args: unknown[]) => unknown;

/** How the calls that a hold intercepts are carried out. */
export interface Detours {
  fetch(query: Query, call: () => unknown, isSuspense: boolean): unknown;
  /** For any other call that reads or writes one query. */
  onQuery(query: Query, call: () => unknown): unknown;
}

const QUERY_METHODS = ['setData', 'setState', 'invalidate'];
const CLIENT_METHODS = ['setQueryData', 'getQueryData'];

/** It wants nothing. But a query that has an observer is neither evicted, nor aborted when its components unmount. */
const KEEPER = {
  options: { enabled: false },
  onQueryUpdate() {},
  getCurrentResult: () => ({ isStale: false }),
  shouldFetchOnWindowFocus: () => false,
  shouldFetchOnReconnect: () => false,
};

/** What is put on a client and its queries for the length of a visit, and taken off again. */
export class Hold {
  private readonly detours: Detours;
  private readonly queries = new Set<Query>();
  private readonly undo: (() => void)[] = [];

  constructor(client: QueryClient, detours: Detours) {
    this.detours = detours;
    for (const name of CLIENT_METHODS) {
      this.wrap(client, name, (call, [queryKey]) => {
        const query = client.getQueryCache().get(client.defaultQueryOptions({ queryKey }).queryHash);
        return query ? detours.onQuery(query, call) : call();
      });
    }
    for (const query of client.getQueryCache().getAll()) this.add(query);
  }

  add(query: Query): void {
    if (this.queries.size === this.queries.add(query).size) return;
    const { detours } = this;
    for (const name of QUERY_METHODS) this.wrap(query, name, (call) => detours.onQuery(query, call));
    this.wrap(query, 'fetch', (call, [options]) =>
      detours.fetch(query, call, (options as { suspense?: unknown } | undefined)?.suspense === true),
    );
    query.addObserver(KEEPER);
  }

  release(): void {
    for (const undo of this.undo.splice(0)) undo();
    for (const query of this.queries) {
      if (query.state.fetchStatus === 'idle') query.removeObserver(KEEPER);
      // Removing a last observer would abort a prefetch. The end of the request schedules the eviction.
      else query.observers = query.observers.filter((observer) => observer !== KEEPER);
    }
  }

  private wrap(owner: object, name: string, detour: (call: () => unknown, args: unknown[]) => unknown): void {
    const own = Object.getOwnPropertyDescriptor(owner, name);
    const method = Reflect.get(owner, name) as Method;
    const value: Method = (...args) => detour(() => method.apply(owner, args), args);
    Object.defineProperty(owner, name, { value, configurable: true, writable: true });
    this.undo.push(() => (own ? Object.defineProperty(owner, name, own) : Reflect.deleteProperty(owner, name)));
  }
}
