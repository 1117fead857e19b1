import { typeOfAction, type Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { ABSENT, childAt, valueAt } from '../../core/values/children';
import type { WatchedStore } from '../link/watched-store';
import { endpointOf, failureOf } from '../text/action-text';

export interface Request {
  readonly store: WatchedStore;
  readonly name: string;
  /** `undefined` for none. */
  readonly argument: unknown;
  /** Absent if it started before the history does. */
  readonly start: Entry | undefined;
  end: Entry | undefined;
  /** `unknown` if it was under way when recording was paused, and no end has come since. */
  status: 'pending' | 'done' | 'failed' | 'aborted' | 'unknown';
  error: string | undefined;
}

interface Scan {
  next: number;
  list: Request[];
  readonly open: Map<string, Request>;
}

const scans = new WeakMap<Log, Scan>();

export const firstEntryOf = ({ start, end }: Request): Entry => (start ?? end)!;

function startRequest(store: WatchedStore, entry: Entry, meta: unknown, isStart: boolean): Request {
  const { action } = entry.details!;
  const endpoint = endpointOf(action);
  const given = childAt(meta, 'requestName');
  const argument = valueAt(meta, endpoint === undefined ? ['arg'] : ['arg', 'originalArgs']);
  return {
    store,
    name: endpoint ?? (typeof given === 'string' ? given : (typeOfAction(action) ?? '').replace(/\/\w+$/, '')),
    argument: argument === ABSENT ? undefined : argument,
    start: isStart ? entry : undefined,
    end: undefined,
    status: 'pending',
    error: undefined,
  };
}

/** Async thunks, RTK Query and the adapter for TanStack Query all name a request in their actions' `meta`. */
function read(store: WatchedStore, entry: Entry, { list, open }: Scan): void {
  const meta = childAt(entry.details!.action, 'meta');
  const [id, step] = [childAt(meta, 'requestId'), childAt(meta, 'requestStatus')];
  // A rejection by its condition is a request that was never made, as for data that is in the cache.
  if (typeof id !== 'string' || typeof step !== 'string' || childAt(meta, 'condition') === true) return;
  const replaces = childAt(meta, 'replaces');
  const replaced = typeof replaces === 'string' ? open.get(replaces) : undefined;
  if (replaced && open.delete(replaces as string)) Object.assign(replaced, { end: entry, status: 'aborted' });
  let request = open.get(id);
  if (!request) list.push((request = startRequest(store, entry, meta, step === 'pending')));
  if (step === 'pending') return void open.set(id, request);
  open.delete(id);
  request.end = entry;
  request.status = step === 'fulfilled' ? 'done' : childAt(meta, 'aborted') === true ? 'aborted' : 'failed';
  if (request.status === 'failed') request.error = failureOf(entry);
}

function requestsOfStore(store: WatchedStore): readonly Request[] {
  const { log } = store;
  if (!log) return [];
  const scan: Scan = scans.get(log) ?? { next: 0, list: [], open: new Map() };
  scans.set(log, scan);
  for (scan.next = Math.max(scan.next, log.first); scan.next <= log.last; scan.next++) {
    const entry = log.at(scan.next)!;
    if (entry.details?.action !== undefined) read(store, entry, scan);
    if (entry.details?.origin === 'gap') for (const request of scan.open.values()) request.status = 'unknown';
  }
  const isDropped = (request: Request): boolean => (request.end ?? request.start)!.seq < log.first;
  if (scan.list[0] && isDropped(scan.list[0])) {
    scan.list = scan.list.filter((request) => !isDropped(request));
    for (const [id, request] of scan.open) if (isDropped(request)) scan.open.delete(id);
  }
  return scan.list;
}

export const hasRequests = (stores: readonly WatchedStore[]): boolean =>
  stores.some((store) => requestsOfStore(store).length > 0);

/** In the order in which they started. */
export function requestsOf(stores: readonly WatchedStore[]): Request[] {
  return stores.flatMap(requestsOfStore).sort((a, b) => firstEntryOf(a).time - firstEntryOf(b).time);
}
