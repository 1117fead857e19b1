import { isOwnWork } from '../../../core/runtime';
import { pageCauses, type Cause } from '../causes';
import { isUserEvent } from '../user-input';
import type { Owner, Pause } from '../pause/pause';
import type { Arrival } from '../pause/waiting';
import { wrapMethod, type Method } from './wrap';

export type TimerKind = 'timeout' | 'interval' | 'frame' | 'idle';

export interface Timer {
  readonly kind: TimerKind;
  readonly delay: number;
  /** The browser's, and then those of the timers that took its place. */
  readonly ids: unknown[];
  callback: Method;
  args: readonly unknown[];
  owner: Owner;
  /** What the code that set it was called for. An interval is a clock, and has none. */
  readonly cause: Cause | undefined;
  /** By `performance.now()`. Known only for those that are not the present's. */
  readonly dueAt: number;
  /** The user's input in the past, or a cancelled request, set it. It carries what must not reach the present. */
  readonly isTainted: boolean;
  /** Of a stopped timer: the handle that the app holds for it, since a click in the past set it again. */
  alias?: unknown;
  sendsHeartbeat?: boolean;
  /** Its time has come, and it has not run. */
  isDue?: boolean;
  arrival?: Arrival | undefined;
}

const FUNCTIONS: Record<TimerKind, readonly [set: string, clear: string]> = {
  timeout: ['setTimeout', 'clearTimeout'],
  interval: ['setInterval', 'clearInterval'],
  frame: ['requestAnimationFrame', 'cancelAnimationFrame'],
  idle: ['requestIdleCallback', 'cancelIdleCallback'],
};

const FRAME_MS = 16;
const NO_IDLE_TIME: IdleDeadline = { didTimeout: true, timeRemaining: () => 0 };

/** Two timers that one line of the app has set have the same. Bound functions differ only in name. */
export const sourceOf = ({ kind, callback }: Timer): string =>
  `${kind} ${callback.name} ${Function.prototype.toString.call(callback)}`;

const routineOf = (timer: Timer): string => `${timer.delay} ${sourceOf(timer)}`;

/** Timeouts, intervals, frames and idle callbacks. The present's wait during a jump. */
export class Timers {
  /** Those that were set since the jump. */
  readonly away: Set<Timer> = new Set();
  /** Those of the present that the past has cleared. They keep their time, since the present never cleared them. */
  readonly stopped: Set<Timer> = new Set();
  /** Whether the page had set timers before these wrappers came. */
  readonly hadEarlier: boolean;
  /** Whether a timer of the return may run when its time comes. */
  mayRun: (timer: Timer) => boolean = () => true;
  private readonly pause: Pause;
  private readonly byId: Record<TimerKind, Map<unknown, Timer>>;
  private readonly clearers = {} as Record<TimerKind, Method>;
  private readonly heartbeats = new Set<string>();
  private running: Timer | undefined;

  constructor(pause: Pause) {
    this.pause = pause;
    const probe = setTimeout(() => {});
    clearTimeout(probe);
    this.hadEarlier = Number(probe) > 1;
    // Either function clears a timeout or an interval.
    const shared = new Map<unknown, Timer>();
    this.byId = { timeout: shared, interval: shared, frame: new Map(), idle: new Map() };
    for (const kind of Object.keys(FUNCTIONS) as TimerKind[]) this.wrap(kind);
  }

  /** The timer that is running has sent a heartbeat, so it, or a timeout like it, goes on during a jump. */
  noteHeartbeat(): void {
    if (this.running?.kind === 'interval') this.running.sendsHeartbeat = true;
    else if (this.running) this.heartbeats.add(routineOf(this.running));
  }

  /** Leaves a timeout to the browser. */
  exempt(id: unknown): void {
    const timer = this.byId.timeout.get(id);
    if (!timer) return;
    if (!timer.arrival) return this.forget(timer);
    this.cancel(timer);
    this.run(timer);
  }

  run(timer: Timer): void {
    const { kind, callback } = timer;
    this.call(timer, () =>
      Reflect.apply(
        callback,
        window,
        kind === 'frame' ? [performance.now()] : kind === 'idle' ? [NO_IDLE_TIME] : timer.args,
      ),
    );
  }

  cancel(timer: Timer): void {
    this.forget(timer);
    if (timer.arrival) this.pause.waiting.remove(timer.arrival);
    Reflect.apply(this.clearers[timer.kind], window, [timer.ids[0]]);
  }

  /** It is the present's from now on. */
  keep(timer: Timer): void {
    this.away.delete(timer);
    this.stopped.delete(timer);
    timer.owner = 'present';
    if (timer.alias !== undefined) this.addId(timer, timer.alias);
    timer.alias = undefined;
    if (timer.isDue) this.hold(timer);
  }

  /** `successor` runs in the place of a stopped timer, at that one's times. */
  replace(stopped: Timer, successor: Timer): void {
    this.cancel(successor);
    Object.assign(stopped, { callback: successor.callback, args: successor.args });
    for (const id of successor.ids) this.addId(stopped, id);
    this.keep(stopped);
  }

  private addId(timer: Timer, id: unknown): void {
    timer.ids.push(id);
    this.byId[timer.kind].set(id, timer);
  }

  private wrap(kind: TimerKind): void {
    const [set, clear] = FUNCTIONS[kind];
    const { pause } = this;
    const byId = this.byId[kind];
    this.clearers[kind] = Reflect.get(window, clear) as Method;
    const fire = (timer: Timer, self: unknown, given: unknown[]): void => this.fire(timer, self, given);

    wrapMethod(window, set, (call, args) => {
      if (typeof args[0] !== 'function' || isOwnWork()) return call();
      const timer = this.create(kind, args);
      const callback = function (this: unknown, ...given: unknown[]): void {
        fire(timer, this, given);
      };
      const id = call(args.with(0, callback));
      timer.ids.push(id);
      byId.set(id, timer);
      if (timer.owner === 'present') return id;
      const alike = timer.isTainted && [...this.stopped].findLast((other) => routineOf(other) === routineOf(timer));
      if (alike) alike.alias = id;
      if (pause.phase !== 'live') this.away.add(timer);
      // A reply that comes after the return has set it.
      else if (timer.owner === 'past') this.cancel(timer);
      else timer.owner = 'present';
      return id;
    });
    wrapMethod(window, clear, (call, [id]) => {
      const timer = byId.get(typeof id === 'string' ? Number(id) : id);
      if (!timer) return call();
      if (timer.owner === 'present' && pause.phase !== 'live' && pause.blocks) return void this.stopped.add(timer);
      return this.cancel(timer);
    });
  }

  private create(kind: TimerKind, [callback, wanted, ...args]: unknown[]): Timer {
    const { owner, phase, isAfterReturnsRequest } = this.pause;
    const isTimed = kind === 'timeout' || kind === 'interval';
    const delay = !isTimed ? FRAME_MS : typeof wanted === 'number' || typeof wanted === 'string' ? +wanted || 0 : 0;
    return {
      kind,
      delay,
      ids: [],
      callback: callback as Method,
      args,
      owner,
      cause: owner === 'present' && kind !== 'interval' ? pageCauses().forTimer(isTimed ? delay : 0) : undefined,
      dueAt: owner === 'present' ? 0 : performance.now() + delay,
      isTainted: owner === 'past' && kind === 'timeout' && (phase === 'past' ? isUserEvent() : !isAfterReturnsRequest),
    };
  }

  private fire(timer: Timer, self: unknown, given: unknown[]): void {
    const { pause } = this;
    const { kind, owner } = timer;
    if (owner === 'present' && pause.waiting.isBlocking && this.byId[kind].has(timer.ids[0])) return this.hold(timer);
    if (owner !== 'present' && pause.phase === 'returning' && !this.mayRun(timer)) return void (timer.isDue = true);
    if (pause.phase === 'past') pause.noteCallback();
    this.call(timer, () => Reflect.apply(timer.callback, self, timer.args.length > 0 ? timer.args : given));
  }

  private hold(timer: Timer): void {
    const { pause } = this;
    timer.isDue = false;
    const isHeartbeat = timer.sendsHeartbeat ?? (this.heartbeats.size > 0 && this.heartbeats.has(routineOf(timer)));
    if (isHeartbeat && !this.stopped.has(timer)) return void pause.runFor('present', () => this.run(timer));
    // However often an interval comes due, it runs once.
    if (timer.arrival) return;
    timer.arrival = { kind: 'timers', run: () => ((timer.arrival = undefined), this.run(timer)) };
    pause.waiting.add(timer.arrival);
  }

  private call(timer: Timer, invoke: () => void): void {
    timer.isDue = false;
    if (timer.kind !== 'interval') this.forget(timer);
    this.running = timer;
    pageCauses().enter(timer.cause);
    try {
      invoke();
    } finally {
      this.running = undefined;
    }
  }

  private forget(timer: Timer): void {
    for (const id of timer.ids) this.byId[timer.kind].delete(id);
    if (timer.owner !== 'present') this.away.delete(timer);
    else if (this.stopped.size > 0) this.stopped.delete(timer);
  }
}
