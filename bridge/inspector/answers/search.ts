import { cut } from '../../core/cut';
import { valueAt } from '../../core/values/children';
import type { WatchedStore } from '../link/watched-store';
import { EntryFilter } from '../queries/entry-filter';
import { Search } from '../queries/search';
import { patternFor, TextMatcher } from '../queries/text-matcher';
import { formatCount, pathText } from '../text/preview';
import { entryAt, QueryError, takePage, type Answer, type Bounds, type Item, type Page } from './answer';
import { show } from './diff';
import { entryItem } from './entry-item';
import { caveatsOf, listEntries } from './log';
import { toJson } from './to-json';

const EXCERPT = 40;

/** The part of a long string around its match. */
function excerpt(value: unknown, text: string): unknown {
  const at = typeof value === 'string' && value.length > 3 * EXCERPT ? value.search(patternFor(text)) : -1;
  return at > EXCERPT ? `…${(value as string).slice(at - EXCERPT)}` : value;
}

/** Where a text is in one state, and which entries mention it, oldest first. Both lists share the offset. */
export function answerSearch(store: WatchedStore, text: string, at: number | undefined, bounds: Bounds): Answer {
  if (text === '') throw new QueryError('The text to search for is empty.');
  const log = store.log!;
  const { seq } = entryAt(log, at ?? log.last);
  const state = log.stateAt(seq);
  const search = new Search(state, new TextMatcher(text));
  search.advance(Infinity);
  const filter = EntryFilter.forText(text);
  const entries = listEntries(store, filter);

  function matchItem(index: number): Item {
    const path = search.pathOf(index)!;
    const value = excerpt(valueAt(state, path), text);
    const place = cut(pathText(path), 200);
    return { line: `${place}: ${show(value, 3 * EXCERPT)}`, data: { path: place, value: toJson(value, 3 * EXCERPT) } };
  }
  const takeBoth = (limit: number): [values: Page, mentions: Page] => {
    const half = { ...bounds, limit, room: bounds.room / 2 };
    return [
      takePage(search.reachable, matchItem, half, ['more value', 'more values']),
      takePage(entries.length, (index) => entryItem(store, entries[index]!), half, ['later entry', 'later entries']),
    ];
  };
  const unfinished = takeBoth(bounds.limit).filter(({ more }) => more);
  const [values, mentions] = takeBoth(Math.min(bounds.limit, ...unfinished.map(({ items }) => items.length)));
  const rests = [values.more, mentions.more].filter((more) => more !== undefined);

  const notes = caveatsOf(store, search.partial + filter.doubts);
  return {
    lines: [
      ...notes,
      `${formatCount(search.count, 'match', 'matches')} in the state at #${seq}`,
      ...values.items.map(({ line }) => line),
      `${formatCount(entries.length, 'entry mentions', 'entries mention')} it`,
      ...mentions.items.map(({ line }) => line),
    ],
    data: {
      store: store.status.name,
      entry: seq,
      notes,
      totalMatches: search.count,
      matches: values.items.map(({ data }) => data),
      totalEntries: entries.length,
      entries: mentions.items.map(({ data }) => data),
    },
    more: rests[0] && { what: rests.map(({ what }) => what).join(' and '), offset: rests[0].offset },
  };
}
