import type { Redaction } from '../../core/codec/redaction';
import type { Change } from '../../core/diff/diff';
import { LIMITS } from '../../core/limits';
import { typeOfAction, type EntryDetails } from '../../core/log/entry';
import { Log } from '../../core/log/log';
import type { ItemKeys } from '../../core/values/item-keys';
import type { Moment } from '../adapters/source';
import { nextTime } from '../page/clock';
import { sanitizeAction, SanitizedLog, type Sanitizers } from './sanitized-log';

export interface ListingOptions extends Sanitizers {
  readonly maxEntries: number;
  readonly itemKeys?: ItemKeys | undefined;
  readonly redaction?: Redaction | undefined;
}

/** Filtered entries do not count towards `maxEntries`, up to this many. */
const MAX_FILTERED = 10_000;

/** Keeps a store's entries, in the real form that a jump restores and in the form that a panel may see. */
export class Listing {
  readonly log: Log;
  /** The entry that opened the log. */
  start: number = 0;
  /** The oldest listed entry. The log itself may hold older ones until every panel has them. */
  oldest: number = 0;
  private listed = 0;
  private readonly options: ListingOptions;
  private sanitized: SanitizedLog | undefined;

  constructor({ state, mark }: Moment, options: ListingOptions) {
    this.options = options;
    this.log = new Log(state, 0, options.itemKeys);
    options.redaction?.learn(state, []);
    this.append(state, [], 'Initial state', { origin: 'start', mark });
  }

  get isSanitized(): boolean {
    return this.options.stateSanitizer !== undefined;
  }

  /** The same as `log`, unless there are sanitizers. With a `deadline` for running them, it may lack the last entries. */
  visible(deadline: number = Infinity): Log {
    const { options } = this;
    if (!options.stateSanitizer && !options.actionSanitizer) return this.log;
    if (!this.sanitized?.canCatchUp)
      this.sanitized = new SanitizedLog(this.log, options, (state, changes) => this.redact(state, changes));
    this.sanitized.catchUp(deadline);
    return this.sanitized.log;
  }

  /** A state that is in no entry, as a panel may see it. */
  visibleState(state: unknown): unknown {
    const { last } = this.visible();
    return this.sanitized ? this.sanitized.show(state, last) : state;
  }

  /** The type of an action that is in no entry, as a panel may see it. */
  visibleType(action: unknown): string | undefined {
    return typeOfAction(sanitizeAction(this.options, action, this.log.last));
  }

  /** With an action and no label, the action's type is the label. */
  append(
    state: unknown,
    changes: readonly Change[],
    label: string | undefined,
    details: EntryDetails | undefined,
  ): void {
    const { log, options } = this;
    this.redact(state, changes);
    const seq = log.last + 1;
    log.push({ seq, time: nextTime(), label: label ?? typeOfAction(details?.action), changes, details });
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
    this.sanitized?.log.dropBefore(first);
  }
}
