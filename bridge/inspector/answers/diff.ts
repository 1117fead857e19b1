import { cut } from '../../core/cut';
import type { Change } from '../../core/diff/diff';
import { netChanges } from '../../core/diff/net-changes';
import type { Log } from '../../core/log/log';
import type { WatchedStore } from '../link/watched-store';
import { itemOfChange, movedFrom } from '../queries/diff-items';
import { finalChanges } from '../queries/final-changes';
import { failureOf } from '../text/action-text';
import { describeAreas } from '../text/areas';
import { describeItem, formatCount, pathText, preview } from '../text/preview';
import { entryAt, takePage, type Answer, type Bounds, type Item } from './answer';
import { nameEntry } from './entry-item';
import { toJson } from './to-json';

/** The characters for each side of a change, where `count` changes share the room. */
export const roomForEach = ({ room, limit }: Bounds, count: number): number =>
  Math.max(60, room / Math.max(1, Math.min(count, limit)) / 4);

export const show = (value: unknown, room: number): string => cut(preview(value, room, 6), 2 * room);

function changeItem(log: Log, change: Change, changes: readonly Change[], state: unknown, room: number): Item {
  const { op, previous, value } = change;
  const path = cut(pathText(change.path), 200);
  const owner = itemOfChange(change, state, log.itemKeys);
  const item = owner && describeItem(owner);
  const origin = movedFrom(changes, change);
  const from = origin && cut(pathText(origin), 200);
  const sides = {
    ...(op !== 'add' && { previous: toJson(previous, room) }),
    ...(op !== 'remove' && { value: toJson(value, room) }),
  };
  const text = {
    add: () => `+ ${path}: ${show(value, room)}`,
    remove: () => `- ${path}: ${show(previous, room)}`,
    replace: () => `~ ${path}: ${show(previous, room)} → ${show(value, room)}`,
  }[op];
  return {
    line: (from ? `> ${path}: moved from ${from}` : text()) + (item ? `  (${item})` : ''),
    data: { op: from ? 'move' : op, path, ...(item && { item }), ...(from ? { from } : sides) },
  };
}

/** What one entry changed, or what differs between the states of two. */
export function answerDiff(store: WatchedStore, first: number, second: number | undefined, bounds: Bounds): Answer {
  const log = store.log!;
  const entry = entryAt(log, first);
  const last = entryAt(log, second ?? first).seq;
  const states = (): [unknown, unknown] =>
    first <= last ? log.statesAt(first, last) : (log.statesAt(last, first).reverse() as [unknown, unknown]);
  const all = second === undefined ? finalChanges(log, entry) : netChanges(...states(), log.itemKeys);
  // Moves come last, or one sort would bury the other changes.
  const changes = [
    ...all.filter(({ move }) => move === undefined),
    ...all.filter(({ op, move }) => op !== 'remove' && move !== undefined),
  ];
  const state = log.stateAt(last);
  const room = roomForEach(bounds, changes.length);
  const { items, more } = takePage(
    changes.length,
    (index) => changeItem(log, changes[index]!, all, state, room),
    bounds,
    ['more change', 'more changes'],
  );

  const subject = second === undefined ? nameEntry(entry) : `From the state at #${first} to that at #${last}`;
  const areas = more || bounds.offset > 0 ? cut(describeAreas(all), 300) : undefined;
  const failure = second === undefined ? failureOf(entry) : undefined;
  return {
    lines: [
      `${subject}: ${formatCount(changes.length, 'change')}${areas ? ` in ${areas}` : ''}`,
      ...(failure === undefined ? [] : [`It failed: ${failure}`]),
      ...items.map(({ line }) => line),
    ],
    data: {
      store: store.status.name,
      ...(second === undefined ? { entry: first, failure } : { from: first, to: last }),
      total: changes.length,
      changes: items.map(({ data }) => data),
    },
    more,
  };
}
