import type { Entry } from '../../core/log/entry';
import { withCleanTexts } from '../../core/log/page-events';
import type { WatchedStore } from '../link/watched-store';
import { EntryFilter } from '../queries/entry-filter';
import { eventOf } from '../queries/row-kinds';
import { formatCount } from '../text/preview';
import { takePage, type Answer, type Bounds } from './answer';
import { entryItem } from './entry-item';

/** A filter reads an event's texts and status as it does an action. */
function withEventTexts(store: WatchedStore, entry: Entry): Entry {
  const event = eventOf({ store, entry });
  if (!event) return entry;
  const texts: unknown[] = [event.type, ...(event.type === 'request' ? [event.status ?? event.state] : [])];
  withCleanTexts(event, (text) => (texts.push(text), text));
  return { ...entry, details: { action: texts } };
}

/** The entries that the timeline would list, oldest first. */
export function listEntries(store: WatchedStore, filter: EntryFilter | undefined): Entry[] {
  const log = store.log!;
  const entries: Entry[] = [];
  for (let seq = log.first; seq <= log.last; seq++) {
    const entry = log.at(seq)!;
    const { origin } = entry.details ?? {};
    // A layer's start is nothing that happened in the page.
    if (origin === 'filtered' || (origin === 'start' && store.status.layer)) continue;
    if (filter?.test(withEventTexts(store, entry)) !== false) entries.push(entry);
  }
  return entries;
}

/** What makes an answer about the whole history a partial one. */
export function caveatsOf({ droppedCount, status }: WatchedStore, doubts: number = 0): string[] {
  return [
    ...(droppedCount > 0
      ? [`The history no longer has its first ${formatCount(droppedCount, 'entry', 'entries')}.`]
      : []),
    ...(doubts > 0 ? [`${formatCount(doubts, 'value is', 'values are')} too long to have been searched in full.`] : []),
    ...(status.sanitized ? ["The app's stateSanitizer has changed these states."] : []),
  ];
}

/** The latest entries, in order. The offset counts back from the last. */
export function answerLog(store: WatchedStore, query: string | undefined, bounds: Bounds): Answer {
  const filter = EntryFilter.parse(query ?? '');
  const entries = listEntries(store, filter).reverse();
  const { items, more } = takePage(entries.length, (index) => entryItem(store, entries[index]!), bounds, [
    'earlier entry',
    'earlier entries',
  ]);
  const shown = items.toReversed();
  const { name, cursor, notices } = store.status;
  const notes = [
    ...caveatsOf(store, filter?.doubts),
    ...(cursor === null ? [] : [`The app shows the past state of #${cursor}.`]),
    ...notices,
  ];
  const count = formatCount(
    entries.length,
    filter ? 'matching entry' : 'entry',
    filter ? 'matching entries' : 'entries',
  );
  return {
    lines: [`${name}: ${count}`, ...notes, ...shown.map(({ line }) => line)],
    data: { store: name, total: entries.length, notes, entries: shown.map(({ data }) => data) },
    more,
  };
}
