import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import type { WatchedStore } from '../link/watched-store';
import { EntryFilter } from '../queries/entry-filter';
import { formatCount } from '../text/preview';
import { takePage, type Answer, type Bounds } from './answer';
import { entryItem } from './entry-item';

/** The entries that the timeline would list, oldest first. */
export function listEntries(log: Log, filter: EntryFilter | undefined): Entry[] {
  const entries: Entry[] = [];
  for (let seq = log.first; seq <= log.last; seq++) {
    const entry = log.at(seq)!;
    if (entry.details?.origin !== 'filtered' && filter?.test(entry) !== false) entries.push(entry);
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
  const entries = listEntries(store.log!, filter).reverse();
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
