// Which part of the screen's recording belongs to a row of the timeline.
import { countWhile } from '../../core/count-while';
import type { ScreenNote } from '../../core/log/notes';
import { frameKeyOf } from '../link/frames';
import type { WatchedStore } from '../link/watched-store';
import { eventOf } from '../queries/row-kinds';
import type { TimelineRow } from '../queries/timeline-rows';

/** How long after its render a change of the page still counts as an entry's, if no other entry comes between. */
const SETTLE_MS = 500;
/** Less than the page's clock ever moves. */
const INSTANT = 0.0005;
/** Of the rows that one step leads to at once, and of those that one change is looked for among. */
const MAX_ROWS = 200;

/** The page was as before the row at `from`, had rendered it at `renderedAt`, and had come to rest by `to`. */
export interface ScreenSpan {
  readonly from: number;
  readonly renderedAt: number;
  readonly to: number;
}

export const batchesOf = ({ notes }: WatchedStore): readonly ScreenNote[] => notes.all('screen');

const countUntil = ({ log }: WatchedStore, time: number): number =>
  countWhile(log!.size, (index) => log!.at(log!.first + index)!.time <= time);

/** The recording of the document that was loaded at that row. A frame is in that of its page. */
export function screenFor({ store, entry }: TimelineRow, screens: readonly WatchedStore[]): WatchedStore | undefined {
  const own = screens.filter((screen) => screen.log && frameKeyOf(screen) === frameKeyOf(store));
  const isInFrame = store.presence !== 'imported' && store.status.frame !== null;
  const all =
    own.length > 0 || !isInFrame ? own : screens.filter(({ log, presence }) => log && presence !== 'imported');
  const endOf = ({ log }: WatchedStore): number => log!.at(log!.last)!.time;
  const startOf = ({ log }: WatchedStore): number => log!.at(log!.first)!.time;
  const ordered = all.toSorted((a, b) => startOf(a) - startOf(b));
  const index = Math.max(
    0,
    ordered.findLastIndex((screen) => startOf(screen) <= entry.time),
  );
  // A file has the documents of a page under one key. A recording starts a moment after its document's first rows.
  const [screen, next] = ordered.slice(index);
  const loadedAt = store
    .layers()
    .flatMap(({ log, status }) =>
      status.layer === 'events' && status.frame === null && log ? log.at(log.first)!.time : [],
    );
  const isOfNext =
    next && loadedAt.some((time) => time > endOf(screen!) && time <= entry.time && time <= startOf(next));
  return isOfNext ? next : screen;
}

/** Works out the spans of the rows of `parts`, which are a page's stores and layers. */
export class ScreenMoments {
  private readonly screen: WatchedStore;
  private readonly parts: readonly WatchedStore[];

  constructor(screen: WatchedStore, parts: readonly WatchedStore[]) {
    this.screen = screen;
    this.parts = parts.filter(({ log }) => log);
  }

  /** The time of the oldest snapshot. */
  get start(): number | undefined {
    return batchesOf(this.screen).find(({ isSnapshot }) => isSnapshot)?.from;
  }

  spanOf(row: TimelineRow): ScreenSpan {
    const from = this.turnAt(row.entry.time)[0] - INSTANT;
    const event = eventOf(row);
    let end = this.renderedAt(row);
    if (event?.type === 'step') end = Math.max(end, this.turnAt(event.lastAt ?? 0)[1]);
    let next = this.rowAfter(end);
    // A router renders the new address in a later task, from a state of its own.
    if (
      event?.type === 'navigation' &&
      next?.store.status.layer === 'components' &&
      next.entry.time - end < 2 * SETTLE_MS
    )
      next = this.rowAfter((end = this.renderedAt(next)));
    // A step's own entries come in later callbacks, as a click does after its press.
    const steps = new Set(event?.type === 'step' ? [row.entry.time] : []);
    for (let left = MAX_ROWS; next && left > 0; left--, next = this.rowAfter(end)) {
      const cause = next.store.notes.at('event', next.entry.seq);
      if (!cause?.link || cause.timers || !steps.has(cause.link.time)) break;
      if (eventOf(next)?.type === 'step') steps.add(next.entry.time);
      end = this.renderedAt(next);
    }
    // What a file's page showed last may have no row, as when a late reply changed only a component's own state.
    const { log, presence } = this.screen;
    const lastAt = !next && presence === 'imported' ? log!.at(log!.last)!.time : 0;
    const settledAt = Math.max(end + SETTLE_MS, lastAt);
    return { from, renderedAt: end, to: Math.min(settledAt, (next?.entry.time ?? Infinity) - INSTANT) };
  }

  /** Why the page was not being recorded at that time, if it was not. */
  gapAt(time: number): string | undefined {
    const batches = batchesOf(this.screen);
    return batches[countWhile(batches.length, (index) => batches[index]!.from <= time) - 1]?.stopped;
  }

  /** The rows after which a change at that time was on the screen, in their order. */
  rowsBehind(time: number): TimelineRow[] {
    const near = this.parts.flatMap((store) => {
      const count = countUntil(store, time);
      const first = Math.max(countUntil(store, this.turnAt(time)[0] - 4 * SETTLE_MS), count - MAX_ROWS);
      return Array.from({ length: count - first }, (_, index) => ({
        store,
        entry: store.log!.at(store.log!.first + first + index)!,
      }));
    });
    return near
      .filter((row) => row.entry.details?.origin !== 'filtered' && this.spanOf(row).to >= time)
      .sort((a, b) => a.entry.time - b.entry.time);
  }

  /** When the page or the pointer next moved, or the next row came. It is `time` itself in the middle of a batch. */
  nextActivity(time: number): number {
    const { screen } = this;
    const batches = batchesOf(screen);
    const endOf = (index: number): number => screen.log!.at(batches[index]!.first)?.time ?? 0;
    const next = batches[countWhile(batches.length, (index) => endOf(index) <= time)];
    return Math.max(time, Math.min(next?.from ?? Infinity, this.rowAfter(time)?.entry.time ?? Infinity));
  }

  private renderedAt({ store, entry }: TimelineRow): number {
    return this.turnAt(Math.max(entry.time, store.notes.at('renders', entry.seq)?.at ?? 0))[1];
  }

  private turnAt(time: number): readonly [start: number, end: number] {
    const { log } = this.screen;
    const batches = batchesOf(this.screen);
    const index = countWhile(batches.length, (at) => (log!.at(batches[at]!.first)?.time ?? 0) < time);
    // A turn comes with the first batch after its end.
    for (const { turns } of batches.slice(index, index + 2)) {
      const at = 2 * countWhile(turns.length >> 1, (turn) => turns[2 * turn + 1]! < time);
      if (turns[at]! <= time) return [turns[at]!, turns[at + 1]!];
    }
    return [time, time];
  }

  private rowAfter(time: number): TimelineRow | undefined {
    let next: TimelineRow | undefined;
    for (const store of this.parts) {
      const entry = store.log!.at(store.log!.first + countUntil(store, time));
      if (entry && entry.time < (next?.entry.time ?? Infinity)) next = { store, entry };
    }
    return next;
  }
}
