import type { Redaction } from '../../../core/codec/redaction';
import { MAX_LISTED_ISSUES, type RuleIssue, type RuleNote } from '../../../core/log/notes';
import { clockNow } from '../../../core/runtime';
import { valueAt } from '../../../core/values/children';
import { deepEqual } from '../../../core/values/equal';
import { formatPath } from '../../../core/values/path';
import { whenIdle } from '../causes/idle';
import type { Present } from '../history/present';
import { findIssues, type Issue, type Rule } from './rule';

interface Checked {
  readonly seq: number;
  readonly state: unknown;
  readonly issues: readonly Issue[];
}

/** Entries are checked one by one while all that wait would take less than this. */
const STEPWISE_MS = 20;
/** Checks take at most one part in this many of the page's time. */
const REST_FACTOR = 5;
/** Work for this long goes on without a rest. */
const SLICE_MS = 5;

/** An item keeps its fault when its list is sorted. */
const placeOf = ({ path }: Issue): string =>
  formatPath(path.map((step) => (typeof step === 'object' && typeof step.pierce === 'number' ? '*' : step)));

/** The issues at places that have more of them than before. */
function newIssues({ issues }: Checked, before: readonly Issue[]): Issue[] {
  const growth = new Map<string, number>();
  for (const issue of issues) growth.set(placeOf(issue), (growth.get(placeOf(issue)) ?? 0) + 1);
  for (const issue of before) growth.set(placeOf(issue), (growth.get(placeOf(issue)) ?? 0) - 1);
  const known = new Set(before.map(({ path }) => formatPath(path)));
  const grown = issues.filter((issue) => growth.get(placeOf(issue))! > 0);
  const fresh = grown.filter(({ path }) => !known.has(formatPath(path)));
  return fresh.length > 0 ? fresh : grown;
}

/** Finds the entries that break a rule. It works while the page is idle, so that no update pays for a check. */
export class RuleChecker {
  private readonly rule: Rule;
  private readonly present: Present;
  private readonly redaction: Redaction | undefined;
  private readonly onBroken: (note: RuleNote) => void;
  /** Every entry up to this one is accounted for. */
  private settled: Checked | undefined;
  /** A later entry that has new issues. */
  private broken: Checked | undefined;
  private checkMs = Infinity;
  private isOn = false;
  private isRunning = false;

  constructor(rule: Rule, present: Present, redaction: Redaction | undefined, onBroken: (note: RuleNote) => void) {
    this.rule = rule;
    this.present = present;
    this.redaction = redaction;
    this.onBroken = onBroken;
  }

  setWatched(isWatched: boolean): void {
    this.isOn = isWatched;
    this.wake();
  }

  wake(): void {
    if (!this.isOn || this.isRunning) return;
    this.isRunning = true;
    this.run().catch((error: unknown) =>
      this.present.notify('rule', `The schema is no longer checked: ${String(error)}`),
    );
  }

  private async run(): Promise<void> {
    const hasWork = (): boolean => this.isOn && this.settled?.seq !== this.present.log.last;
    for (let worked = SLICE_MS; hasWork();) {
      if (worked >= SLICE_MS) {
        await whenIdle(worked * REST_FACTOR);
        worked = 0;
        continue;
      }
      const start = clockNow();
      await this.step();
      worked += this.checkMs = clockNow() - start;
    }
    this.isRunning = false;
  }

  /** Checks one state. */
  private async step(): Promise<void> {
    const { listing, log } = this.present;
    const { settled, broken } = this;
    if (!settled || settled.seq < listing.oldest - 1) {
      const oldest = await this.check(listing.oldest);
      this.broken = undefined;
      return this.settle(oldest, true);
    }
    const isCheap = (log.last - settled.seq) * this.checkMs < STEPWISE_MS;
    const seq = broken ? Math.ceil((settled.seq + broken.seq) / 2) : isCheap ? settled.seq + 1 : log.last;
    const checked = seq === broken?.seq ? broken : await this.check(seq);
    if (seq > settled.seq + 1 && newIssues(checked, settled.issues).length > 0) this.broken = checked;
    else this.settle(checked, log.at(seq)?.details?.origin === 'start');
  }

  private async check(seq: number): Promise<Checked> {
    const state = this.present.log.stateAt(seq);
    const { settled } = this;
    const issues = settled && Object.is(state, settled.state) ? settled.issues : await findIssues(this.rule, state);
    return { seq, state, issues };
  }

  private settle(checked: Checked, isInherited: boolean): void {
    const { seq, state } = checked;
    const found = newIssues(checked, isInherited ? [] : this.settled!.issues);
    this.settled = checked;
    if (this.broken && this.broken.seq <= seq) this.broken = undefined;
    if (found.length === 0) return;
    const shown = this.present.listing.visibleState(state);
    const issues = found.slice(0, MAX_LISTED_ISSUES).map((issue) => this.describe(issue, state, shown));
    this.onBroken({ kind: 'rule', first: seq, last: seq, issues, more: found.length - issues.length, isInherited });
  }

  /** A message often quotes the value, with whatever is hidden inside it. */
  private describe({ path, message, isPlain }: Issue, state: unknown, shown: unknown): RuleIssue {
    const isRedacted = this.redaction?.follow(path, state).rule !== undefined;
    const isHidden = !isPlain && (isRedacted || !deepEqual(valueAt(state, path), valueAt(shown, path)));
    return {
      path: this.present.describePath(path),
      message: isHidden ? 'The message is hidden, as it may quote a hidden value.' : message,
    };
  }
}
