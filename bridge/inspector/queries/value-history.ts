import type { PatchPath } from '../../../store/vanilla';
import { startsMove } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { PathTracker, type Crossing } from '../../core/log/path-tracker';
import { ABSENT, valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import type { ItemPath } from '../../core/values/item-path';

export interface ValueChange {
  readonly entry: Entry;
  /** Where the change is, below the value. Empty when it is the value itself. */
  readonly inner: PatchPath;
  /** `ABSENT` where there was no value. */
  readonly previous: unknown;
  readonly value: unknown;
  /** How many further changes the entry made inside the value. */
  readonly more: number;
  /** The first change listed is a move of an item. */
  readonly isMove: boolean;
}

function sumUp(entry: Entry, touches: Crossing['touches']): ValueChange | undefined {
  const listed = touches.filter(({ change }) => !startsMove(change));
  if (listed.length === 0) return undefined;
  const { change, path } = listed[0]!;
  const depth = change.path.length;
  return {
    entry,
    inner: change.path.slice(path.length),
    previous: change.op === 'add' ? ABSENT : valueAt(change.previous, path, depth),
    value: change.op === 'remove' ? ABSENT : valueAt(change.value, path, depth),
    more: listed.length - 1,
    isMove: change.move !== undefined,
  };
}

/** Takes the tracker through one entry, and sums up what that did to the value. */
function examine(log: Log, seq: number, tracker: PathTracker, isBackwards: boolean): ValueChange | undefined {
  const entry = log.at(seq)!;
  const [departure, arrival] = isBackwards ? [seq, seq - 1] : [seq - 1, seq];
  const left = tracker.path;
  const { touches, wasUprooted } = tracker.cross(entry.changes, isBackwards, () => log.stateAt(arrival));
  if (touches.length === 0 && !wasUprooted) return undefined;
  let found: ValueChange | undefined;
  if (wasUprooted || (touches.length > 1 && touches.some(({ change, path }) => change.path.length <= path.length))) {
    const sides = [left ? valueAt(log.stateAt(departure), left) : ABSENT, tracker.valueIn(log.stateAt(arrival))];
    const [previous, value] = isBackwards ? sides.reverse() : sides;
    found = { entry, inner: [], previous, value, more: 0, isMove: false };
  } else found = sumUp(entry, isBackwards ? touches.toReversed() : touches);
  // Replacing a parent often leaves the value as it was.
  const isCovered = found?.inner.length === 0 && deepEqual(found.previous, found.value);
  return isCovered ? undefined : found;
}

/** Every entry that changed one value. A value in an item is followed wherever that item goes. */
export class ValueHistory {
  readonly log: Log;
  private changes: ValueChange[] = [];
  private readonly forwards: PathTracker;
  private readonly backwards: PathTracker;
  private next: number;

  /** `path` leads to the value in the state of entry `seq`. */
  constructor(log: Log, seq: number, path: ItemPath) {
    this.log = log;
    const state = log.stateAt(seq);
    this.backwards = new PathTracker(path, state);
    this.forwards = new PathTracker(path, state);
    for (let at = seq; at >= log.first; at--) this.note(examine(log, at, this.backwards, true));
    this.changes.reverse();
    this.next = seq + 1;
  }

  /** False if an item with no key may have been mistaken for another. */
  get isCertain(): boolean {
    return this.backwards.isCertain && this.forwards.isCertain;
  }

  /** Oldest first, and up to date with the log. */
  list(): readonly ValueChange[] {
    const { log } = this;
    for (this.next = Math.max(this.next, log.first); this.next <= log.last; this.next++) {
      this.note(examine(log, this.next, this.forwards, false));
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
