import type { Entry } from '../../core/log/entry';
import type { WatchedStore } from '../link/watched-store';
import { resolveLink } from './causes';
import { rowsLinkingTo } from './groups';
import { eventsOf, type EventRow } from './page-events';
import { firstEntryOf, hasRequests, requestsOf, type Request } from './requests';
import { eventOf } from './row-kinds';
import type { TimelineRow } from './timeline-rows';

/** A fetch or an XHR, a query or a thunk, or one with the other. */
export interface JoinedRequest {
  readonly time: number;
  readonly http: EventRow<'request'> | undefined;
  readonly maker: Request | undefined;
}

/** The messages to and from one address. */
export interface Socket {
  readonly time: number;
  readonly messages: EventRow<'message'>[];
}

/** The fetch or XHR whose reply ended a query or a thunk. */
function httpOf({ store, start, end }: Request, layers: readonly WatchedStore[]): EventRow<'request'> | undefined {
  const reply = end && store.notes.at('reply', end.seq);
  const row = reply?.link && !reply.isGuess ? resolveLink(reply.link, store, layers) : undefined;
  const event = row && eventOf(row);
  if (event?.type !== 'request') return undefined;
  // One that started only in answer to the reply did not make the request.
  const startsInReply = start && store.notes.at('reply', start.seq)?.link?.time === reply!.link!.time;
  return startsInReply ? undefined : { ...row!, event };
}

/** The queries and thunks that made a request. */
export function makersOf(request: TimelineRow, stores: readonly WatchedStore[]): Request[] {
  return requestsOf(stores).filter((maker) => httpOf(maker, [request.store])?.entry === request.entry);
}

function socketsOf(messages: readonly EventRow<'message'>[]): Socket[] {
  const sockets = new Map<string, Socket>();
  for (const message of messages) {
    const key = `${message.store.key} ${message.event.address}`;
    if (sockets.get(key)?.messages.push(message) === undefined)
      sockets.set(key, { time: message.entry.time, messages: [message] });
  }
  return [...sockets.values()];
}

export interface RequestSources {
  /** Those whose queries and thunks are listed. */
  readonly stores: readonly WatchedStore[];
  /** The layers whose fetches and XHRs are listed, and those whose sockets are. */
  readonly http: readonly WatchedStore[];
  readonly sockets: readonly WatchedStore[];
  /** Leaves out what led to no entry of `stores`. */
  readonly isNarrowed: boolean;
}

const ledTo = (entry: Entry, stores: readonly WatchedStore[]): boolean => !rowsLinkingTo(entry, stores).next().done;

/** In the order in which they started. */
export function pageRequests({ stores, http, sockets, isNarrowed }: RequestSources): (JoinedRequest | Socket)[] {
  const made = requestsOf(stores).map((maker) => ({
    time: firstEntryOf(maker).time,
    http: httpOf(maker, http),
    maker,
  }));
  const joined = new Set(made.map((request) => request.http?.entry));
  const isWanted = ({ entry }: TimelineRow): boolean => !isNarrowed || ledTo(entry, stores);
  const plain = eventsOf(http, 'request')
    .filter((row) => !joined.has(row.entry) && isWanted(row))
    .map((row) => ({ time: row.entry.time, http: row, maker: undefined }));
  const open = socketsOf(eventsOf(sockets, 'message')).filter(({ messages }) => messages.some(isWanted));
  return [...made, ...plain, ...open].sort((a, b) => a.time - b.time);
}

export function hasPageRequests({ stores, http, sockets, isNarrowed }: RequestSources): boolean {
  const has = (layers: readonly WatchedStore[], type: 'request' | 'message'): boolean =>
    eventsOf(layers, type).some(({ entry }) => !isNarrowed || ledTo(entry, stores));
  return hasRequests(stores) || has(http, 'request') || has(sockets, 'message');
}
