import { cut } from '../../core/cut';
import { childOf, keysOf, segmentFor, sizeOf } from '../../core/values/children';
import { classNameOf, isContainer, kindOf } from '../../core/values/kind';
import type { WatchedStore } from '../link/watched-store';
import { pretty } from '../text/pretty';
import { formatCount, pathText, preview } from '../text/preview';
import { entryAt, QueryError, takePage, type Answer, type Bounds, type Item } from './answer';
import { findPath } from './find-path';
import { fits, toJson } from './to-json';

const MOST_FOR_A_CHILD = 400;

type Listing = Pick<Answer, 'lines' | 'data' | 'more'>;

function sliceText(text: string, { room, offset }: Bounds): Listing {
  // An escaped character takes up to six.
  let part = text.slice(offset, offset + room);
  while (JSON.stringify(part).length > room + 2 && part.length > 1) part = part.slice(0, Math.ceil(part.length * 0.8));
  const next = offset + part.length;
  return {
    lines: [JSON.stringify(part)],
    data: { size: text.length, part },
    more: next < text.length ? { what: formatCount(text.length - next, 'more character'), offset: next } : undefined,
  };
}

function listChildren(container: object, bounds: Bounds): Listing {
  const kind = kindOf(container);
  const keys = kind === 'array' ? undefined : keysOf(container, kind);
  const size = sizeOf(container, kind);
  const share = Math.max(100, Math.min(MOST_FOR_A_CHILD, bounds.room / Math.min(size, bounds.limit) / 2));
  function childItem(index: number): Item {
    const key = keys ? keys[index] : index;
    const child = childOf(container, kind, key);
    const childKind = kindOf(child);
    const step = cut(pathText([segmentFor(kind, key)]), 100);
    const count =
      isContainer(childKind) && !fits(child, share)
        ? `(${formatCount(sizeOf(child as object, childKind), 'item')}) `
        : '';
    return {
      line: `${step}: ${count}${cut(preview(child, share, 3), 2 * share)}`,
      data: { key: step, value: toJson(child, share) },
    };
  }
  const { items, more } = takePage(size, childItem, bounds, ['more item', 'more items']);
  const type = classNameOf(container);
  return {
    lines: [
      `${type} of ${formatCount(size, 'item')}. For all of one, name its path.`,
      ...items.map(({ line }) => line),
    ],
    data: { type, size, items: items.map(({ data }) => data) },
    more,
  };
}

/** The value at a path: whole if it fits, or else a line for each of its children. */
export function answerState(store: WatchedStore, pathQuery: string, at: number | undefined, bounds: Bounds): Answer {
  const log = store.log!;
  const { seq } = entryAt(log, at ?? log.last);
  const { path, value, problem } = findPath(log.stateAt(seq), pathQuery);
  if (problem) throw new QueryError(`At #${seq}: ${problem}`);
  const data = { store: store.status.name, entry: seq, path: pathText(path) };

  const { room, offset, limit } = bounds;
  const kind = kindOf(value);
  const isPaged = offset > 0 || (isContainer(kind) && sizeOf(value as object, kind) > limit);
  if (!isPaged && (room === Infinity || fits(value, room))) {
    const text = pretty(value, Infinity, Infinity, true);
    if (text.length <= room) return { lines: text.split('\n'), data: { ...data, value: toJson(value, Infinity) } };
  }
  if (typeof value !== 'string' && !isContainer(kind))
    return { lines: [preview(value, room / 2)], data: { ...data, value: toJson(value, room) } };
  const listing = typeof value === 'string' ? sliceText(value, bounds) : listChildren(value as object, bounds);
  return { ...listing, data: { ...data, ...listing.data } };
}
