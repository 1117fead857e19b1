import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { samePath } from '../../core/values/path';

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

  /** Whether the last write with this label set `path` to `value`. */
  sets(path: PatchPath, value: unknown): boolean {
    for (const entry of this.liveEntries()) {
      if (entry.label !== this.label) continue;
      const change = changeAt(entry, path);
      return change !== undefined && Object.is(change.value, value);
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
