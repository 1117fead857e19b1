// The parts of Apollo Client 3 and 4 that the adapter uses. Most are private to the library.

export type Entity = Readonly<Record<string, unknown>>;
export type Entities = Record<string, Entity | undefined>;

/** An `ApolloClient`, of version 3 or 4. */
export interface ApolloClientLike {
  readonly cache: { extract(optimistic?: boolean): unknown };
  watchQuery(options: never): unknown;
}

export type Replay = (layer: EntityStore) => unknown;

/** The root store, the empty layer above it, or an optimistic layer. */
export interface EntityStore {
  readonly id: string;
  readonly data: Entities;
  readonly parent?: EntityStore;
  /** Of the root only. */
  readonly stump: EntityStore;
  readonly group: { dirty(id: string, field: string): void };
  readonly refs: Record<string, unknown>;
  /** What garbage collection must keep. */
  rootIds: Record<string, number>;
  replay: Replay;
  addLayer(id: string, replay: Replay): EntityStore;
}

export interface Diff {
  readonly result?: unknown;
  readonly complete?: boolean;
}

export interface Watch {
  /** The query in version 4, and its `queryInfo` in 3. A fragment's watch has none. */
  readonly watcher?: { readonly observableQuery?: Query | null };
  lastDiff?: Diff;
}

export interface Cache {
  optimisticData: EntityStore;
  extract(optimistic?: boolean): unknown;
  removeOptimistic(id: string): void;
  broadcastWatches(options: { onWatchUpdated(watch: Watch, diff: Diff): boolean }): void;
}

export interface QueryResult {
  readonly data: unknown;
  readonly loading: boolean;
  readonly networkStatus: number;
  readonly error?: unknown;
}

interface QueryBase {
  readonly variables: unknown;
  readonly options: { readonly fetchPolicy?: string; readonly returnPartialData?: boolean };
  readonly dirty?: boolean;
  hasObservers(): boolean;
  reobserve(): Promise<unknown>;
  maskResult?(result: QueryResult): QueryResult;
  resetNotifications?(): void;
  scheduleNotify?(): void;
}

export interface Query4 extends QueryBase {
  readonly subject: { getValue(): { readonly result: QueryResult } };
  readonly activeOperations: ReadonlySet<unknown>;
  getCacheDiff(): Diff;
  setResult(result: QueryResult): void;
}

export interface Query3 extends QueryBase {
  readonly queryInfo: { networkStatus?: number; getDiff(): Diff; resetDiff?(): void; resetLastWrite(): void };
  readonly observers: ReadonlySet<{ next?(result: QueryResult): void }>;
  last?: { readonly result: QueryResult; readonly variables: unknown; readonly error?: unknown };
}

export type Query = Query3 | Query4;

export interface QueryManager {
  readonly obsQueries?: ReadonlySet<Query>;
  readonly queries?: ReadonlyMap<string, { readonly observableQuery?: Query | null }>;
  readonly inFlightLinkObservables?: unknown;
}

export interface Client extends ApolloClientLike {
  readonly cache: Cache;
  readonly queryManager: QueryManager;
}

export function isApolloClient(value: unknown): value is ApolloClientLike {
  const client = value as Partial<Client> | null | undefined;
  return (
    typeof client?.watchQuery === 'function' &&
    typeof client.cache?.extract === 'function' &&
    typeof client.queryManager === 'object'
  );
}

export function isInMemoryCache(cache: Partial<Cache>): boolean {
  return typeof cache.broadcastWatches === 'function' && !!cache.optimisticData && 'stump' in rootOf(cache as Cache);
}

export function rootOf(cache: Cache): EntityStore {
  let store = cache.optimisticData;
  while (store.parent) store = store.parent;
  return store;
}

/** The lowest first. */
export function layersOf(cache: Cache): EntityStore[] {
  const layers: EntityStore[] = [];
  for (let store = cache.optimisticData; store.parent?.parent; store = store.parent) layers.unshift(store);
  return layers;
}
