import type { EventNote, ReplyNote } from '../../core/log/notes';
import { clockNow } from '../../core/runtime';
import { shared } from '../../core/shared';

/** What led to some code: an event, or the reply to a request. It becomes a note on each entry that the code makes. */
export type Cause = Omit<EventNote, 'first' | 'last'> | Omit<ReplyNote, 'first' | 'last'>;

/** An event's cause takes a walk through the DOM to name, and most events lead to nothing. */
export type LazyCause = Cause | undefined | (() => Cause | undefined);

interface Callback {
  cause: LazyCause;
  readonly event: Event | undefined;
  /** How many more turns of the microtask queue it lasts. */
  turnsLeft: number;
}

/** A reply passes through some thirty promises before a query library writes it. */
const MICROTASK_TURNS = 64;
/** How long the last cause is offered for code that no wrapper has called, such as React's or a loaded module's. */
const GUESS_MS = 1_000;
/** A timer that sets itself again and again is a clock. */
const MAX_TIMERS = 8;

function resolve(callback: Callback): Cause | undefined {
  return typeof callback.cause === 'function' ? (callback.cause = callback.cause()) : callback.cause;
}

/** Knows what the running code was called for. That is exact inside a wrapped callback and its microtasks. */
export class Causes {
  /** An event that is dispatched inside another comes after it. */
  private callbacks: Callback[] = [];
  private forced: { readonly cause: Cause | undefined } | undefined;
  private last: { readonly cause: Cause | undefined; readonly at: number } | undefined;

  get isInCallback(): boolean {
    return this.running !== undefined;
  }

  /** Call before the app's callback. With `event`, it also lasts while that is dispatched. */
  enter(cause: LazyCause, event?: Event): void {
    const callback = { cause, event, turnsLeft: MICROTASK_TURNS };
    this.callbacks = [...this.callbacks.filter((outer) => outer.event?.eventPhase), callback];
    if (cause && typeof cause !== 'function') this.suggest(cause);
    void this.outlast(callback);
  }

  /** `otherwise` is asked outside any wrapped callback, before the last cause is offered as a guess. */
  current(otherwise?: () => Cause | undefined): Cause | undefined {
    const { running, last } = this;
    if (this.forced) return this.forced.cause;
    if (running) return resolve(running);
    const isRecent = last?.cause && clockNow() - last.at < GUESS_MS;
    return otherwise?.() ?? (isRecent ? { ...last.cause!, isGuess: true } : undefined);
  }

  /** What a timer that is set now will be called for. */
  forTimer(delay: number): Cause | undefined {
    const cause = this.current();
    const timers = (cause?.timers ?? 0) + 1;
    return cause && timers <= MAX_TIMERS ? { ...cause, timers, waited: (cause.waited ?? 0) + delay } : undefined;
  }

  /** What runs next outside any callback is probably for this cause, or for none. */
  suggest(cause: Cause | undefined): void {
    this.last = { cause, at: clockNow() };
  }

  runFor<Result>(cause: Cause | undefined, run: () => Result): Result {
    const outer = this.forced;
    this.forced = { cause };
    try {
      return run();
    } finally {
      this.forced = outer;
    }
  }

  private get running(): Callback | undefined {
    return this.callbacks.findLast(({ event, turnsLeft }) => turnsLeft > 0 || event?.eventPhase);
  }

  /** The queue is emptied before any other task runs, so nothing foreign can fall within these turns. */
  private async outlast(callback: Callback): Promise<void> {
    // A plain value, since zone.js would put a promise of its own on another queue.
    // oxlint-disable-next-line typescript/await-thenable, unicorn/no-unnecessary-await
    while (callback.turnsLeft > 0 && this.callbacks.at(-1) === callback) await callback.turnsLeft--;
    callback.turnsLeft = 0;
  }
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.causes.1');

export const pageCauses = (): Causes => shared<Causes>(SHARED, () => new Causes());
