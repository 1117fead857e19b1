import { inMicrotask } from '../../../core/runtime';
import { ABSENT } from '../../../core/values/children';
import { isSnapshot } from '../valtio/snapshots';
import { isZustand } from '../zustand';
import { detachRoot } from './detach';
import { Line, type Listener } from './line';

/** Learns what a client's first state is while that can still be done, for a `ReportingClient` that is made later. */
export class FirstState {
  /** What the store held once it existed, if it said so. */
  settled: readonly unknown[] = [];
  private readonly line = new Line();
  private hasSent = false;

  detach(state: unknown): unknown {
    return isSnapshot(state) ? state : detachRoot(state);
  }

  noteSent(): void {
    this.hasSent = true;
  }

  /** A middleware outside zustand's devtools may still change the state before the store exists. */
  noteListener(listener: Listener): void {
    if (!isZustand(listener)) return;
    this.line.listen(listener);
    inMicrotask(() => {
      const state = this.hasSent ? ABSENT : this.line.readBack();
      if (state !== ABSENT) this.settled = [state];
    });
  }

  /** Whether this `init` only answers that question. */
  takesAnswer(state: unknown): boolean {
    if (this.line.answer) this.line.answer.init = state;
    return this.line.answer !== undefined;
  }
}
