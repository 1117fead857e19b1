import type { PatchPath } from '../../store/patch';
import type { Redaction } from '../codec/redaction';
import { diff, type Change } from '../diff/diff';
import { narrow, type Narrowed } from '../diff/narrow';
import { formatPath } from '../values/path';
import type { EntryDetails } from './entry';
import { Journal, type JournalOptions } from './journal';
import type { Log } from './log';
import { Probes } from './probes';
import type { Source, Write, WriteObserver } from './source';

export interface RecorderEvents {
  onEntry(): void;
  onStatus(): void;
}

/** A state that the app was sent to, away from the head of the log. */
interface Visit {
  readonly state: unknown;
  /** Null for a preview, which is no entry's state. */
  readonly seq: number | null;
  readonly skipped: readonly number[];
}

/** Records one store's writes, and moves the store through its history. */
export class Recorder implements WriteObserver {
  readonly source: Source;
  readonly journal: Journal;
  readonly log: Log;
  readonly probes: Probes = new Probes();
  initialState: unknown;
  locked: boolean = false;
  /** A lock that lasts while the slider is held or playing. */
  held: boolean = false;
  blocked: number = 0;
  paused: boolean = false;
  /** Messages for the panel, by topic. */
  readonly notices: Map<string, string> = new Map();
  private readonly redaction: Redaction | undefined;
  private readonly events: RecorderEvents;
  private visit: Visit | undefined;
  private missedWrites = false;

  constructor(source: Source, options: JournalOptions, events: RecorderEvents) {
    this.source = source;
    this.redaction = options.redaction;
    this.events = events;
    this.initialState = source.getState();
    this.journal = new Journal(this.initialState, options);
    this.log = this.journal.log;
  }

  /** The entry whose state the app shows; null when it is live or previews skipped actions. */
  get cursor(): number | null {
    return this.visit?.seq ?? null;
  }

  get skipped(): readonly number[] {
    return this.visit?.skipped ?? [];
  }

  /** The state that the app shows, as far as the history knows. */
  get shownState(): unknown {
    return this.visit ? this.visit.state : this.log.head;
  }

  admit(): boolean {
    if (!this.locked && !this.held) return true;
    this.blocked++;
    this.events.onStatus();
    return false;
  }

  beforeWrite(next: unknown, previous: unknown, action?: unknown): void {
    try {
      this.probes.beforeWrite(next, previous, action, this.source.innerFrames + 1);
    } catch (error) {
      this.notify('fault', `A breakpoint or a trace failed: ${String(error)}`);
    }
  }

  record({ state, patches, previous, label, action, filtered }: Write): boolean {
    try {
      const stack = this.probes.takeStack();
      const isIdle = Object.is(state, this.shownState);
      if (this.visit && !isIdle) this.continueFromVisit(this.visit);
      if (this.paused) {
        this.missedWrites ||= !isIdle;
        return !isIdle;
      }
      const { head } = this.log;
      // An action that changes nothing is listed, but is no reason to leave the past.
      const next = isIdle ? head : state;
      const { changes, replaced }: Narrowed =
        patches && previous === head ? narrow(patches, head, next) : { changes: diff(head, next) };
      const hasDetails = replaced || stack || action !== undefined;
      const details = hasDetails
        ? {
            replaced,
            stack,
            action,
            ...(this.visit && { ranInPast: true }),
            ...(filtered && { origin: 'filtered' as const }),
          }
        : undefined;
      const isWorthListing = changes.length > 0 || (!filtered && (!isIdle || action !== undefined));
      if (isWorthListing) this.append(next, changes, label === undefined ? label : String(label), details);
      return changes.length > 0;
    } catch (error) {
      this.notify('fault', `An update could not be recorded, and is merged into the next entry: ${String(error)}`);
      return true;
    }
  }

  restart(state: unknown, label: string): void {
    this.visit = undefined;
    this.missedWrites = false;
    this.initialState = state;
    this.append(state, [{ op: 'replace', path: [], value: state, previous: this.log.head }], label, {
      origin: 'start',
    });
    this.events.onStatus();
  }

  notify(topic: string, notice: string | undefined): void {
    if (notice === undefined) this.notices.delete(topic);
    else this.notices.set(topic, this.redaction?.censor(notice) ?? notice);
    this.events.onStatus();
  }

  describePath(path: PatchPath): string {
    return formatPath(this.redaction?.cut(path) ?? path);
  }

  /** Moves the app to an entry's state, or back to the head. Adds nothing to the log. */
  jump(seq: number | null): void {
    this.catchUp();
    const state = this.log.stateAt(seq ?? this.log.last);
    this.visit = seq === null || seq === this.log.last ? undefined : { state, seq, skipped: [] };
    this.restore(state);
  }

  /** Shows, in the app, the state that it would have without some actions. Adds nothing to the log. */
  preview(state: unknown, skipped: readonly number[]): void {
    this.visit = { state, seq: null, skipped };
    this.restore(state);
  }

  /** Makes the user's change, to the state that the app shows or to the live one, as a new entry. */
  commit(state: unknown, label: string, base: 'shown' | 'live'): void {
    this.catchUp();
    if (this.visit && base === 'shown') this.continueFromVisit(this.visit);
    this.visit = undefined;
    this.appendState(state, label, { origin: 'panel' });
    this.restore(state);
  }

  /** Adds actions, with the states that they lead to, on top of the live state. */
  commitActions(steps: readonly { readonly action: unknown; readonly state: unknown }[]): void {
    this.visit = undefined;
    for (const { action, state } of steps) this.append(state, diff(this.log.head, state), undefined, { action });
    this.restore(this.log.head);
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    if (!paused) this.catchUp();
  }

  /** Starts the log again from the state that the app shows. */
  clear(): void {
    this.catchUp();
    if (this.visit) this.continueFromVisit(this.visit);
    this.append(this.log.head, [], 'Log cleared', { origin: 'start' });
    this.events.onStatus();
  }

  /** Records what changed while recording was paused. */
  catchUp(): void {
    if (!this.missedWrites) return;
    this.missedWrites = false;
    this.appendState(this.source.getState(), 'Changes while paused', { origin: 'gap' });
  }

  private restore(state: unknown): void {
    this.events.onStatus();
    this.notify(
      'restore',
      this.source.restore(state, (path) => this.describePath(path)),
    );
  }

  private continueFromVisit({ state, seq, skipped }: Visit): void {
    this.visit = undefined;
    this.events.onStatus();
    if (seq === null) this.appendState(state, `Continued without #${skipped.join(', #')}`, { origin: 'continued' });
    else this.appendState(state, `Continued from #${seq}`, { origin: 'continued', from: seq });
  }

  private appendState(state: unknown, label: string, details: EntryDetails): void {
    this.append(state, diff(this.log.head, state), label, details);
  }

  private append(
    state: unknown,
    changes: readonly Change[],
    label: string | undefined,
    details: EntryDetails | undefined,
  ): void {
    this.journal.append(state, changes, label, details);
    this.events.onEntry();
  }
}
