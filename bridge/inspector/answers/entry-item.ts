import { cut } from '../../core/cut';
import type { Entry } from '../../core/log/entry';
import type { WatchedStore } from '../link/watched-store';
import { lateReplies } from '../queries/late-replies';
import { eventOf } from '../queries/row-kinds';
import { entryLabel, entrySummary, formatTime } from '../text/entry-text';
import type { Item } from './answer';
import { briefEvent, summarizeEvent } from './event';

export const nameEntry = (entry: Entry): string => `#${entry.seq} ${cut(entryLabel(entry), 100)}`;

/** An entry as one line of a timeline. */
export function entryItem(store: WatchedStore, entry: Entry): Item {
  const { place, text } = entrySummary(entry);
  const event = eventOf({ store, entry });
  const summary = cut(event ? summarizeEvent(event) : place + text, 160);
  const warnings = [
    ...(store.notes.at('rule', entry.seq) ? ['breaks the schema'] : []),
    ...(lateReplies(store).has(entry.seq) ? ['late reply'] : []),
  ];
  const label = cut(entryLabel(entry), 100);
  const parts = [`#${entry.seq}`, formatTime(entry.time), label, summary, ...warnings.map((warning) => `(${warning})`)];
  return {
    line: parts.filter(Boolean).join('  '),
    data: {
      entry: entry.seq,
      time: entry.time,
      label,
      summary,
      ...(event && { event: briefEvent(event) }),
      ...(warnings.length > 0 && { warnings }),
    },
  };
}
