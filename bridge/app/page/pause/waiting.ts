import type { WaitingCounts } from '../../../core/protocol/page';
import { asOwnWork } from '../../../core/runtime';
import { inOwnTask, nextTask } from '../tasks';

/** Something that the present was waiting for, and that has come. */
export interface Arrival {
  readonly kind: keyof WaitingCounts;
  readonly bytes?: number;
  readonly run: () => void;
  /** Called once the microtasks of `run` have run. */
  readonly after?: () => void;
}

interface Zone {
  runGuarded(run: () => void): void;
}

export interface WaitingEvents {
  onChange(): void;
  maxBytes(): number;
  onOverflow(): void;
}

/** An event and its closures. */
const BYTES_EACH = 500;
/** A body that has come is read sooner than this. */
const RESERVED_MS = 250;

/** Holds what arrives for the present, and later runs it in order, each in a task of its own. */
export class Waiting {
  readonly counts: Record<keyof WaitingCounts, number> = { timers: 0, replies: 0, messages: 0 };
  /** With the zone.js zone that each arrived in, outside which Angular would not notice it. */
  private readonly arrivals = new Map<Arrival, Zone | undefined>();
  private readonly events: WaitingEvents;
  /** Those that go before all others. */
  private readonly ahead = new Set<Arrival>();
  private readonly reserved = new Set<object>();
  private running: Arrival | undefined;
  private bytes = 0;
  private isClosed = false;
  private isRunning = false;

  constructor(events: WaitingEvents) {
    this.events = events;
  }

  /** True after the return too, until the queue is empty: nothing may overtake it. */
  get isBlocking(): boolean {
    return this.isClosed || this.arrivals.size > 0;
  }

  /** While an arrival runs, keeps the next place for what follows from it, as a reply's body does. */
  reserve(holder: object): void {
    if (!this.running || this.arrivals.size === 0) return;
    this.reserved.add(holder);
    asOwnWork(() => setTimeout(() => this.reserved.delete(holder) && this.runNext(), RESERVED_MS));
  }

  add(arrival: Arrival, holder?: object): void {
    if (holder && this.reserved.delete(holder)) this.ahead.add(arrival);
    this.arrivals.set(arrival, (globalThis as { Zone?: { current?: Zone } }).Zone?.current);
    this.count(arrival, 1);
    if (this.bytes > this.events.maxBytes() && this.isClosed) this.events.onOverflow();
    this.runNext();
  }

  remove(arrival: Arrival): void {
    this.ahead.delete(arrival);
    if (this.arrivals.delete(arrival)) this.count(arrival, -1);
  }

  close(): void {
    this.isClosed = true;
  }

  open(): void {
    this.isClosed = false;
    this.runNext();
  }

  /** Resolves when all that waits now has run. */
  async drained(): Promise<void> {
    const last = [...this.arrivals.keys()].at(-1);
    while (last && this.arrivals.has(last) && !this.isClosed) await nextTask();
  }

  private count({ kind, bytes = 0 }: Arrival, sign: 1 | -1): void {
    this.counts[kind] += sign;
    this.bytes += sign * (bytes + BYTES_EACH);
    this.events.onChange();
  }

  private runNext(): void {
    if (this.isRunning || this.isClosed || this.arrivals.size === 0 || this.reserved.size > 0) return;
    this.isRunning = true;
    inOwnTask(
      () => {
        const [arrival] = this.isClosed ? [] : this.ahead.size > 0 ? this.ahead : this.arrivals.keys();
        if (!arrival) return;
        const zone = this.arrivals.get(arrival);
        this.remove((this.running = arrival));
        if (zone) zone.runGuarded(arrival.run);
        else arrival.run();
      },
      () => {
        this.running?.after?.();
        this.running = undefined;
        this.isRunning = false;
        this.runNext();
      },
    );
  }
}

/** Roughly, and at a cost that does not follow the size. */
export function bytesOf(data: unknown): number {
  if (typeof data === 'string') return 2 * data.length;
  const { byteLength, size } = (data ?? {}) as { byteLength?: unknown; size?: unknown };
  return Number(byteLength ?? size) || 0;
}
