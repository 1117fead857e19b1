import { SWRGlobalState } from 'swr/_internal';

/** A cache provider, such as a `Map`. */
export interface SwrCache {
  keys(): Iterable<string>;
  get(key: string): unknown;
  set(key: string, value: never): unknown;
  delete(key: string): unknown;
}

/** What the state holds for a key. */
export interface Row {
  readonly data?: unknown;
  readonly error?: unknown;
  readonly isLoading?: boolean;
  readonly isValidating?: boolean;
  /** The number of pages, for `useSWRInfinite`. */
  readonly size?: number;
}

/** What the cache holds for a key. `_k` is the key as the app gave it, and `_l` the number of pages. */
export interface Value extends Omit<Row, 'size'> {
  readonly _k?: unknown;
  readonly _l?: number;
}

export type Request = readonly [result: unknown, startedAt: number];
/** It ends at 0 while it is under way. */
export type Mutation = readonly [startedAt: number, endedAt: number];

/** What SWR keeps beside a cache. */
export type Internals = readonly [
  revalidators: Record<string, readonly ((event: number) => unknown)[] | undefined>,
  mutations: Record<string, Mutation | undefined>,
  requests: Record<string, Request | undefined>,
  preloads: Record<string, unknown>,
  mutate: unknown,
  setAndNotify: (key: string, value: Value, previous: Value) => void,
];

const FIELDS = ['data', 'error', 'isLoading', 'isValidating', 'size'] as const;

/** Absent while the cache's `SWRConfig` is unmounted. */
export const internalsOf = (cache: SwrCache): Internals | undefined =>
  SWRGlobalState.get(cache as never) as Internals | undefined;

export const valueAt = (cache: SwrCache, key: string): Value | undefined => cache.get(key) as Value | undefined;

/** Returns `last` if that says the same, and nothing for a value with only SWR's own notes. */
export function rowOf(value: Value | undefined, last: Row | undefined): Row | undefined {
  const all = { ...value, size: value?._l };
  if (FIELDS.every((field) => Object.is(all[field], last?.[field]))) return last;
  const entries = FIELDS.flatMap((field) => (all[field] === undefined ? [] : [[field, all[field]]]));
  return entries.length > 0 ? (Object.fromEntries(entries) as Row) : undefined;
}

export function valueOf({ size, ...fields }: Row, held: Value | undefined): Value {
  return { ...fields, ...(size !== undefined && { _l: size }), ...(held && '_k' in held && { _k: held._k }) };
}
