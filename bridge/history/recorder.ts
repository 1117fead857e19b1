import type { Redaction } from '../codec/redaction';
import { diff } from '../diff/diff';
import { narrow, type Narrowed } from '../diff/narrow';
import { LIMITS } from '../limits';
import type { EntryDetails } from './entry';
import { Log } from './log';
import { Probes } from './probes';
import type { Source, Write, WriteObserver } from './source';

export interface RecorderOptions {
  readonly maxEntries: number;
  readonly redaction?: Redaction | undefined;
}

export interface RecorderEvents {
  onEntry(): void;
  onStatus(): void;
  /** The oldest entry that a panel has yet to receive. */
  oldestUnsent(): number;
}

let latestTime = 0;

/** Strictly increasing, so that entries of different stores sort into their true order. */
function nextTime(): number {
  return (latestTime = Math.max(Date.now(), latestTime + 0.001));
}

/** Keeps one store's history, and moves the store through it. */
export class Recorder implements WriteObserver {
  readonly source: Source;
  readonly log: Log;
  readonly probes: Probes = new Probes();
  readonly initialState: unknown;
  /** The entry that opened the log. */
  start: number = 0;
  /** The oldest listed entry. The log itself may hold older ones until every panel has them. */
  oldest: number = 0;
  cursor: number | null = null;
  locked: boolean = false;
  /** A lock that lasts while the slider is held or playing. */
  held: boolean = false;
  blocked: number = 0;
  paused: boolean = false;
  /** Messages for the panel, by topic. */
  readonly notices: Map<string, string> = new Map();
  private readonly options: RecorderOptions;
  private readonly events: RecorderEvents;
  /** The state that the app was sent to, while it is away from the head. */
  private visited: { readonly state: unknown } | undefined;
  private missedWrites = false;

  constructor(source: Source, options: RecorderOptions, events: RecorderEvents) {
    this.source = source;
    this.options = options;
    this.events = events;
    this.initialState = source.getState();
    this.log = new Log(this.initialState, 0);
    options.redaction?.learn(this.log.head, []);
    this.log.push({ seq: 0, time: nextTime(), label: 'Initial state', changes: [], details: { origin: 'start' } });
  }

  /** The state that the app shows, as far as the history knows. */
  get shownState(): unknown {
    return this.visited ? this.visited.state : this.log.head;
  }

  admit(next: unknown, previous: unknown): boolean {
    if (this.locked || this.held) {
      this.blocked++;
      this.events.onStatus();
      return false;
    }
    try {
      this.probes.beforeWrite(next, previous, this.source.innerFrames + 1);
    } catch (error) {
      this.notify('fault', `A breakpoint could not be checked: ${String(error)}`);
    }
    return true;
  }

  record(write: Write): void {
    try {
      const stack = this.probes.takeStack();
      if (this.visited) this.continueFromVisit();
      if (this.paused) {
        this.missedWrites = true;
        return;
      }
      const { state, patches, previous } = write;
      const { head } = this.log;
      const narrowed: Narrowed =
        patches && previous === head ? narrow(patches, head, state) : { changes: diff(head, state) };
      const { replaced } = narrowed;
      this.append(state, narrowed, write.label, replaced || stack ? { replaced, stack } : undefined);
    } catch (error) {
      this.notify('fault', `An update could not be recorded, and is merged into the next entry: ${String(error)}`);
    }
  }

  /** Moves the app to an entry's state, or back to the head. Adds nothing to the log. */
  jump(seq: number | null): void {
    this.catchUp();
    const state = this.log.stateAt(seq ?? this.log.last);
    this.cursor = seq === this.log.last ? null : seq;
    this.visited = this.cursor === null ? undefined : { state };
    this.restore(state);
  }

  /** Makes the user's change, to the state that the app shows or to the live one, as a new entry. */
  commit(state: unknown, label: string, base: 'shown' | 'live'): void {
    this.catchUp();
    if (this.visited && base === 'shown') this.continueFromVisit();
    this.cursor = null;
    this.visited = undefined;
    this.appendState(state, label, { origin: 'panel' });
    this.restore(state);
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    if (!paused) this.catchUp();
  }

  /** Starts the log again from the state that the app shows. */
  clear(): void {
    this.catchUp();
    if (this.visited) this.continueFromVisit();
    this.start = this.oldest = this.log.last + 1;
    this.append(this.log.head, { changes: [] }, 'Log cleared', { origin: 'start' });
    this.events.onStatus();
  }

  notify(topic: string, notice: string | undefined): void {
    if (notice === undefined) this.notices.delete(topic);
    else this.notices.set(topic, this.options.redaction?.censor(notice) ?? notice);
    this.events.onStatus();
  }

  /** Frees the entries that are no longer listed and that no panel is waiting for. */
  trim(): void {
    const { log, oldest } = this;
    if (log.first < oldest)
      log.dropBefore(Math.max(oldest - LIMITS.backlog, Math.min(oldest, this.events.oldestUnsent())));
  }

  /** Records what changed while recording was paused. */
  catchUp(): void {
    if (!this.missedWrites) return;
    this.missedWrites = false;
    this.appendState(this.source.getState(), 'Changes while paused', { origin: 'gap' });
  }

  private restore(state: unknown): void {
    this.events.onStatus();
    this.notify('restore', this.source.restore(state));
  }

  private continueFromVisit(): void {
    const { state } = this.visited!;
    const from = this.cursor!;
    this.cursor = null;
    this.visited = undefined;
    this.events.onStatus();
    this.appendState(state, `Continued from #${from}`, { origin: 'continued', from });
  }

  private appendState(state: unknown, label: string, details: EntryDetails): void {
    this.append(state, { changes: diff(this.log.head, state) }, label, details);
  }

  private append(
    state: unknown,
    { changes }: Narrowed,
    label: string | undefined,
    details: EntryDetails | undefined,
  ): void {
    const { log, options } = this;
    if (options.redaction) for (const { path } of changes) options.redaction.learn(state, path);
    const seq = log.last + 1;
    log.push({ seq, time: nextTime(), label: label === undefined ? label : String(label), changes, details });
    log.settle(state);
    if (seq - this.oldest >= options.maxEntries) this.oldest++;
    this.trim();
    this.events.onEntry();
  }
}
