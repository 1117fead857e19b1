import { cut } from '../../core/cut';
import type { WatchedStore } from '../link/watched-store';
import { EntryFilter } from '../queries/entry-filter';
import { eventOf } from '../queries/row-kinds';
import { formatCount } from '../text/preview';
import { takePage, type Answer, type Bounds, type Item } from './answer';
import { entryItem } from './entry-item';
import { caveatsOf, listEntries } from './log';

const MAX_NOTES = 5;

export interface PageLogQuery {
  readonly filter?: string | undefined;
  /** Whether to list console output other than errors. */
  readonly console?: boolean | undefined;
}

/** The latest entries of stores and layers, by the names that pick them, in the order of time. */
export function answerPageLog(named: ReadonlyMap<string, WatchedStore>, query: PageLogQuery, bounds: Bounds): Answer {
  const filter = EntryFilter.parse(query.filter ?? '');
  const all = [...named].flatMap(([name, store]) =>
    listEntries(store, filter).map((entry) => ({ name, store, entry })),
  );
  const rows = all
    .filter(({ store, entry }) => query.console || eventOf({ store, entry })?.type !== 'console')
    .sort((a, b) => a.entry.time - b.entry.time)
    .reverse();
  function rowItem(index: number): Item {
    const { name, store, entry } = rows[index]!;
    const { line, data } = entryItem(store, entry);
    const { layer } = store.status;
    return { line: `${cut(name, 80)} ${line}`, data: { store: name, ...(layer && { layer }), ...(data as object) } };
  }
  const { items, more } = takePage(rows.length, rowItem, bounds, ['earlier entry', 'earlier entries']);
  const shown = items.toReversed();

  const caveats = [...named].flatMap(([name, store]) =>
    [
      ...caveatsOf(store),
      ...(store.presence === 'live' || store.presence === 'imported' ? [] : ['It is no longer connected.']),
      ...store.status.notices,
    ].map((note) => `${cut(name, 80)}: ${note}`),
  );
  const stores = [...named.values()];
  const hidden = all.length - rows.length;
  const notes = [
    ...caveats.slice(0, MAX_NOTES),
    caveats.length > MAX_NOTES && `${formatCount(caveats.length - MAX_NOTES, 'more note')} of this kind.`,
    filter?.doubts && `${formatCount(filter.doubts, 'value is', 'values are')} too long to have been searched in full.`,
    stores.some(({ isAway }) => isAway) && 'The app shows a past state.',
    hidden > 0 && `${formatCount(hidden, 'line')} of console output left out. The option console lists them.`,
  ].filter((note) => typeof note === 'string');
  const matching = filter ? 'matching ' : '';
  return {
    lines: [
      `${named.size === 1 ? cut([...named.keys()][0]!, 80) : 'Whole page'}: ${formatCount(rows.length, `${matching}entry`, `${matching}entries`)}`,
      ...notes,
      ...shown.map(({ line }) => line),
    ],
    data: { total: rows.length, notes, entries: shown.map(({ data }) => data) },
    more,
  };
}
