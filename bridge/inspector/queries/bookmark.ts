import type { PatchPath } from '../../../store/vanilla';
import type { Log } from '../../core/log/log';
import { PathTracker } from '../../core/log/path-tracker';
import { isItemStep, toItemPath, type ItemPath } from '../../core/values/item-path';

/** A place that the user picked at one entry, which can be found at any other, and after a reload. */
export class Bookmark {
  readonly path: ItemPath;
  private readonly seq: number;
  /** A pin must not keep the history of a page that is gone. */
  private readonly log: WeakRef<Log>;
  private readonly needsHistory: boolean;
  private latest: { readonly tracker: PathTracker; readonly seq: number } | undefined;
  private lastSeen: ItemPath;

  constructor(log: Log, seq: number, state: unknown, path: PatchPath) {
    this.path = this.lastSeen = toItemPath(state, path, log.itemKeys);
    this.seq = seq;
    this.log = new WeakRef(log);
    this.needsHistory = this.path.some((step) => isItemStep(step) && !step.item);
  }

  /** A tracker at `state`, the state of entry `seq`, to be read and not moved. */
  find(log: Log, seq: number, state: unknown): PathTracker {
    const tracker = this.follow(log, seq) ?? new PathTracker(this.lastSeen, state);
    if (tracker.path) this.lastSeen = tracker.itemPath;
    return tracker;
  }

  /** The entry to start from in this log, and the path there. */
  origin(log: Log): { readonly seq: number; readonly path: ItemPath } {
    if (this.log.deref() === log && this.seq >= log.first - 1) return { seq: this.seq, path: this.path };
    return { seq: log.last, path: this.find(log, log.last, log.head).itemPath };
  }

  private follow(log: Log, seq: number): PathTracker | undefined {
    if (!this.needsHistory || this.log.deref() !== log) return undefined;
    const isKept = (at: number): boolean => at >= log.first - 1;
    let { latest } = this;
    // A tracker that has lost its item cannot turn round, so it is reused only to go further.
    const goesOn =
      latest && isKept(latest.seq) && (!isKept(this.seq) || (latest.seq - this.seq) * (seq - latest.seq) >= 0);
    if (!goesOn)
      latest = isKept(this.seq)
        ? { tracker: new PathTracker(this.path, log.stateAt(this.seq)), seq: this.seq }
        : undefined;
    this.latest = latest && { tracker: latest.tracker.travel(log, latest.seq, seq), seq };
    return this.latest?.tracker;
  }
}
