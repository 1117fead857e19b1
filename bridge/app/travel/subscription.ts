import { clockNow, setBackgroundTimeout } from '../../core/runtime';
import type { OwnChange } from '../adapters/own-adapter';
import { describeThrow } from './connected-store';

interface Ends {
  /** Returns a function, or an object with `unsubscribe`. */
  subscribe(report: (change?: OwnChange) => void): unknown;
  /** Returns whether the report changed anything. */
  readonly hear: (change?: OwnChange) => boolean;
  catchUp(): void;
  notify(notice: string): void;
  /** False for an adapter that is known not to loop. */
  readonly mayLoop: boolean;
}

/** Reports in a row that change nothing, within this time. */
const MAX_FRUITLESS = 1_000;
const FRUITLESS_MS = 10_000;
/** Reports that leave no timer a chance to run. */
const MAX_AT_ONCE = 100_000;
const REST_MS = 1_000;

const LOOP_NOTICE =
  'The adapter reported in a loop, so Mcrel stopped listening for a second. What changes in such a break is one entry.';

/** Listens to an adapter, and takes a break from one that reports in a loop. */
export class Subscription {
  private readonly ends: Ends;
  private handle: unknown;
  private phase: 'starting' | 'on' | 'off' = 'off';
  private fruitless = 0;
  private fruitlessSince = 0;
  private atOnce = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(ends: Ends) {
    this.ends = ends;
  }

  start(): void {
    this.phase = 'starting';
    this.fruitless = this.atOnce = 0;
    try {
      this.handle = this.ends.subscribe(this.report);
      this.phase = 'on';
    } catch (error) {
      this.phase = 'off';
      this.ends.notify(`${describeThrow('subscribe', error)}. Its changes are not recorded.`);
    }
  }

  stop(): void {
    const { handle } = this;
    this.phase = 'off';
    this.handle = undefined;
    clearTimeout(this.timer);
    try {
      if (typeof handle === 'function') handle();
      else (handle as { unsubscribe?(): void } | undefined)?.unsubscribe?.();
    } catch {
      // Its further reports are not heard.
    }
  }

  private readonly report = (change?: OwnChange): void => {
    const { ends, phase } = this;
    // Some stores call a listener as it subscribes. Only an error can end a loop there.
    if (phase === 'starting' && ++this.atOnce > MAX_AT_ONCE) throw new Error('it reported in a loop');
    if (phase === 'starting' || phase === 'off') return;
    const hasChanged = ends.hear(change);
    if (ends.mayLoop && this.isLoop(hasChanged)) this.rest();
  };

  private isLoop(hasChanged: boolean): boolean {
    if (this.phase === 'off') return false;
    if (++this.atOnce === MAX_FRUITLESS) this.timer = setBackgroundTimeout(() => (this.atOnce = 0), 0);
    if (hasChanged || clockNow() - this.fruitlessSince > FRUITLESS_MS) this.fruitless = 0;
    if (!hasChanged && this.fruitless++ === 0) this.fruitlessSince = clockNow();
    return this.fruitless >= MAX_FRUITLESS || this.atOnce >= MAX_AT_ONCE;
  }

  private rest(): void {
    this.stop();
    this.ends.notify(LOOP_NOTICE);
    this.timer = setBackgroundTimeout(() => (this.ends.catchUp(), this.start()), REST_MS);
  }
}
