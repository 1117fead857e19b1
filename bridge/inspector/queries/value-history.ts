import { invertPatch } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { PathTracker } from '../../core/log/path-tracker';
import { ABSENT, valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';

export interface ValueChange {
  readonly entry: Entry;
  /** Where the change is, below the value. Empty when it is the value itself. */
  readonly inner: PatchPath;
  /** `ABSENT` where there was no value. */
  readonly previous: unknown;
  readonly value: unknown;
  /** How many further changes the entry made inside the value. */
  readonly more: number;
}

/** Steps the tracker through one entry, and sums up what that did to the value. */
function examine(entry: Entry, tracker: PathTracker, isBackwards: boolean): ValueChange | undefined {
  let found: { inner: PatchPath; previous: unknown; value: unknown; more: number } | undefined;
  for (const change of isBackwards ? entry.changes.toReversed() : entry.changes) {
    const relation = tracker.step(isBackwards ? invertPatch(change) : change);
    if (!relation) continue;
    const { previous, value } = sidesOf(change, tracker.path);
    const inner = change.path.slice(tracker.path.length);
    if (!found) found = { inner, previous, value, more: 0 };
    else if (inner.length > 0 || found.inner.length > 0) found.more++;
    else if (isBackwards) found.previous = previous;
    else found.value = value;
  }
  // Replacing a parent often leaves the value as it was.
  return found && (found.more > 0 || !deepEqual(found.previous, found.value)) ? { entry, ...found } : undefined;
}

function sidesOf({ op, path, previous, value }: Change, tracked: PatchPath): { previous: unknown; value: unknown } {
  return {
    previous: op === 'add' ? ABSENT : valueAt(previous, tracked, path.length),
    value: op === 'remove' ? ABSENT : valueAt(value, tracked, path.length),
  };
}

/** Every entry that changed one value. A value in an array item is followed as that item shifts or moves. */
export class ValueHistory {
  readonly log: Log;
  readonly path: PatchPath;
  private changes: ValueChange[] = [];
  private readonly forwards: PathTracker;
  private next: number;

  /** `path` leads to the value in the state of entry `seq`. */
  constructor(log: Log, seq: number, path: PatchPath) {
    this.log = log;
    this.path = path;
    const state = log.stateAt(seq);
    const backwards = new PathTracker(state, path);
    for (let at = seq; at >= log.first && !backwards.isGone; at--) this.note(examine(log.at(at)!, backwards, true));
    this.changes.reverse();
    this.forwards = new PathTracker(state, path);
    this.next = seq + 1;
  }

  /** Oldest first, and up to date with the log. */
  list(): readonly ValueChange[] {
    const { log } = this;
    for (this.next = Math.max(this.next, log.first); this.next <= log.last; this.next++) {
      this.note(examine(log.at(this.next)!, this.forwards, false));
    }
    if (this.changes.length > 0 && this.changes[0]!.entry.seq < log.first) {
      this.changes = this.changes.filter(({ entry }) => entry.seq >= log.first);
    }
    return this.changes;
  }

  private note(change: ValueChange | undefined): void {
    if (change) this.changes.push(change);
  }
}
