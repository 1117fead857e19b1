import type { WriteName } from '../../recording/history/write';
import type { Requests } from '../tanstack-query/requests';
import type { Internals, Row } from './cache';

/** SWR does not say why it writes, so this is read from the write and from its timestamps. */
export function describeWrite(key: string, from: Row = {}, to?: Row, internals?: Internals): string {
  if (!to) return 'delete';
  const [mutation, request] = [internals?.[1][key], internals?.[2][key]];
  const isMutating = mutation?.[1] === 0;
  if (to.isValidating && !from.isValidating) return 'fetch';
  if (from.isValidating && !to.isValidating) {
    if (to.error !== undefined && to.error !== from.error) return 'error';
    if (isMutating || (mutation && request && request[1] <= mutation[1])) return 'discard';
    return to.error === undefined ? 'success' : 'error';
  }
  if (to.size !== from.size) return 'setSize';
  return isMutating ? 'mutate' : 'set';
}

/** Lists the start or the end of a request, where the write is one. */
export function nameRequest(requests: Requests, key: string, what: string, row?: Row, given?: unknown): WriteName {
  const label = `${key} ${what}`;
  const [first, ...rest] = Array.isArray(given) ? (given as unknown[]) : [];
  const isNamed = typeof first === 'string';
  const action = requests.actionFor(label, {
    key,
    name: isNamed ? first : key,
    argument: !isNamed ? undefined : rest.length > 1 ? rest : rest[0],
    isUnderWay: what === 'fetch' || (row?.isValidating === true && requests.has(key)),
    isAborted: what === 'discard' || what === 'delete',
    isRestart: what === 'fetch',
    ...(what === 'error' && { error: row?.error }),
  });
  return { label, action };
}
