import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { formatCount } from '../text/preview';

/** A question that cannot be answered. The message is one sentence that names the cause. */
export class QueryError extends Error {
  override readonly name: string = 'QueryError';
}

/** Which part of a long answer is wanted. */
export interface Bounds {
  /** About how many characters it may take. */
  readonly room: number;
  /** How many items it may list. */
  readonly limit: number;
  /** How many items to pass over. */
  readonly offset: number;
}

/** One answer, as text and as data. */
export interface Answer {
  readonly lines: readonly string[];
  readonly data: Readonly<Record<string, unknown>>;
  /** Set when items were left out. */
  readonly more?: More | undefined;
}

export interface More {
  /** Such as "120 earlier entries". */
  readonly what: string;
  /** The offset at which they start. */
  readonly offset: number;
}

export interface Item {
  readonly line: string;
  readonly data: unknown;
}

export interface Page {
  readonly items: readonly Item[];
  readonly more: More | undefined;
}

/** As many of `total` items as fit. Only those are made. */
export function takePage(
  total: number,
  itemAt: (index: number) => Item,
  { room, limit, offset }: Bounds,
  [noun, plural]: readonly [string, string],
): Page {
  const items: Item[] = [];
  let left = room;
  for (let index = offset; index < total && items.length < limit; index++) {
    const item = itemAt(index);
    left -= item.line.length + 1;
    if (left < 0 && items.length > 0) break;
    items.push(item);
  }
  const next = offset + items.length;
  return { items, more: next < total ? { what: formatCount(total - next, noun, plural), offset: next } : undefined };
}

export function entryAt(log: Log, seq: number): Entry {
  const entry = log.at(seq);
  if (!entry) throw new QueryError(`There is no entry #${seq}: the history holds #${log.first} to #${log.last}.`);
  return entry;
}
