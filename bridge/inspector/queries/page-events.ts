import type { PageEvent } from '../../core/log/page-events';
import type { NoteIndex } from '../link/note-index';
import type { WatchedStore } from '../link/watched-store';
import type { TimelineRow } from './timeline-rows';

export interface EventRow<Type extends PageEvent['type']> extends TimelineRow {
  readonly event: Extract<PageEvent, { type: Type }>;
}

type ByType = Map<PageEvent['type'], EventRow<PageEvent['type']>[]>;

const sorted = new WeakMap<NoteIndex, { readonly version: number; readonly byType: ByType }>();

function eventsOfLayer<Type extends PageEvent['type']>(store: WatchedStore, type: Type): readonly EventRow<Type>[] {
  const { notes, log } = store;
  if (store.status.layer !== 'events' || !log) return [];
  if (sorted.get(notes)?.version !== notes.version) sorted.set(notes, { version: notes.version, byType: new Map() });
  const { byType } = sorted.get(notes)!;
  if (!byType.has(type)) {
    const rows: EventRow<PageEvent['type']>[] = [];
    for (const { first, event } of notes.all('page')) {
      const entry = event.type === type && log.at(first);
      if (entry) rows.push({ store, entry, event });
    }
    byType.set(type, rows);
  }
  return byType.get(type) as readonly TimelineRow[] as readonly EventRow<Type>[];
}

/** The events of one type, layer by layer. */
export function eventsOf<Type extends PageEvent['type']>(
  stores: readonly WatchedStore[],
  type: Type,
): readonly EventRow<Type>[] {
  const lists = stores.map((store) => eventsOfLayer(store, type)).filter(({ length }) => length > 0);
  return lists.length === 1 ? lists[0]! : lists.flat();
}
