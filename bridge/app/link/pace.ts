import { clockNow, setOwnTimeout } from '../../core/runtime';
import { shared } from '../../core/shared';

/** Updates within this time share one message. */
const DELAY_MS = 8;
/** Sending costs the page more than several updates do, so a stream of them is sent at this pace. */
const INTERVAL_MS = 76;
/** How long one task goes on to the next store. */
const TASK_MS = 5;

interface Beat {
  sentAt: number;
  readonly due: Set<() => void>;
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.beat.1');

const beat = (): Beat => shared<Beat>(SHARED, () => ({ sentAt: -Infinity, due: new Set() }));

function sendDue(first: () => void): void {
  const others = [...beat().due].filter((send) => send !== first);
  const start = (beat().sentAt = clockNow());
  first();
  for (const send of others) if (clockNow() - start < TASK_MS && beat().due.has(send)) send();
}

/** Times one store's sending. One click writes to several stores and layers, which then send in one task. */
export class Pace {
  private readonly send: () => void;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `send` must call `cancel`. */
  constructor(send: () => void) {
    this.send = send;
  }

  schedule(delay?: number): void {
    if (this.timer !== undefined) return;
    const paced = Math.min(INTERVAL_MS, Math.max(DELAY_MS, beat().sentAt + INTERVAL_MS - clockNow()));
    beat().due.add(this.send);
    this.timer = setOwnTimeout(() => sendDue(this.send), delay ?? paced);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    beat().due.delete(this.send);
  }
}
