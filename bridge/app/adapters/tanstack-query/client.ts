// The public parts of TanStack Query 4 and 5 that the bridge uses, by their shape.

export type Fields = Readonly<Record<string, unknown>>;

export interface Observer {
  readonly options: object;
}

export interface Query {
  readonly queryHash: string;
  readonly queryKey: readonly unknown[];
  state: Fields;
  /** Private from 5.0 to 5.28. */
  readonly observers?: readonly Observer[];
  setState(state: Fields): void;
  fetch(options?: Fields): Promise<unknown>;
  cancel(options?: Fields): Promise<void>;
  isActive(): boolean;
  getObserversCount(): number;
  addObserver(observer: object): void;
  removeObserver(observer: object): void;
}

export interface Mutation {
  readonly mutationId: number;
  readonly options: { readonly mutationKey?: readonly unknown[] };
  readonly state: Fields;
}

export interface CacheAction {
  readonly type: string;
  /** A `success` that `setQueryData` made. */
  readonly manual?: boolean;
  /** Older versions report a cancelled request as an `error` that reverts. */
  readonly error?: { readonly revert?: unknown } | null;
}

export interface QueryEvent {
  readonly type: string;
  readonly query: Query;
  readonly observer?: Observer;
  readonly action?: CacheAction;
}

export interface MutationEvent {
  readonly type: string;
  readonly mutation?: Mutation;
  readonly observer?: { reset(): void };
  readonly action?: CacheAction;
}

export interface QueryCache {
  getAll(): Query[];
  get(queryHash: string): Query | undefined;
  build(client: QueryClient, options: Pick<Query, 'queryHash' | 'queryKey'>, state: Fields): Query;
  remove(query: Query): void;
  subscribe(listener: (event: QueryEvent) => void): () => void;
}

export interface QueryClient {
  getQueryCache(): QueryCache;
  getMutationCache(): {
    getAll(): Mutation[];
    remove(mutation: Mutation): void;
    subscribe(listener: (event: MutationEvent) => void): () => void;
  };
  /** Only version 4 has it. */
  readonly getLogger?: unknown;
  getQueryData(queryKey: unknown): unknown;
  defaultQueryOptions(options: { readonly queryKey: unknown }): { readonly queryHash: string };
}

/** What `connectDevtools` asks of its argument. The library's own types are too generic for more. */
export interface AnyQueryClient {
  getQueryCache(): object;
  getMutationCache(): object;
}

export function isQueryClient(value: unknown): value is QueryClient {
  const { getQueryCache, getMutationCache } = (value ?? {}) as Partial<AnyQueryClient>;
  return typeof getQueryCache === 'function' && typeof getMutationCache === 'function';
}
