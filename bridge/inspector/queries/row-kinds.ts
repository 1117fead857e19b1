import { typeOfAction, type Entry } from '../../core/log/entry';
import type { PageEvent } from '../../core/log/page-events';
import type { WatchedStore } from '../link/watched-store';

/** The kinds of row that can be hidden. A store's other entries are of none. */
export const ROW_KINDS = [
  'steps',
  'navigations',
  'requests',
  'messages',
  'errors',
  'console',
  'components',
  'housekeeping',
] as const;

export type RowKind = (typeof ROW_KINDS)[number];

export const KIND_OF_EVENT: Record<PageEvent['type'], RowKind> = {
  step: 'steps',
  navigation: 'navigations',
  request: 'requests',
  message: 'messages',
  error: 'errors',
  console: 'console',
};

/** Actions that a library sends to itself. `persist/REHYDRATE` is not among them, since it brings the app's data. */
const HOUSEKEEPING = new RegExp(
  [
    '^@@(redux/|INIT$)',
    '^@ngrx/(store/|effects/init$|store-devtools/)',
    '^persist/(PERSIST|REGISTER|FLUSH|PAUSE)$',
    '^__rtkq/(focused|unfocused|online|offline)$',
    '/internalSubscriptions/\\w+$',
    '/config/middlewareRegistered$',
    '/subscriptions/(unsubscribeQueryResult|updateSubscriptionOptions|internal_\\w+)$',
  ].join('|'),
);

export function isHousekeeping({ label, details }: Entry): boolean {
  if (!details || details.origin || details.error !== undefined) return false;
  return HOUSEKEEPING.test(typeOfAction(details.action) ?? label ?? '');
}

interface Row {
  readonly store: WatchedStore;
  readonly entry: Entry;
}

export function eventOf({ store, entry }: Row): PageEvent | undefined {
  return store.status.layer === 'events' ? store.notes.at('page', entry.seq)?.event : undefined;
}

export function kindOfRow(row: Row): RowKind | undefined {
  if (row.store.status.layer === 'components') return 'components';
  const event = eventOf(row);
  return event ? KIND_OF_EVENT[event.type] : isHousekeeping(row.entry) ? 'housekeeping' : undefined;
}

/** Whether every row that a layer can have is hidden. */
export function isLayerHidden({ status: { layer } }: WatchedStore, hidden: readonly RowKind[]): boolean {
  const kinds: RowKind[] = layer === 'events' ? Object.values(KIND_OF_EVENT) : ['components'];
  return kinds.every((kind) => hidden.includes(kind));
}
