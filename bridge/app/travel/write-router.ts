import type { Patch, PatchPath } from '../../../store/types/patch';
import { diff, type Change } from '../../core/diff/diff';
import { typeOfAction, type EntryDetails } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { inMicrotask } from '../../core/runtime';
import type { Adapter } from '../adapters/adapter';
import type { Attempt, Host, OwnChange, Unsupported } from '../adapters/own-adapter';
import type { Moment, Write, WriteName } from '../recording/history/write';
import { ConnectedStore, readFirstState } from './connected-store';
import { nameByStack } from '../recording/history/action-name';
import type { Listing, ListingOptions } from '../recording/history/listing';
import { Present, type HistoryEvents } from '../recording/history/present';
import { LOOP_NOTICE, LoopGuard } from './loop-guard';
import { mergeWrite } from './merge';
import type { Fate } from './page-travel';
import { StoreTravel, type Stay } from './store-travel';
import { Breakpoints } from './breakpoints';
import { describeFailure } from '../recording/causes/failure';
import { Tracer, type TraceOptions } from '../recording/causes/tracer';

export interface RouterOptions extends ListingOptions, TraceOptions {
  /** What the app's options turn off. */
  readonly switchedOff?: Unsupported | undefined;
}

/** The bridge's own frames between an adapter's call of `report` and the router. */
const REPORT_FRAMES = 2;

/** Hears one store's writes, and sends each where it belongs: to the present, to the shown state, or nowhere. */
export class WriteRouter implements Host {
  readonly store: ConnectedStore;
  readonly present: Present;
  readonly travel: StoreTravel;
  readonly listing: Listing;
  readonly log: Log;
  readonly tracer: Tracer;
  readonly breakpoints: Breakpoints;
  initialState: unknown;
  locked: boolean = false;
  /** A write made by a subscriber is recorded later, so its call site waits here. */
  private readonly callSites: (EntryDetails | undefined)[] = [];
  private latestFailure: { readonly error: unknown } | undefined;
  private readonly loopGuard = new LoopGuard();

  constructor(adapter: Adapter, options: RouterOptions, events: HistoryEvents) {
    const { state, notice } = readFirstState(adapter);
    const surroundings = {
      expected: () => this.travel.shownState,
      notify: (topic: string, text: string | undefined) => this.notify(topic, text),
      describePath: (path: PatchPath) => this.describePath(path),
    };
    this.store = new ConnectedStore(adapter, surroundings, options.switchedOff);
    this.initialState = state;
    this.present = new Present({ state, mark: this.store.own.mark }, options, events);
    if (notice) this.present.notices.set('adapter', notice);
    this.travel = new StoreTravel(this.store, this.present);
    this.listing = this.present.listing;
    this.log = this.present.log;
    this.tracer = new Tracer(options);
    this.breakpoints = new Breakpoints(this.log.itemKeys);
  }

  /** Whether a write can be recorded from its patches, with no look at the state. */
  get takesPatchesAlone(): boolean {
    const isPlain = !this.locked && !this.travel.stay && this.fate === 'present';
    return isPlain && !this.breakpoints.isAnySet && this.present.takesPatchesAlone;
  }

  admit(attempt: Attempt): boolean {
    // Such a store has not written yet, and can be given its present first.
    const { reports } = this.store.facts;
    if (this.loopGuard.isStuck && !attempt.isOnPresent && (reports === 'first' || reports === 'in-call'))
      this.breakLoop();
    // A write that can only be made on the present cannot be shown.
    const isDropped = this.fate === 'dropped' || (this.fate === 'shown' && attempt.isOnPresent === true);
    if (!this.locked && !isDropped) {
      if ('previous' in attempt) this.beforeWrite(attempt, 1);
      return true;
    }
    const { ledger, page } = this.travel;
    const changes = attempt.changes?.() ?? [];
    this.listing.redact(attempt.state, changes);
    if (!isDropped) ledger.blocked.add(attempt, changes);
    else ledger.dropped.add(attempt, changes, 'state' in attempt ? [this.travel.shownState, attempt.state] : undefined);
    page.noteWrite();
    this.present.events.onStatus();
    return false;
  }

  isAnswering(): boolean {
    return this.fate !== 'present' && this.travel.page.isAnswering;
  }

  isAway(): boolean {
    return this.travel.isAway;
  }

  isPaused(): boolean {
    return this.travel.isAway && this.travel.page.paused !== undefined;
  }

  hiddenPresent(always: boolean = false): Moment | undefined {
    if (!this.travel.stay || !(always || this.fate === 'present')) return undefined;
    return { state: this.store.writable(this.present.moment.state) };
  }

  /** Call once for each admitted write, while the app's own code is on the stack. */
  beforeWrite({ label, action, state, previous }: Partial<Write>, frames: number = REPORT_FRAMES): void {
    try {
      const innerFrames = 1 + frames + (this.store.own.innerFrames ?? 0);
      this.callSites.push(this.tracer.capture(label ?? typeOfAction(action), action, innerFrames));
      this.breakpoints.check(state, previous);
    } catch (error) {
      this.notify('fault', `A breakpoint or a trace failed: ${String(error)}`);
    }
  }

  recordFailure(error: unknown, { label, action }: WriteName): void {
    try {
      // An update that throws inside a batch also fails the batch.
      if (
        this.present.paused ||
        this.fate !== 'present' ||
        (this.latestFailure && action === undefined && this.latestFailure.error === error)
      )
        return;
      this.latestFailure = { error };
      inMicrotask(() => (this.latestFailure = undefined));
      // This method, the adapter's hook, and in our own store the call that threw.
      const callSite = this.tracer.capture(undefined, action, this.store.facts.reports === 'in-call' ? 3 : 2);
      this.present.note(label, { ...callSite, ...describeFailure(error), action });
    } catch (fault) {
      this.notify('fault', `A failed update could not be recorded: ${String(fault)}`);
    }
  }

  recordPatches(patches: readonly Patch[], name: WriteName): boolean {
    this.noteWrite();
    this.present.extend(patches, name, this.callSites.shift());
    return patches.length > 0;
  }

  /** Returns whether the write changed anything. */
  record(given: Write & OwnChange): boolean {
    try {
      const details = this.callSites.shift();
      const { namedByStack: naming, state } = given;
      const frames = 1 + REPORT_FRAMES + (this.store.own.innerFrames ?? 0);
      const write = naming
        ? { ...given, label: nameByStack(state, naming.prefix, details?.stack, frames) ?? naming.otherwise }
        : given;
      const { stay } = this.travel;
      this.noteWrite();
      if (!stay) return this.recordOnPresent(write, details);
      const isForPresent = write.isOnPresent || write.isJoining || this.fate === 'present';
      return isForPresent ? this.recordWhileAway(stay, write, details) : this.recordOnShown(stay, write);
    } catch (error) {
      this.notify('fault', `An update could not be recorded, and is merged into the next entry: ${String(error)}`);
      return true;
    }
  }

  restart(state: unknown, label: string): void {
    this.travel.stay = undefined;
    this.initialState = state;
    this.present.restart({ state, mark: this.store.own.mark }, label);
  }

  notify(topic: string, notice: string | undefined): void {
    this.present.notify(topic, notice);
  }

  describePath(path: PatchPath): string {
    return this.present.describePath(path);
  }

  /** Makes the user's change to a live store, as a new entry. */
  commit(state: unknown, label: string): void {
    this.travel.commit({ state }, label, { origin: 'panel' });
  }

  /** Starts the log of a live store again from the present. */
  clear(label: string = 'Log cleared'): void {
    this.travel.page.forgetBranches();
    this.present.restart(this.present.moment, label);
  }

  /** A store that came after the jump, or that cannot travel, has only a present. */
  private get fate(): Fate {
    const { isAway, page } = this.travel;
    const { fate } = page;
    if (isAway || fate === 'present') return fate;
    // A reply to the return's effects may come once the page is live.
    return page.isLive && !this.store.unsupported.jump ? fate : 'present';
  }

  private noteWrite(): void {
    if (!this.store.own.layer) this.travel.page.noteWrite();
  }

  private breakLoop(): void {
    if (!this.travel.stay) return;
    this.travel.page.leaveNow();
    this.notify('restore', LOOP_NOTICE);
  }

  private recordOnPresent(write: Write, details: EntryDetails | undefined): boolean {
    return this.present.write(write, details)?.length !== 0;
  }

  private recordOnShown(stay: Stay, write: Write): boolean {
    const previous = stay.shown.state;
    const changes = diff(previous, write.state);
    stay.shown = write;
    if (changes.length > 0) stay.writes++;
    this.listing.redact(write.state, changes);
    if (!write.filtered && (changes.length > 0 || write.action !== undefined))
      this.travel.ledger.dropped.add(write, changes, [previous, write.state]);
    this.present.events.onStatus();
    return changes.length > 0;
  }

  /** Nothing is paused, so the write goes to the present while the app shows the past. */
  private recordWhileAway(stay: Stay, write: Write, details: EntryDetails | undefined): boolean {
    const { travel } = this;
    if (!write.filtered) travel.ledger.arrived++;
    this.present.events.onStatus();
    if (write.isOnPresent) {
      const hasChanged = this.recordOnPresent(write, { ...details, visit: 'background' });
      travel.noteNews();
      this.loopGuard.note(hasChanged);
      return hasChanged;
    }
    const written = diff(stay.shown.state, write.state);
    // A client reports a write after its subscribers have heard of it. Any other store is put back before they do.
    if (this.store.facts.reports !== 'last') travel.noteNews();
    try {
      this.loopGuard.note(this.merge(stay, write, written, details));
    } finally {
      if (write.isJoining) stay.shown = write;
      else travel.putBack(stay);
    }
    if (this.loopGuard.isStuck) this.breakLoop();
    return written.length > 0;
  }

  /** The library has already written to the past state. Returns whether that changed the present. */
  private merge(stay: Stay, write: Write, written: readonly Change[], details: EntryDetails | undefined): boolean {
    const { ledger } = this.travel;
    const [past, now] = [stay.shown.state, this.present.moment.state];
    const { state, changes, clashes } = mergeWrite(past, write.state, now, this.log.itemKeys);
    this.listing.redact(write.state, written);
    // A conflict finds its place through the log, which a pause in recording has left behind.
    if (clashes.length > 0) this.present.catchUp();
    const ground = { seq: this.log.last, state: now, itemKeys: this.log.itemKeys };
    if (this.store.own.needsMarks && diff(state, write.state).length > 0) {
      ledger.addConflicts(
        written.map((change) => ({ change, isDoubt: false })),
        write,
        ground,
      );
      return false;
    }
    const isUnknown = written.length === 0 && !write.filtered && diff(past, now).length > 0;
    const visit = isUnknown || clashes.some(({ isDoubt }) => !isDoubt) ? 'conflicted' : 'background';
    const mark = this.store.own.needsMarks ? write.mark : undefined;
    this.recordOnPresent({ ...write, state, mark, patches: undefined }, { ...details, visit });
    ledger.addConflicts(clashes, write, ground);
    if (isUnknown) ledger.addUnknown(write, ground.seq);
    return changes.length > 0;
  }
}
