import type { Redaction } from '../codec/redaction';
import { diff, type Change } from '../diff/diff';
import { LIMITS } from '../limits';
import { Placeholder } from '../values/stand-ins';
import type { EntryDetails } from './entry';
import { Log } from './log';

export type Sanitizer = (value: unknown, seq: number) => unknown;

export interface JournalOptions {
  readonly maxEntries: number;
  readonly redaction?: Redaction | undefined;
  readonly stateSanitizer?: Sanitizer | undefined;
  readonly actionSanitizer?: Sanitizer | undefined;
}

/** Filtered entries do not count towards `maxEntries`, up to this many. */
const MAX_FILTERED = 10_000;

let latestTime = 0;

/** Strictly increasing, so that entries of different stores sort into their true order. */
function nextTime(): number {
  return (latestTime = Math.max(Date.now(), latestTime + 0.001));
}

function sanitize(sanitizer: Sanitizer | undefined, value: unknown, seq: number): unknown {
  try {
    return sanitizer ? sanitizer(value, seq) : value;
  } catch (error) {
    // Showing the value itself would reveal what the sanitizer is there to hide.
    return new Placeholder('opaque', `(the sanitizer threw ${error instanceof Error ? error.name : 'an error'})`);
  }
}

export function typeOfAction(action: unknown): string | undefined {
  const type = (action as { type?: unknown } | null | undefined)?.type;
  return typeof type === 'string' ? type : typeof type === 'symbol' ? type.toString() : undefined;
}

/** Writes a store's entries, in the real form that a jump restores and in the form that a panel may see. */
export class Journal {
  readonly log: Log;
  /** The same as `log`, unless there are sanitizers. */
  readonly visible: Log;
  /** The entry that opened the log. */
  start: number = 0;
  /** The oldest listed entry. The log itself may hold older ones until every panel has them. */
  oldest: number = 0;
  private listed = 0;
  private readonly options: JournalOptions;

  constructor(state: unknown, options: JournalOptions) {
    this.options = options;
    this.log = new Log(state, 0);
    this.visible = options.stateSanitizer || options.actionSanitizer ? new Log(this.present(state, 0), 0) : this.log;
    for (const { head } of new Set([this.log, this.visible])) options.redaction?.learn(head, []);
    this.append(state, [], 'Initial state', { origin: 'start' });
  }

  get isSanitized(): boolean {
    return this.options.stateSanitizer !== undefined;
  }

  present(state: unknown, seq: number): unknown {
    return sanitize(this.options.stateSanitizer, state, seq);
  }

  /** With an action and no label, the action's type is the label. */
  append(
    state: unknown,
    changes: readonly Change[],
    label: string | undefined,
    details: EntryDetails | undefined,
  ): void {
    const { log, visible, options } = this;
    this.redact(state, changes);
    const seq = log.last + 1;
    const time = nextTime();
    if (visible !== log) {
      const shown = seq === 0 ? visible.head : this.present(state, seq);
      const hasAction = details?.action !== undefined && details.origin !== 'filtered';
      const action = hasAction ? sanitize(options.actionSanitizer, details.action, seq) : undefined;
      const isRestart = details?.origin === 'start' && changes.length > 0;
      const shownChanges: readonly Change[] = isRestart
        ? [{ op: 'replace', path: [], value: shown, previous: visible.head }]
        : options.stateSanitizer
          ? diff(visible.head, shown)
          : changes;
      if (shownChanges !== changes) this.redact(shown, shownChanges);
      visible.push({
        seq,
        time,
        label: label ?? typeOfAction(action),
        changes: shownChanges,
        details: { ...details, action },
      });
      visible.settle(shown);
    }
    log.push({ seq, time, label: label ?? typeOfAction(details?.action), changes, details });
    log.settle(state);
    if (details?.origin === 'start') {
      this.start = this.oldest = seq;
      this.listed = 0;
    }
    if (details?.origin !== 'filtered') this.listed++;
    while (this.listed > options.maxEntries || seq - this.oldest >= options.maxEntries + MAX_FILTERED) {
      if (log.at(this.oldest++)!.details?.origin !== 'filtered') this.listed--;
    }
  }

  redact(state: unknown, changes: readonly Change[]): void {
    const { redaction } = this.options;
    if (!redaction) return;
    for (const { path } of changes) redaction.learn(state, path);
    for (const { path } of changes) redaction.noteChange(state, path);
  }

  /** Frees the entries that are no longer listed, but for those from `oldestUnsent` on. */
  trim(oldestUnsent: number): void {
    const first = Math.max(this.oldest - LIMITS.backlog, Math.min(this.oldest, oldestUnsent));
    this.log.dropBefore(first);
    if (this.visible !== this.log) this.visible.dropBefore(first);
  }
}
