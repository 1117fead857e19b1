import type { PatchPath } from '../../../store/types/patch';
import { diff, type Change } from '../../core/diff/diff';
import { typeOfAction, type EntryDetails } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { inMicrotask } from '../../core/runtime';
import { formatPath } from '../../core/values/path';
import {
  UNCONFIRMED,
  type Attempt,
  type Moment,
  type Source,
  type Write,
  type WriteName,
  type WriteObserver,
} from '../adapters/source';
import { withActionName } from '../history/action-name';
import type { Listing, ListingOptions } from '../history/listing';
import { Present, type HistoryEvents } from '../history/present';
import { carryOver } from '../visit/carry';
import { Habits } from '../visit/habits';
import { LOOP_NOTICE, LoopGuard } from '../visit/loop-guard';
import { currentWriter, expectMoreEchoes, onEveryJump, pageVisit, type Writer } from '../visit/page';
import { Travel } from '../visit/travel';
import type { Visit } from '../visit/visit';
import { Breakpoints } from './breakpoints';
import { describeFailure } from './failure';
import { Tracer, type TraceOptions } from './tracer';

/** The field or list that a path leads to or into. Indexes differ between the past and the present. */
function fieldOf(path: PatchPath): string {
  const item = path.findIndex((segment) => typeof segment === 'object');
  return formatPath(item < 0 ? path : path.slice(0, item));
}

/** Hears one store's writes, and sends each where it belongs: to the present, to the shown state, or nowhere. */
export class WriteRouter implements WriteObserver {
  readonly source: Source;
  readonly present: Present;
  readonly travel: Travel;
  readonly listing: Listing;
  readonly log: Log;
  readonly tracer: Tracer;
  readonly breakpoints: Breakpoints;
  readonly onEveryJump: WriteObserver['onEveryJump'] = onEveryJump;
  initialState: unknown;
  locked: boolean = false;
  /** A write made by a subscriber is recorded later, so its call site waits here. */
  private readonly callSites: (EntryDetails | undefined)[] = [];
  private latestFailure: { readonly error: unknown } | undefined;
  private readonly loopGuard = new LoopGuard();
  /** A store that a jump's own render made has no present to protect from that render's effects. */
  private readonly bornDuring = pageVisit();

  constructor(source: Source, options: ListingOptions & TraceOptions, events: HistoryEvents) {
    this.source = source;
    this.initialState = source.getState();
    this.present = new Present({ state: this.initialState, mark: source.mark }, options, events);
    this.travel = new Travel(source, this.present);
    this.listing = this.present.listing;
    this.log = this.present.log;
    this.tracer = new Tracer(options);
    this.breakpoints = new Breakpoints(this.log.itemKeys);
  }

  admit(attempt: Attempt): boolean {
    // These stores have not written yet, and can be given their present first.
    if (this.loopGuard.isStuck && !attempt.isOnPresent && ['mcrel', 'redux'].includes(this.source.kind))
      this.breakLoop();
    const isDropped = this.isDroppedAnswer(attempt);
    if (!this.locked && !isDropped) return true;
    const { ledger, visit } = this.travel;
    const changes = attempt.changes?.() ?? [];
    this.listing.redact(attempt.state, changes);
    (isDropped ? ledger.echoes : ledger.blocked).add(attempt, changes);
    if (visit) this.travel.storage.saveSoon();
    this.present.events.onStatus();
    return false;
  }

  isEcho(): boolean {
    return this.writer() === 'echo';
  }

  isAway(): boolean {
    return this.travel.visit !== undefined;
  }

  isUserWhileHeld(): boolean {
    return this.travel.isBystander && this.writer() === 'user';
  }

  standBy(): boolean {
    const { visit, isBystander, isLeaving } = this.travel;
    // A slider that touches live and goes back must not let the store go.
    if ((!visit || (isBystander && isLeaving)) && this.isEcho() && !pageVisit()!.isReturn)
      this.travel.standBy(this.source.getState());
    return this.isAway();
  }

  parkedPresent(always: boolean = false): Moment | undefined {
    return this.travel.visit && (always || this.writer() === 'background') ? this.present.moment : undefined;
  }

  beforeWrite(next: unknown, previous: unknown, { label, action }: WriteName): void {
    try {
      this.callSites.push(this.tracer.capture(label ?? typeOfAction(action), action, this.source.innerFrames + 1));
      this.breakpoints.check(next, previous);
    } catch (error) {
      this.notify('fault', `A breakpoint or a trace failed: ${String(error)}`);
    }
  }

  recordFailure(error: unknown, { label, action }: WriteName): void {
    try {
      // An update that throws inside a batch also fails the batch.
      if (this.present.paused || (this.latestFailure && action === undefined && this.latestFailure.error === error))
        return;
      this.latestFailure = { error };
      inMicrotask(() => (this.latestFailure = undefined));
      // This method, the adapter's hook, and the call that threw.
      const callSite = this.tracer.capture(undefined, action, 3);
      this.present.fail(label, { ...callSite, ...describeFailure(error), action });
    } catch (fault) {
      this.notify('fault', `A failed update could not be recorded: ${String(fault)}`);
    }
  }

  record(given: Write): boolean {
    try {
      const details = this.callSites.shift();
      const { kind, innerFrames } = this.source;
      const write =
        kind === 'client' || kind === 'generic' ? withActionName(given, details?.stack, innerFrames) : given;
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

  /** Starts the log again from the present, and takes the app there. */
  clear(label: string = 'Log cleared'): void {
    this.travel.left = undefined;
    this.present.restart(this.present.moment, label);
    this.travel.leave();
  }

  private isDroppedAnswer(attempt: Attempt): boolean {
    const { visit, answered } = this.travel;
    // A subscriber answered a carried write when it was made, and hears of it again on the return.
    const changes = answered && attempt.changes?.();
    if (changes?.length && changes.every(({ path }) => answered!.has(fieldOf(path)))) return true;
    // An echo that could only be made on the present cannot be shown, and one of the return has nothing to show.
    return this.isEcho() && (attempt.isOnPresent || (visit ? visit.ending !== undefined : pageVisit()!.isReturn));
  }

  private breakLoop(): void {
    if (!this.travel.visit) return;
    this.travel.finish();
    this.notify('restore', LOOP_NOTICE);
  }

  private writer(): Writer {
    const page = pageVisit();
    if (!page) return 'background';
    const writer = currentWriter();
    const { visit } = this.travel;
    // On the way back the app already shows the present, or is about to.
    if (visit) return writer === 'user' && visit.ending ? 'background' : writer;
    const isSpared = page === this.bornDuring || page.isNews || this.source.unsupported.jump;
    return writer === 'echo' && !isSpared ? writer : 'background';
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
    this.listing.redact(write.state, changes);
    if (!write.filtered && (changes.length > 0 || write.action !== undefined)) travel.ledger.echoes.add(write, changes);
    travel.storage.saveSoon();
    expectMoreEchoes();
    this.present.events.onStatus();
    return changes.length > 0;
  }

  private recordInVisit(visit: Visit, write: Write, writer: Writer, details: EntryDetails | undefined): boolean {
    const { travel, present } = this;
    const isUser = writer === 'user';
    const written = write.isOnPresent ? [] : diff(visit.shown.state, write.state);
    const isIdle = !write.isOnPresent && written.length === 0;
    // A store that is only held for another's visit has no past of its own to go on from.
    if (isUser && !isIdle && !write.isOnPresent && !travel.isBystander) {
      travel.branch();
      return this.recordOnPresent(write, details);
    }
    travel.storage.saveSoon();
    present.events.onStatus();
    if (isUser && isIdle) {
      // An action that changes nothing is listed, but is no reason to leave the past.
      visit.shown = write;
      const unchanged = present.moment;
      present.write({ ...write, ...unchanged }, { ...details, ranInPast: true });
      present.moment = unchanged;
      return false;
    }
    if (!isUser && !write.filtered) travel.ledger.background++;
    if (write.shown !== undefined) travel.showAlso(visit, { state: write.shown });
    else if (isUser && write.isOnPresent)
      this.notify('branch', `Your action went to the present. ${this.source.unsupported.branch}`);
    if (write.isOnPresent) {
      const hasChanged = this.recordOnPresent(write, { ...details, visit: 'background' });
      this.loopGuard.note(hasChanged);
      return hasChanged;
    }
    try {
      this.loopGuard.note(this.carry(visit, write, written, details));
    } finally {
      if (isUser || write.isJoining) travel.showAlso(visit, write);
      else travel.putBack(visit);
    }
    if (this.loopGuard.isStuck) this.breakLoop();
    return !isIdle;
  }

  /** The library has already written to the past state. Returns whether that changed the present. */
  private carry(visit: Visit, write: Write, written: readonly Change[], details: EntryDetails | undefined): boolean {
    const { ledger } = this.travel;
    const [past, now] = [visit.shown.state, this.present.moment.state];
    const habits = new Habits(this.log, visit.parked.seq, write.label ?? typeOfAction(write.action));
    const { state, changes, clashes, isGuess } = carryOver(past, write.state, now, habits, this.log.itemKeys);
    this.listing.redact(write.state, written);
    // A conflict finds its place through the log, which a pause has left behind.
    if (clashes.length > 0) this.present.catchUp();
    const ground = { seq: this.log.last, state: now, itemKeys: this.log.itemKeys };
    if (this.source.needsMarks && diff(state, write.state).length > 0) {
      ledger.addConflicts(
        written.map((change) => ({ change, isDoubt: false })),
        write,
        ground,
      );
      return false;
    }
    const isUnknown =
      written.length + changes.length + clashes.length === 0 && !write.filtered && diff(past, now).length > 0;
    const kind = isGuess
      ? 'guessed'
      : isUnknown || clashes.some(({ isDoubt }) => !isDoubt)
        ? 'conflicted'
        : 'background';
    const mark = this.source.needsMarks ? write.mark : undefined;
    this.recordOnPresent({ ...write, state, mark, patches: undefined }, { ...details, visit: kind });
    const clashed = new Set(clashes.map(({ change }) => fieldOf(change.path)));
    for (const { path } of written) if (!clashed.has(fieldOf(path))) visit.carried.add(fieldOf(path));
    ledger.addConflicts(clashes, write, ground);
    if (isUnknown) ledger.addUnknown(write, ground.seq);
    return changes.length > 0;
  }
}
