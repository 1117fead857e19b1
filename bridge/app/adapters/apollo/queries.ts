// What an active query shows. Left to itself, it would fetch what a past lacks, and ignore the cache while it loads.
import type { Diff, Query, QueryManager, QueryResult } from './client';

const [LOADING, READY] = [1, 7];

export function queriesOf({ obsQueries, queries }: QueryManager): Query[] {
  const all = obsQueries ?? Array.from(queries?.values() ?? [], ({ observableQuery }) => observableQuery);
  return [...all].filter((query): query is Query => !!query);
}

export function resultOf(query: Query): QueryResult {
  if ('subject' in query) return query.subject.getValue().result;
  const { networkStatus = READY } = query.queryInfo;
  return { data: undefined, ...query.last?.result, networkStatus, loading: networkStatus < READY };
}

/** Version 3 does not say. */
export const isFetching = (query: Query): boolean | undefined =>
  'subject' in query ? query.activeOperations.size > 0 : undefined;

export const diffOf = (query: Query): Diff => ('subject' in query ? query.getCacheDiff() : query.queryInfo.getDiff());

export function resultFrom(query: Query, { result, complete }: Diff): QueryResult {
  const data = (complete || query.options.returnPartialData ? result : undefined) ?? undefined;
  const loading = !complete && query.options.fetchPolicy !== 'cache-only';
  const dataState = complete ? 'complete' : data === undefined ? 'empty' : 'partial';
  const extras = 'subject' in query ? { dataState, partial: !complete } : complete ? {} : { partial: true };
  const unmasked = { data, loading, networkStatus: loading ? LOADING : READY, ...extras };
  return 'subject' in query ? query.maskResult!(unmasked) : unmasked;
}

export function showResult(query: Query, result: QueryResult): void {
  query.resetNotifications?.();
  if ('subject' in query) return query.setResult(result);
  const { queryInfo, variables, observers } = query;
  queryInfo.networkStatus = result.networkStatus;
  queryInfo.resetDiff?.();
  // Or it would not write a reply that equals its last one.
  queryInfo.resetLastWrite();
  query.last = { result, variables, ...(result.error !== undefined && { error: result.error }) };
  for (const observer of Array.from(observers)) observer.next?.(query.maskResult?.(result) ?? result);
}

interface Shared {
  subscribe(observer: { error(): void }): { unsubscribe(): void };
}

/** A node of the trie in which the client shares requests. Before 3.9, it used nested maps. */
interface TrieNode extends Partial<Shared> {
  readonly strong?: Map<unknown, TrieNode>;
  readonly data?: { readonly observable?: Shared };
}

function sharedUnder(node: TrieNode | Map<unknown, TrieNode> | undefined): Shared[] {
  if (node instanceof Map) return [...node.values()].flatMap(sharedUnder);
  if (!node) return [];
  const own = node.subscribe ? (node as Shared) : node.data?.observable;
  return [...(own ? [own] : []), ...sharedUnder(node.strong)];
}

/** Keeps the requests under way from being aborted as a jump unmounts their components, which join them again later. */
export function holdRequests({ inFlightLinkObservables }: QueryManager): () => void {
  const holds = sharedUnder(inFlightLinkObservables as TrieNode).map((request) => request.subscribe({ error() {} }));
  return () => holds.forEach((hold) => hold.unsubscribe());
}
