import type { PatchPath } from '../../store/patch';
import { diff } from '../diff/diff';
import { carryOver } from '../visit/carry';
import { Habits } from '../visit/habits';
import { currentWriter, expectMoreEchoes, pageVisit, type Writer } from '../visit/page';
import { Travel, type Visit } from '../visit/travel';
import { typeOfAction, type EntryDetails } from './entry';
import type { Journal, JournalOptions } from './journal';
import type { Log } from './log';
import { Present, type HistoryEvents } from './present';
import { Probes } from './probes';
import { UNCONFIRMED, type Attempt, type Moment, type Source, type Write, type WriteObserver } from './source';

/** Hears one store's writes, and sends each where it belongs: to the present, to the shown state, or nowhere. */
export class Recorder implements WriteObserver {
  readonly source: Source;
  readonly present: Present;
  readonly travel: Travel;
  readonly journal: Journal;
  readonly log: Log;
  readonly probes: Probes = new Probes();
  initialState: unknown;
  locked: boolean = false;
  /** A store that a jump's own render made has no present to protect from that render's effects. */
  private readonly bornDuring = pageVisit();

  constructor(source: Source, options: JournalOptions, events: HistoryEvents) {
    this.source = source;
    this.initialState = source.getState();
    this.present = new Present({ state: this.initialState, mark: source.mark }, options, events);
    this.travel = new Travel(source, this.present);
    this.journal = this.present.journal;
    this.log = this.present.log;
  }

  admit(attempt: Attempt): boolean {
    const { ledger, visit } = this.travel;
    // An echo that could only be made on the present cannot be shown, and one of the return has nothing to show.
    const isRefusedEcho =
      this.writer() === 'echo' && (attempt.isOnPresent || (visit ? visit.ending !== undefined : pageVisit()!.isReturn));
    if (!this.locked && !isRefusedEcho) return true;
    (isRefusedEcho ? ledger.echoes : ledger.blocked).add(attempt, attempt.changes?.());
    if (visit) this.travel.storePresentSoon();
    this.present.events.onStatus();
    return false;
  }

  isAway(): boolean {
    return this.travel.visit !== undefined;
  }

  parkedPresent(always: boolean = false): Moment | undefined {
    return this.travel.visit && (always || this.writer() === 'background') ? this.present.moment : undefined;
  }

  beforeWrite(next: unknown, previous: unknown, action?: unknown): void {
    try {
      this.probes.beforeWrite(next, previous, action, this.source.innerFrames + 1);
    } catch (error) {
      this.notify('fault', `A breakpoint or a trace failed: ${String(error)}`);
    }
  }

  record(write: Write): boolean {
    try {
      const stack = this.probes.takeStack();
      const details = stack ? { stack } : undefined;
      const { visit } = this.travel;
      const writer = write.isJoining ? 'background' : this.writer();
      if (writer === 'echo' && !write.isOnPresent) return this.recordEcho(write);
      return visit ? this.recordInVisit(visit, write, writer, details) : this.recordOnPresent(write, details);
    } catch (error) {
      this.notify('fault', `An update could not be recorded, and is merged into the next entry: ${String(error)}`);
      return true;
    }
  }

  restart(state: unknown, label: string): void {
    this.travel.end();
    this.initialState = state;
    this.present.restart({ state, mark: this.source.mark }, label);
  }

  correctStart(state: unknown): void {
    this.restart(state, 'Initial state');
  }

  confirmRestore(): void {
    if (this.present.notices.get('restore') === UNCONFIRMED) this.notify('restore', undefined);
  }

  notify(topic: string, notice: string | undefined): void {
    this.present.notify(topic, notice);
  }

  describePath(path: PatchPath): string {
    return this.present.describePath(path);
  }

  /** Makes the user's change, to the state that the app shows or to the live one, as a new entry. */
  commit(state: unknown, label: string, base: 'shown' | 'live'): void {
    if (base === 'shown') this.travel.branch();
    this.travel.commit({ state }, label, { origin: 'panel' });
  }

  /** Starts the log again from the state that the app shows, or from the present if the app cannot go on from there. */
  clear(): void {
    if (this.source.unsupported.branch) this.travel.finish();
    else this.travel.branch();
    this.travel.left = null;
    this.present.restart(this.present.moment, 'Log cleared');
  }

  private writer(): Writer {
    const page = pageVisit();
    if (!page) return 'background';
    const writer = currentWriter();
    const { visit } = this.travel;
    // On the way back the app already shows the present, or is about to.
    if (visit) return writer === 'user' && visit.ending ? 'background' : writer;
    return writer === 'echo' && page !== this.bornDuring && !this.source.unsupported.jump ? writer : 'background';
  }

  private recordOnPresent(write: Write, details: EntryDetails | undefined): boolean {
    const changes = this.present.write(write, details);
    const { ledger } = this.travel;
    if (changes && ledger.conflicts.size > 0) ledger.settleDoubts(changes);
    return changes?.length !== 0;
  }

  private recordEcho(write: Write): boolean {
    const { travel } = this;
    const changes = diff(travel.visit ? travel.visit.shown.state : write.previous, write.state);
    if (changes.length === 0 && !travel.visit) return false;
    const visit = travel.visit ?? travel.standBy(write.previous);
    visit.shown = write;
    if (changes.length > 0) visit.echoes++;
    this.journal.redact(write.state, changes);
    if (!write.filtered && (changes.length > 0 || write.action !== undefined)) travel.ledger.echoes.add(write, changes);
    travel.storePresentSoon();
    expectMoreEchoes();
    this.present.events.onStatus();
    return changes.length > 0;
  }

  private recordInVisit(visit: Visit, write: Write, writer: Writer, details: EntryDetails | undefined): boolean {
    const { travel, present } = this;
    const cannotBranch = this.source.unsupported.branch;
    const isIdle = !write.isOnPresent && diff(visit.shown.state, write.state).length === 0;
    if (writer === 'user' && !isIdle && !write.isOnPresent) {
      travel.branch();
      return this.recordOnPresent(write, details);
    }
    travel.storePresentSoon();
    present.events.onStatus();
    if (writer !== 'user' && !write.filtered) travel.ledger.background++;
    if (writer === 'user' && cannotBranch) this.notify('branch', `Your action went to the present. ${cannotBranch}`);
    if (write.isOnPresent) return this.recordOnPresent(write, { ...details, visit: 'background' });
    if (writer !== 'user') return this.carry(visit, write, details);
    // An action that changes nothing is listed, but is no reason to leave the past.
    visit.shown = write;
    const unchanged = present.moment;
    present.write({ ...write, ...unchanged }, { ...details, ranInPast: true });
    present.moment = unchanged;
    return false;
  }

  /** The library has already written to the past state. */
  private carry(visit: Visit, write: Write, details: EntryDetails | undefined): boolean {
    const { travel, present, log } = this;
    const past = visit.shown.state;
    const now = present.moment;
    try {
      const habits = new Habits(log, visit.parked.seq, write.label ?? typeOfAction(write.action));
      const { state, clashes, isGuess } = carryOver(past, write.state, now.state, habits);
      const changes = diff(past, write.state);
      this.journal.redact(write.state, changes);
      if (this.source.needsMarks && diff(state, write.state).length > 0) {
        const lost = changes.map((change) => ({ change, isDoubt: false }));
        travel.ledger.addConflicts(lost, write, log.last);
        return true;
      }
      const seq = log.last;
      const visitKind = isGuess ? 'guessed' : clashes.some(({ isDoubt }) => !isDoubt) ? 'conflicted' : 'background';
      const mark = this.source.needsMarks ? write.mark : undefined;
      this.recordOnPresent({ ...write, state, mark, patches: undefined }, { ...details, visit: visitKind });
      travel.ledger.addConflicts(clashes, write, seq);
      return true;
    } finally {
      if (write.isJoining) visit.shown = write;
      else travel.putBack(visit);
    }
  }
}
