import type { Patch } from '../../../../store/types/patch';
import type { Fields, Mutation, Query, QueryClient } from './client';

export type Row = Fields & { readonly key: string };

/** The cache as the debugger shows it. These are lists, since a list of a thousand is copied a hundred times faster than a Record. */
export interface CacheState {
  readonly queries: readonly Row[];
  readonly mutations: readonly Row[];
}

export type ListName = keyof CacheState;

const EMPTY: Fields = {
  data: undefined,
  status: 'pending',
  fetchStatus: 'idle',
  error: null,
  isInvalidated: false,
  dataUpdatedAt: 0,
  dataUpdateCount: 0,
  errorUpdatedAt: 0,
  errorUpdateCount: 0,
  fetchFailureCount: 0,
  fetchFailureReason: null,
  fetchMeta: null,
};

/** The state of a query of which nothing is known. One that is not in a `CacheState` has it. */
export const emptyStateOf = (client: QueryClient): Fields =>
  client.getLogger ? { ...EMPTY, status: 'loading' } : EMPTY;

/** Version 4 calls it loading. */
export const isPending = ({ status }: Fields): boolean => status === 'pending' || status === 'loading';

export const queryRow = ({ queryHash, queryKey }: Query, state: Fields): Row => ({
  key: queryHash,
  ...EMPTY,
  ...state,
  queryKey,
});

export function stateOf(row: Row | undefined, empty: Fields): Fields {
  if (!row) return empty;
  const { key: _, queryKey: __, ...state } = row;
  return state;
}

export function mutationRow({ mutationId, options: { mutationKey }, state }: Mutation): Row {
  const { status, variables, data, error, isPaused, failureCount } = state;
  return { key: `mutation ${mutationId}`, mutationKey, status, variables, data, error, isPaused, failureCount };
}

export const isSame = (a: Fields, b: Fields): boolean => Object.keys(b).every((name) => Object.is(a[name], b[name]));

export function isCacheState(state: unknown): state is CacheState {
  const { queries, mutations } = (state ?? {}) as Partial<Record<ListName, unknown>>;
  const isRow = (row: Partial<Row> | null): boolean => typeof row?.key === 'string';
  return (
    Array.isArray(queries) &&
    Array.isArray(mutations) &&
    mutations.every(isRow) &&
    queries.every((row: Row) => isRow(row) && Array.isArray(row.queryKey))
  );
}

/** Changes one row of a state, in a time that does not follow the number of rows. */
export class RowWriter {
  /** Where each row was last seen. */
  private readonly places = new Map<string, number>();

  find(state: CacheState, list: ListName, key: string): Row | undefined {
    return state[list][this.indexOf(state[list], key)];
  }

  /** With no row, it removes the one of that key. */
  write(state: CacheState, list: ListName, key: string, row: Row | undefined): { state: CacheState; patches: Patch[] } {
    const index = this.indexOf(state[list], key);
    const previous = state[list][index];
    const path = [list, { pierce: previous ? index : state[list].length }];
    const patches: Patch[] = [];
    if (row && previous) {
      for (const name of Object.keys(row)) {
        const [value, old] = [row[name], previous[name]];
        if (Object.is(value, old)) continue;
        const patch: Patch = { op: name in previous ? 'replace' : 'add', path: [...path, name], value, previous: old };
        // The history keeps only what differs between two objects.
        patches.push(Object(value) === value && Object(old) === old ? { ...patch, atomic: true } : patch);
      }
    } else if (row || previous) patches.push({ op: row ? 'add' : 'remove', path, value: row, previous });
    if (patches.length === 0) return { state, patches };

    const rows = state[list].slice();
    if (row) rows[previous ? index : rows.length] = row;
    else rows.splice(index, 1);
    if (!row) this.places.delete(key);
    return { state: { ...state, [list]: rows }, patches };
  }

  private indexOf(rows: readonly Row[], key: string): number {
    const known = this.places.get(key);
    if (known !== undefined && rows[known]?.key === key) return known;
    const index = rows.findIndex((row) => row.key === key);
    if (index >= 0) this.places.set(key, index);
    return index;
  }
}
