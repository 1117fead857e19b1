import { countWhile } from '../../bridge/core/count-while';
import { isPress, SOURCE, type ScreenEvent } from '../../bridge/core/screen/events';
import type { Rewriter } from '../../bridge/core/screen/rewrite';
import type { Batch } from '../player-messages';

export const parseBatch = ({ json }: Batch): ScreenEvent[] => JSON.parse(json) as ScreenEvent[];

/** The viewport and the page, which count as one moment. */
export const SNAPSHOT_EVENTS = 2;

/** A scroll that a render makes is told of with the next frame. */
const SCROLL_MS = 100;

/** A snapshot and the events that follow it, read as far as they are needed. */
export class Segment {
  readonly events: ScreenEvent[] = [];
  readonly start: Batch;
  private readonly tape: Tape;
  private readonly rewriter: Rewriter;
  private lastRead: number;

  constructor(tape: Tape, start: Batch, rewriter: Rewriter) {
    this.tape = tape;
    this.start = start;
    this.rewriter = rewriter;
    this.lastRead = start.seq - 1;
  }

  /** How many of the events had happened by that time. */
  countAt(time: number): number {
    const { events } = this;
    for (const batch of this.tape.after(this.lastRead)) {
      if (batch !== this.start && (batch.isSnapshot || batch.from > time)) break;
      for (const event of parseBatch(batch)) {
        this.rewriter.rewrite(event);
        events.push(event);
      }
      this.lastRead = batch.seq;
    }
    return Math.max(
      SNAPSHOT_EVENTS,
      countWhile(events.length, (index) => events[index]!.timestamp <= time),
    );
  }

  /** The same, up to the page's last change after `renderedAt`. What the user does next is no part of that. */
  countAtRest(time: number, renderedAt: number): number {
    const count = this.countAt(time);
    let rest = this.countAt(Math.min(time, renderedAt));
    for (let at = rest, changedAt = renderedAt; at < count; at++) {
      const { data, timestamp } = this.events[at]!;
      if (isPress(data) || (data.source === SOURCE.scroll && timestamp - changedAt > SCROLL_MS)) break;
      if (data.positions || data.source === SOURCE.mouse || data.tag === 'focus') continue;
      rest = at + 1;
      if (data.source !== SOURCE.scroll) changedAt = timestamp;
    }
    return rest;
  }
}

/** The batches of one recording. */
export class Tape {
  private batches: Batch[] = [];
  private snapshots: Batch[] = [];

  add(batches: readonly Batch[], oldest: number): void {
    for (const batch of batches) {
      this.batches.push(batch);
      if (batch.isSnapshot) this.snapshots.push(batch);
    }
    if ((this.batches[0]?.seq ?? oldest) >= oldest) return;
    this.batches = this.batches.filter(({ seq }) => seq >= oldest);
    this.snapshots = this.snapshots.filter(({ seq }) => seq >= oldest);
  }

  /** The last snapshot by that time, or else the first. */
  snapshotAt(time: number): Batch | undefined {
    return this.snapshots.findLast(({ from }) => from <= time) ?? this.snapshots[0];
  }

  *after(seq: number): Generator<Batch> {
    const { batches } = this;
    for (let at = countWhile(batches.length, (index) => batches[index]!.seq <= seq); at < batches.length; at++)
      yield batches[at]!;
  }
}
