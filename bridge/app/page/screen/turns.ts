import { MAX_TURNS } from '../../../core/log/notes';
import { aside, hearTicks, nextTime } from '../clock';

/** A framework renders one microtask after a write, and the mutations are heard in the next. */
const MICROTASKS = 4;

/** Tells which entries were made together, with the render that follows in their microtasks. */
export class Turns {
  private ended: number[] = [];
  private start: number | undefined;
  private left = 0;
  private isShared = false;
  private isOwn = false;
  private readonly onEnd: () => void;

  constructor(onEnd: () => void) {
    this.onEnd = onEnd;
    hearTicks((time) => this.hear(time));
  }

  /** The time for an event of the screen, which starts no turn. */
  now(): number {
    this.isShared = true;
    return this.unheard(nextTime);
  }

  unheard<Result>(run: () => Result): Result {
    const outer = this.isOwn;
    this.isOwn = true;
    try {
      return aside(run);
    } finally {
      this.isOwn = outer;
    }
  }

  /** The start and the end of each turn since the last call. */
  take(): number[] {
    return this.ended.splice(0).slice(-2 * MAX_TURNS);
  }

  stop(): void {
    hearTicks(undefined);
  }

  private hear(time: number): void {
    if (this.isOwn) return;
    this.left = MICROTASKS;
    this.isShared = this.start !== undefined;
    if (this.isShared) return;
    this.start = time;
    void this.outlast();
  }

  private async outlast(): Promise<void> {
    // A plain value, since zone.js would put a promise of its own on another queue.
    // oxlint-disable-next-line typescript/await-thenable, unicorn/no-unnecessary-await
    while (this.left > 0) await this.left--;
    this.onEnd();
    // One entry by itself says all that there is to say.
    if (this.isShared && this.ended.push(this.start!, this.now()) > 4 * MAX_TURNS) this.ended = this.take();
    this.start = undefined;
  }
}
