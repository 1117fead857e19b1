import type { RequestFacts } from '../requests';
import type { Fields, Query } from './client';

export const nameOf = (key: readonly unknown[]): string => (typeof key[0] === 'string' ? key[0] : 'query');

export function factsOf({ queryHash, queryKey }: Query, { fetchStatus }: Fields): RequestFacts {
  const rest = typeof queryKey[0] === 'string' ? queryKey.slice(1) : queryKey;
  return {
    key: queryHash,
    name: nameOf(queryKey),
    argument: rest.length > 1 ? rest : rest[0],
    isUnderWay: fetchStatus !== 'idle',
  };
}
