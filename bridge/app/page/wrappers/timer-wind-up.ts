import type { Pause } from '../pause/pause';
import { sourceOf, type Timer, type Timers } from './timers';

/** A batch or an animation takes a step in each round. A loop that outlasts them all never ends by itself. */
const MAX_ROUNDS = 40;
/** Up to this delay a timer only puts work off, and may follow itself many times. */
const QUICK_MS = 50;
/** A longer timer of the return is no debounce. */
const DEBOUNCE_MS = 5_000;

/** A debounce looks at the clock, and would only set its timer again. */
function withClockAhead(milliseconds: number, run: () => void): void {
  const restores = [Date, performance].map((clock) => {
    const own = Object.getOwnPropertyDescriptor(clock, 'now');
    const read = clock.now.bind(clock);
    Reflect.defineProperty(clock, 'now', { value: () => read() + milliseconds, configurable: true, writable: true });
    return () => (own ? Reflect.defineProperty(clock, 'now', own) : Reflect.deleteProperty(clock, 'now'));
  });
  try {
    run();
  } finally {
    for (const restore of restores) restore();
  }
}

/**
 * Deals with the timers that were set since the jump, for one return. One that the same line had set in the present,
 * where the past cleared it, takes that one's place. Any other runs now, while nothing can leave the page, so that no
 * library is left waiting for it.
 */
export class TimerWindUp {
  private readonly pause: Pause;
  private readonly timers: Timers;
  /** The delay of the last timer that was run, by owner and source. */
  private readonly wound = new Map<string, number>();
  private readonly writers = new Set<string>();
  /** By source, so that an endless loop uses up no other's. */
  private readonly rounds = new Map<string, number>();

  constructor(pause: Pause, timers: Timers) {
    this.pause = pause;
    this.timers = timers;
    timers.mayRun = (timer) => timer.owner === 'return' && !this.findSuccessors().has(timer);
  }

  /** Runs those that are set now, soonest first. Returns whether there were any. */
  async runRound(): Promise<boolean> {
    const { pause, timers } = this;
    const successors = this.findSuccessors();
    const due = [...timers.away].filter((timer) => !successors.has(timer) && this.isToRun(timer));
    if (due.length === 0) return false;
    for (const source of new Set(due.map(sourceOf))) this.rounds.set(source, (this.rounds.get(source) ?? 0) + 1);
    for (const timer of due.sort((a, b) => a.dueAt - b.dueAt)) {
      const [source, writes] = [sourceOf(timer), pause.writes];
      this.wound.set(timer.owner + source, timer.delay);
      await pause.runFor(timer.owner, () => {
        if (!timers.away.has(timer)) return;
        if (timer.kind !== 'interval') timers.cancel(timer);
        withClockAhead(Math.max(0, Math.ceil(timer.dueAt - performance.now())), () => timers.run(timer));
      });
      if (pause.writes > writes) this.writers.add(source);
    }
    return true;
  }

  /** Call as the page goes live. */
  finish(): void {
    const { pause, timers } = this;
    for (const [successor, stopped] of this.findSuccessors()) timers.replace(stopped, successor);
    for (const timer of timers.away) {
      // One loop of frames serves all of a library's animations, so it stays unless it writes to a store.
      const isKept = timer.owner === 'return' || (timer.kind === 'frame' && !this.writers.has(sourceOf(timer)));
      if (isKept) timers.keep(timer);
      else timers.cancel(timer);
    }
    for (const timer of timers.stopped) {
      // The app has lost the handle of any other, which could then never be stopped.
      if (timer.kind === 'timeout' && !pause.letsOut) timers.keep(timer);
      else timers.cancel(timer);
      if (timer.kind === 'interval' && !pause.letsOut)
        pause.report(`The past cleared an interval of ${timer.delay} ms, and the app has not set it again.`);
    }
  }

  private isToRun(timer: Timer): boolean {
    const { kind, delay, owner } = timer;
    if ((this.rounds.get(sourceOf(timer)) ?? 0) >= MAX_ROUNDS) return false;
    if (owner === 'past' && (kind !== 'interval' || delay <= QUICK_MS)) return true;
    if (owner === 'return' && (kind === 'interval' || delay > DEBOUNCE_MS)) return false;
    if (delay <= QUICK_MS) return true;
    // A debounce that was called again waits out the rest of its delay. A poll waits as long as before.
    return (owner === 'past' || !this.pause.letsOut) && delay < (this.wound.get(owner + sourceOf(timer)) ?? Infinity);
  }

  /** From each successor to the stopped timer whose place it takes. Later timers and equal delays go first. */
  private findSuccessors(): Map<Timer, Timer> {
    const { away, stopped } = this.timers;
    const successors = new Map<Timer, Timer>();
    if (stopped.size === 0) return successors;
    const candidates = [...away].filter(({ isTainted }) => !isTainted).reverse();
    const open = new Map<string, Timer[]>();
    for (const timer of stopped) open.set(sourceOf(timer), [...(open.get(sourceOf(timer)) ?? []), timer]);
    for (const needsSameDelay of [true, false]) {
      for (const timer of candidates) {
        const alike = successors.has(timer) ? [] : (open.get(sourceOf(timer)) ?? []);
        const isFit = ({ delay }: Timer): boolean =>
          delay === timer.delay ||
          (!needsSameDelay && timer.kind === 'timeout' && timer.delay > QUICK_MS && delay > timer.delay);
        const at = alike.findLastIndex(isFit);
        if (at >= 0) successors.set(timer, alike.splice(at, 1)[0]!);
      }
    }
    return successors;
  }
}
