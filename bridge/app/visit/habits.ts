import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import { followItems } from '../../core/diff/plan';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { valueAt } from '../../core/values/children';
import { samePath, startsWith } from '../../core/values/path';

const MAX_ENTRIES = 5_000;
const MAX_CHANGES = 50;

/** Some libraries put a time or a number in each label. */
function withoutDigits(label: string | undefined): string | undefined {
  return label?.replace(/\d+/g, '');
}

function changeAt({ changes }: Entry, path: PatchPath): Change | undefined {
  // A large entry is a reload of data, and searching it for every number would be slow.
  return changes.length > MAX_CHANGES ? undefined : changes.find((change) => samePath(change.path, path));
}

/** For a write of which nothing is known. */
export const NO_HABITS: Pick<Habits, 'counts' | 'clears' | 'refills'> = {
  counts: () => false,
  clears: () => false,
  refills: () => false,
};

/** What the writes with one label did while the app was live. A state alone does not show what a write meant. */
export class Habits {
  private readonly log: Log;
  private readonly from: number;
  private readonly label: string | undefined;

  /** `from` is the last entry before the visit. */
  constructor(log: Log, from: number, label: string | undefined) {
    this.log = log;
    this.from = from;
    this.label = label;
  }

  /** Whether the last `times` changes of a number all had this label and this step. */
  counts(path: PatchPath, step: number, times: number): boolean {
    let left = times;
    for (const entry of this.liveEntries()) {
      const change = changeAt(entry, path);
      if (!change) continue;
      const { value, previous } = change;
      if (typeof value !== 'number' || typeof previous !== 'number' || value - previous !== step) return false;
      if (withoutDigits(entry.label) !== withoutDigits(this.label)) return false;
      if (--left === 0) return true;
    }
    return false;
  }

  /** Whether the last write with this label set `path` to `value`. One that made it `busy` was the action's start. */
  clears(path: PatchPath, busy: unknown, value: unknown): boolean {
    for (const { label, changes } of this.liveEntries()) {
      if (label !== this.label) continue;
      const change = changes.find((other) => samePath(other.path, path));
      if (!Object.is(change?.value, busy)) return change !== undefined && Object.is(change.value, value);
    }
    return false;
  }

  /** Whether the last write with this label that changed a filled list left none of its items. */
  refills(path: PatchPath): boolean {
    const { log } = this;
    for (const { seq, label, changes } of this.liveEntries()) {
      if (label !== this.label || !changes.some((change) => startsWith(change.path, path))) continue;
      const [before, after] = log.statesAt(seq - 1, seq).map((state) => valueAt(state, path));
      if (!Array.isArray(before) || !Array.isArray(after) || before.length === 0) return false;
      return after.length > 0 && followItems(before, after, log.itemKeys).places.every((place) => place < 0);
    }
    return false;
  }

  /** Newest first. What was itself carried over, or came from the panel, proves nothing. */
  private *liveEntries(): Generator<Entry> {
    const { log, from } = this;
    for (let seq = from; seq >= Math.max(log.first, from - MAX_ENTRIES); seq--) {
      const entry = log.at(seq)!;
      if (!entry.details?.visit && !entry.details?.origin) yield entry;
    }
  }
}
