import type { ReplyNote } from '../../../core/log/notes';
import { clockNow, hasClock, isPage } from '../../../core/runtime';
import { describeAddress } from '../../page/describe-address';
import { whenIdle } from './idle';
import { Routines } from './routines';

export type ReplyCause = Pick<ReplyNote, 'address' | 'start' | 'duration' | 'rivals'>;

/** Writes that no event explains. Times are by `performance.now()`. */
export interface Unexplained {
  readonly at: number;
  /** The same for writes of one kind. */
  readonly routine: unknown;
  /** When their thunk or query started, if they belong to one. */
  readonly since: number | undefined;
  /** May be called again, with a likelier reply. */
  explain(cause: ReplyCause): void;
}

interface Reply {
  readonly timing: PerformanceResourceTiming;
  /** A busy page handles a reply late, so this is when it was next idle. */
  until: number;
}

interface Waiting extends Unexplained {
  reply?: Reply;
  rivals?: number;
}

/** How long reading and parsing a reply may take. */
const HANDLING_MS = 30;
const MAX_BUSY_MS = 5_000;
/** The headers of a small reply come this much before its end. */
const BODY_MS = 10;
/** Firefox rounds its clocks. */
const ROUNDING_MS = 2;
const MAX_KEPT = 50;

function follows({ at, since = -Infinity }: Unexplained, { timing, until }: Reply): boolean {
  const { startTime, responseStart, responseEnd } = timing;
  if (startTime < since - ROUNDING_MS) return false;
  // `fetch` resolves with the headers, whose time another origin may keep to itself.
  const isAfterHeaders = responseStart > 0 && at >= responseStart - ROUNDING_MS && at <= responseStart + HANDLING_MS;
  return isAfterHeaders || (at >= responseEnd - (responseStart > 0 ? ROUNDING_MS : BODY_MS) && at <= until);
}

/** The page's own clock stands still while the machine sleeps. */
export function clockOrigin(): number {
  const now = clockNow();
  const origin = Date.now() - now;
  return hasClock() && Math.abs(origin - performance.timeOrigin) < ROUNDING_MS ? performance.timeOrigin : origin;
}

/** Links writes to the network replies that came just before them. Either may be heard of first. */
export class Replies {
  /** What the bridge itself has fetched: scripts and their source maps. */
  readonly ownAddresses: Set<string> = new Set();
  private readonly replies: Reply[] = [];
  private readonly waiting: Waiting[] = [];
  private readonly routines = new Routines();

  constructor() {
    if (!isPage() || !globalThis.PerformanceObserver?.supportedEntryTypes?.includes('resource')) return;
    new PerformanceObserver((list) => this.hear(list.getEntries() as PerformanceResourceTiming[])).observe({
      type: 'resource',
    });
  }

  add(writes: Unexplained): void {
    if (writes.since === undefined && this.routines.add(writes.routine, writes.at)) return;
    if (this.waiting.push(writes) > MAX_KEPT) this.waiting.shift();
    if (this.replies.some((reply) => follows(writes, reply))) this.match();
  }

  hear(timings: readonly PerformanceResourceTiming[]): void {
    const heard = timings
      .filter(
        ({ initiatorType, name }) => /^(fetch|xmlhttprequest)$/.test(initiatorType) && !this.ownAddresses.has(name),
      )
      .map((timing) => ({ timing, until: timing.responseEnd + MAX_BUSY_MS }));
    if (heard.length === 0) return;
    this.replies.push(...heard);
    this.replies.sort((a, b) => a.timing.responseEnd - b.timing.responseEnd).splice(0, this.replies.length - MAX_KEPT);
    this.match();
    void whenIdle(HANDLING_MS).then(() => heard.forEach((reply) => (reply.until = Math.min(reply.until, clockNow()))));
  }

  /** Latest first, each with the latest reply that is left. That keeps the order in which a busy page handles them. */
  private match(): void {
    const taken = new Set<Reply>();
    for (const writes of this.waiting.toReversed()) {
      const { since } = writes;
      const candidates = this.replies.filter((reply) => follows(writes, reply));
      if (since !== undefined) candidates.sort((a, b) => b.timing.startTime - a.timing.startTime);
      const reply = candidates.findLast((candidate) => !taken.has(candidate)) ?? candidates.at(-1);
      if (!reply) continue;
      taken.add(reply);
      const rivals = candidates.length - 1;
      if (reply === writes.reply && rivals <= writes.rivals!) continue;
      if (!writes.reply) this.routines.noteReply(writes.routine);
      Object.assign(writes, { reply, rivals });
      const { name, startTime, duration } = reply.timing;
      const start = clockOrigin() + startTime;
      writes.explain({ address: describeAddress(name), start, duration: Math.round(duration), rivals });
    }
  }
}
