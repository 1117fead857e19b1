import type { Redaction } from '../../../core/codec/redaction';
import type { Change } from '../../../core/diff/diff';
import { DEFAULT_MAX_ENTRIES, LIMITS } from '../../../core/limits';
import { typeOfAction, type EntryDetails } from '../../../core/log/entry';
import { Log } from '../../../core/log/log';
import { RunningSums } from '../../../core/log/running-sums';
import { weighEntry } from '../../../core/log/weights';
import { ABSENT } from '../../../core/values/children';
import type { ItemKeys } from '../../../core/values/item-keys';
import { leavesOf } from '../../../core/values/leaves-of';
import { weigh } from '../../../core/values/weigh';
import type { Moment } from './write';
import { nextTime } from '../../page/clock';
import { pageBudget, type Account } from './budget';
import { sanitizeAction, SanitizedLog, type Sanitizers } from './sanitized-log';

export interface ListingOptions extends Sanitizers {
  /** Without it, the history is bounded by the page's size budget too. */
  readonly maxEntries?: number | undefined;
  readonly maxBytes?: number | undefined;
  readonly itemKeys?: ItemKeys | undefined;
  readonly redaction?: Redaction | undefined;
}

/** Filtered entries do not count towards `maxEntries`, up to this many. */
const MAX_FILTERED = 10_000;
/** What one entry counts for at most. So one that is larger than the budget stays for a while, and two do not. */
const MAX_SHARE = 0.6;
/** Of the budget, for dropped entries that a slow panel has yet to get. */
const BACKLOG_SHARE = 0.2;

/** Keeps a store's entries, in the real form that a jump restores and in the form that a panel may see. */
export class Listing implements Account {
  readonly log: Log;
  /** The entry that opened the log. */
  start: number = 0;
  /** The oldest listed entry. The log itself may hold older ones until every panel has them. */
  oldest: number = 0;
  /** Which limit dropped an entry last. */
  droppedBy: 'maxEntries' | 'maxBytes' = 'maxEntries';
  readonly isBoundedByCount: boolean;
  /** Called when another store's growth, or this one's, has dropped entries. */
  onDropped: () => void = () => {};
  private readonly budget = pageBudget();
  private readonly maxEntries: number;
  private readonly sums = new RunningSums();
  private listed = 0;
  private readonly options: ListingOptions;
  private sanitized: SanitizedLog | undefined;

  constructor({ state, mark }: Moment, options: ListingOptions) {
    this.options = options;
    this.isBoundedByCount = options.maxEntries !== undefined;
    this.maxEntries = Math.min(options.maxEntries ?? DEFAULT_MAX_ENTRIES, LIMITS.maxEntries);
    this.log = new Log(state, 0, options.itemKeys);
    this.budget.maxBytes = options.maxBytes ?? this.budget.maxBytes;
    this.budget.open(this, weigh(state));
    options.redaction?.learn(state, []);
    this.append(state, [], 'Initial state', { origin: 'start', mark });
  }

  get bytes(): number {
    return this.sums.from(this.oldest);
  }

  get oldestTime(): number | undefined {
    return this.oldest < this.log.last ? this.log.at(this.oldest)!.time : undefined;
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

  /** With an action and no label, the action's type is the label. `state` may be `ABSENT` if nothing is redacted. */
  append(
    state: unknown,
    changes: readonly Change[],
    label: string | undefined,
    details: EntryDetails | undefined,
  ): void {
    const { log, maxEntries } = this;
    this.redact(state, changes);
    const seq = log.last + 1;
    const entry = { seq, time: nextTime(), label: label ?? typeOfAction(details?.action), changes, details };
    log.push(entry);
    const checkpoint = state === ABSENT ? log.settleLater() : log.settle(state);
    this.sums.push();
    if (details?.origin === 'start') {
      this.start = this.oldest = seq;
      this.listed = 0;
    }
    if (details?.origin !== 'filtered') this.listed++;
    while (this.listed > maxEntries || seq - this.oldest >= maxEntries + MAX_FILTERED) this.dropOldest('maxEntries');
    this.charge(weighEntry(entry) + (checkpoint ? weigh(checkpoint.state, log.head) : 0));
  }

  /** Counts something that is kept for as long as the last entry. */
  charge(bytes: number): void {
    const counted = Math.min(bytes, this.budget.limit * MAX_SHARE);
    this.sums.add(counted);
    this.budget.spend(this, counted);
  }

  dropOldest(limit: Listing['droppedBy'] = 'maxBytes'): number {
    const { bytes } = this;
    this.droppedBy = limit;
    if (this.log.at(this.oldest++)!.details?.origin !== 'filtered') this.listed--;
    return bytes - this.bytes;
  }

  leaves(): Iterable<unknown> {
    const { log } = this;
    const roots = [log.head];
    for (let seq = log.first; seq <= log.last; seq++) roots.push(log.at(seq));
    return leavesOf(roots);
  }

  redact(state: unknown, changes: readonly Change[]): void {
    const { redaction } = this.options;
    if (!redaction?.root) return;
    for (const { path } of changes) redaction.learn(state, path);
    for (const { path } of changes) redaction.noteChange(state, path);
  }

  /** Frees the entries that are no longer listed, but for those from `oldestUnsent` on. */
  trim(oldestUnsent: number): void {
    const { budget, sums, log } = this;
    let first = Math.max(log.first, this.oldest - LIMITS.backlog, Math.min(this.oldest, oldestUnsent));
    const most = budget.covers(this) ? this.bytes + budget.limit * BACKLOG_SHARE : Infinity;
    while (sums.from(first) > most) first++;
    sums.dropBefore(first);
    this.log.dropBefore(first);
    this.sanitized?.log.dropBefore(first);
  }
}
