import { diff } from '../../core/diff/diff';
import type { PathTracker } from '../../core/log/path-tracker';
import { PAUSE_KEY } from '../../core/protocol/pause';
import { deepEqual } from '../../core/values/equal';
import type { ItemKeys } from '../../core/values/item-keys';
import { formatPath } from '../../core/values/path';

function pause(changedPath: string): void {
  const fromPanel = (globalThis as Record<symbol, unknown>)[Symbol.for(PAUSE_KEY)];
  if (typeof fromPanel === 'function') fromPanel(changedPath);
  // oxlint-disable-next-line no-debugger
  else debugger;
}

/** Pauses the debugger inside the write that changes a watched value. */
export class Breakpoints {
  private trackers: readonly PathTracker[] = [];
  /** The state that the trackers are at. */
  private state: unknown;
  private readonly itemKeys: ItemKeys;

  constructor(itemKeys: ItemKeys) {
    this.itemKeys = itemKeys;
  }

  get isAnySet(): boolean {
    return this.trackers.length > 0;
  }

  set(trackers: readonly PathTracker[], state: unknown): void {
    this.trackers = trackers;
    this.state = state;
  }

  check(next: unknown, previous: unknown): void {
    if (!this.isAnySet) return;
    const before = this.valuesIn(previous);
    const after = this.valuesIn(next);
    const changed = this.trackers.find((_, index) => !deepEqual(before[index], after[index]));
    if (changed) pause(formatPath(changed.lastSeenAt));
  }

  /** Goes by states, since jumps and refused writes move the app with no entry. */
  private valuesIn(state: unknown): unknown[] {
    const followsItems = this.trackers.some((tracker) => tracker.followsItems);
    const changes = followsItems ? diff(this.state, state, { intoInstances: true, itemKeys: this.itemKeys }) : [];
    this.state = state;
    return this.trackers.map((tracker) => {
      tracker.cross(changes, false, () => state);
      return tracker.valueIn(state);
    });
  }
}
