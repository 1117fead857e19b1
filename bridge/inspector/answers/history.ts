import { cut } from '../../core/cut';
import { ABSENT } from '../../core/values/children';
import { toItemPath } from '../../core/values/item-path';
import { classNameOf, kindOf } from '../../core/values/kind';
import type { Placeholder } from '../../core/values/stand-ins';
import type { WatchedStore } from '../link/watched-store';
import { ValueHistory, type ValueChange } from '../queries/value-history';
import { entryLabel } from '../text/entry-text';
import { formatCount, itemPathText, pathText } from '../text/preview';
import { entryAt, QueryError, takePage, type Answer, type Bounds, type Item } from './answer';
import { roomForEach, show } from './diff';
import { nameEntry } from './entry-item';
import { findPath } from './find-path';
import { caveatsOf } from './log';
import { toJson } from './to-json';

const MAX_TURNS = 3;

/** Coarse enough that a change of it is seldom meant. */
function sortOf(value: unknown): string {
  if (value === null || value === undefined || value === ABSENT) return 'nothing';
  if (typeof value === 'number') return Number.isFinite(value) ? (value < 0 ? 'negative' : 'number') : 'not finite';
  if (kindOf(value) === 'date') return Number.isNaN(Number(value)) ? 'invalid' : 'Date';
  return typeof value === 'object' ? classNameOf(value) : typeof value;
}

const isTurn = ({ previous, value }: ValueChange): boolean => previous !== ABSENT && sortOf(previous) !== sortOf(value);

function changeItem({ entry, inner, previous, value, more, isMove }: ValueChange, room: number): Item {
  const inside = inner.length > 0 ? cut(pathText(inner), 200) : undefined;
  const what = isMove ? 'moved' : `${show(previous, room)} → ${show(value, room)}`;
  return {
    line: `${nameEntry(entry)}: ${inside ? `${inside} ` : ''}${what}${more > 0 ? `, and ${formatCount(more, 'more change')}` : ''}`,
    data: {
      entry: entry.seq,
      label: cut(entryLabel(entry), 100),
      inside,
      ...(isMove ? { isMove } : { previous: toJson(previous, room), value: toJson(value, room) }),
      ...(more > 0 && { more }),
    },
  };
}

/** The latest entries that changed a value, in order. The offset counts back from the last. */
export function answerHistory(store: WatchedStore, pathQuery: string, at: number | undefined, bounds: Bounds): Answer {
  const log = store.log!;
  const { seq } = entryAt(log, at ?? log.last);
  const state = log.stateAt(seq);
  const found = findPath(state, pathQuery);
  const path = toItemPath(state, found.path, log.itemKeys);
  const history = new ValueHistory(log, seq, path);
  const changes = history.list();
  if (found.problem && changes.length === 0) throw new QueryError(`At #${seq}: ${found.problem}`);

  // Among thousands of changes, the one that broke the value is seldom on the last page.
  const isLong = changes.length > Math.min(bounds.limit, bounds.room / 100);
  const turns = isLong && bounds.offset === 0 ? changes.filter(isTurn) : [];
  const turnItems = turns.slice(0, MAX_TURNS).map((change) => changeItem(change, 60));
  const room = roomForEach(bounds, changes.length);
  const left = { ...bounds, room: bounds.room - turnItems.reduce((sum, { line }) => sum + line.length, 0) };
  const { items, more } = takePage(changes.length, (index) => changeItem(changes.at(-1 - index)!, room), left, [
    'earlier change',
    'earlier changes',
  ]);
  const shown = items.toReversed();
  const isHidden = kindOf(found.value) === 'placeholder' && (found.value as Placeholder).kind === 'redacted';
  const notes = [
    ...caveatsOf(store),
    ...(history.isCertain ? [] : ['An item on this path has no key, and may have been mistaken for another.']),
    ...(isHidden ? ['The value is hidden, and so are its changes.'] : []),
  ];
  const name = cut(itemPathText(path), 200);
  return {
    lines: [
      `${name} is ${show(found.value, 100)} at #${seq}, and has ${formatCount(changes.length, 'change')}`,
      ...notes,
      ...(turns.length > 0
        ? [
            `${formatCount(turns.length, 'change')} of type or sign${turns.length > MAX_TURNS ? ', first of all' : ''}:`,
            ...turnItems.map(({ line }) => line),
            'The latest changes:',
          ]
        : []),
      ...shown.map(({ line }) => line),
    ],
    data: {
      store: store.status.name,
      path: name,
      total: changes.length,
      notes,
      ...(turns.length > 0 && { typeChanges: turnItems.map(({ data }) => data) }),
      changes: shown.map(({ data }) => data),
    },
    more,
  };
}
