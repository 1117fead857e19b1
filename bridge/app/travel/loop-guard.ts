import { inMicrotask } from '../../core/runtime';

const MAX_FRUITLESS = 1_000;
const MAX_WRITES = 100_000;

export const LOOP_NOTICE =
  'The app was returned to live: it seemed to be in a loop, waiting for its own writes to show in the past.';

/** `while (getState().queue.length) …` would never end in a past that stays as it is. */
export class LoopGuard {
  private writes = 0;
  private fruitless = 0;

  /** Whether the code that is running now has made too many writes for a present that it cannot see. */
  get isStuck(): boolean {
    return this.fruitless >= MAX_FRUITLESS || this.writes >= MAX_WRITES;
  }

  note(hasChangedPresent: boolean): void {
    if (this.writes++ === 0) inMicrotask(() => (this.writes = this.fruitless = 0));
    if (!hasChangedPresent) this.fruitless++;
  }
}
