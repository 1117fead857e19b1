import type { EntryDetails } from '../../core/log/entry';
import { messageOf } from '../../core/message-of';
import { describeRerun, type RerunPlan, type RerunStatus } from '../../core/protocol/rerun';
import { inMicrotask } from '../../core/runtime';
import { shareUnchanged } from '../../core/values/share';
import { NotFollowed, type Moment, type Source } from '../adapters/source';
import type { Present } from '../history/present';
import { AppStorage } from './app-storage';
import { carryOver } from './carry';
import { NO_HABITS } from './habits';
import { Ledger } from './ledger';
import {
  closePageVisitIfOver,
  openPageVisit,
  pageVisit,
  restoreWithEchoes,
  writeAs,
  type Direction,
  type Visitor,
} from './page';
import type { Destination, Visit } from './visit';

const leadsNobody = ({ isBystander, isLeaving }: Visitor): boolean => isBystander || isLeaving;

/** Moves a store's app through its history, while its present stays parked. */
export class Travel implements Visitor {
  visit: Visit | undefined;
  /** The present that the last branch left, until the user returns to it or dismisses it. */
  left: (Moment & { readonly seq: number }) | undefined;
  /** For a moment on the return: the places that the app's subscribers may have answered at already. */
  answered: ReadonlySet<string> | undefined;
  readonly ledger: Ledger = new Ledger();
  readonly storage: AppStorage;
  private readonly source: Source;
  private readonly present: Present;

  constructor(source: Source, present: Present) {
    this.source = source;
    this.present = present;
    this.storage = new AppStorage(source, present);
  }

  get isCompanion(): boolean {
    return this.visit !== undefined && this.visit.company !== 'alone';
  }

  get isBystander(): boolean {
    return this.visit?.company === 'bystander';
  }

  get isLeaving(): boolean {
    return this.visit?.ending !== undefined;
  }

  /** The state that the app shows, as far as the history knows. */
  get shownState(): unknown {
    return (this.visit?.shown ?? this.present.moment).state;
  }

  /** Moves the app to an entry's state, or back to live. With `together`, it stays even at the last entry. */
  jump(seq: number | null, together: boolean = false): void {
    const { log } = this.present;
    const wasLast = seq === log.last;
    this.source.refresh?.();
    this.present.catchUp();
    if (seq === null || (wasLast && seq === log.last && !together)) return this.leave();
    this.show(this.momentAt(seq), { seq, company: together ? 'together' : 'alone' });
  }

  /** Shows, in the app, the state that it would have, had its actions run otherwise. */
  preview(state: unknown, rerun: RerunPlan & RerunStatus): void {
    this.show({ state }, { seq: null, rerun, company: 'alone' });
  }

  /** Parks the present of a live store, so that an echo of another store's jump can be dropped later. */
  standBy(previous: unknown): Visit {
    this.present.catchUp();
    const held = { ...this.present.moment, state: previous };
    // The jump may have disconnected the store that made it, which can then take nobody back.
    pageVisit()?.onSettled.push(() => {
      if (!this.isBystander || !this.others().every(leadsNobody)) return;
      try {
        this.leave();
      } catch {
        // It has left a notice.
      }
    });
    return this.begin(held, held, { seq: this.visit?.seq ?? this.present.log.last, company: 'bystander' });
  }

  /**
   * Returns in two steps. The app first gets back the state that it was taken from, and its answers to that are
   * refused. Only then does it get the background writes, and its answers to those are real.
   */
  leave(towards: Exclude<Direction, 'past'> = 'present'): void {
    const { visit } = this;
    if (!visit || visit.ending) return;
    let done: () => void;
    visit.ending = new Promise((resolve) => (done = resolve));
    const others = this.others();
    try {
      restoreWithEchoes(
        () => this.put(this.complete(visit.parked.held), true),
        towards,
        () => {
          if (this.visit === visit) this.finish();
          done();
        },
      );
    } finally {
      if (others.every(leadsNobody)) for (const other of others) other.leave();
    }
  }

  /** The second step of a return, or all of it when there is no time to wait for the app. Never throws. */
  finish(): void {
    const { visit } = this;
    if (!visit) return;
    const others = this.others();
    this.finishAlone(visit);
    if (!visit.ending && others.every(leadsNobody)) for (const other of others) other.finish();
  }

  /** For a store that a hot reload replaces: its successor is live, so those that went with it cannot stay. */
  finishWithCompanions(): void {
    if (this.visit?.company === 'together') for (const other of this.others()) if (other.isCompanion) other.finish();
    this.finish();
  }

  /** Makes the shown state the present. The app already holds it. */
  branch(): void {
    const { visit } = this;
    if (!visit || visit.ending) return this.finish();
    const { seq, rerun, shown, echoes } = visit;
    const others = this.others();
    const isLedByIt = this.isCompanion || others.every(leadsNobody);
    this.present.catchUp();
    this.left = { ...this.present.moment, seq: this.present.log.last };
    this.end();
    const label = rerun ? `Continued ${describeRerun(rerun)}` : `Continued from #${seq}`;
    this.present.become(shown, label, {
      origin: 'continued',
      ...(seq !== null && { from: seq }),
      ...(echoes > 0 && { echoes }),
    });
    this.storage.saveSoon();
    // Not now: this may be inside a reducer, where no subscriber may read the store.
    if (isLedByIt) inMicrotask(() => others.forEach((other) => other.isCompanion && other.followBranch()));
    inMicrotask(() => this.source.afterVisit?.(true));
  }

  /** The user acted on a screen that this store helped to draw, so it goes on from there too. */
  followBranch(): void {
    const { visit } = this;
    if (!visit) return;
    const hasMoved = !visit.ending && (visit.echoes > 0 || visit.seq !== visit.parked.seq);
    const goesAlong = hasMoved && !this.source.unsupported.branch;
    // Nobody sent a store that was only held to the past, so what has reached its present since stays.
    const keepsPresent = this.isBystander && this.present.moment !== visit.parked.present && !this.source.needsMarks;
    if (goesAlong && !keepsPresent) return this.branch();
    if (goesAlong) {
      this.present.catchUp();
      const { moment, log } = this.present;
      const { state, clashes } = carryOver(visit.unechoed, visit.shown.state, moment.state, NO_HABITS, log.itemKeys);
      this.ledger.addConflicts(
        clashes,
        { label: 'Echo' },
        { seq: log.last, state: moment.state, itemKeys: log.itemKeys },
      );
      this.present.become({ state }, 'Continued with another store', { origin: 'panel', echoes: visit.echoes });
    }
    // At once: waiting for echoes would refuse what the app answers to the branch. The others have yet to follow it.
    this.finishAlone(visit);
  }

  leadBranch(): void {
    if (!this.source.unsupported.branch) this.continueFrom(null);
  }

  /** Makes the shown state, or an entry's, the present with no write. */
  continueFrom(seq: number | null): void {
    if (seq !== null) {
      const { left } = this;
      const [label, details] = [`Continued from #${seq}`, { origin: 'continued', from: seq } as const];
      if (left?.seq === seq) this.returnTo(left, label, details);
      else this.commit(this.momentAt(seq), label, details);
      this.left = undefined;
    } else if (this.visit) {
      if (this.isBystander) {
        // Its echoes fit only the past that they answered.
        for (const other of this.others()) if (!leadsNobody(other)) other.leadBranch();
        this.followBranch();
      } else this.branch();
      // A library that numbers its states may refuse to go on until it hears that it is at the last one.
      this.put(this.present.moment, true);
    }
  }

  /** Makes a state the present, as a new entry, and takes the app there. */
  commit(moment: Moment, label: string, details: EntryDetails): void {
    this.present.become(this.complete(moment), label, details);
    this.goToPresent();
  }

  goToPresent(): void {
    if (this.visit) return this.leave();
    try {
      this.put(this.present.moment, true);
    } catch (error) {
      if (error instanceof NotFollowed) this.present.become(this.held(), 'The app did not follow', { origin: 'panel' });
      throw error;
    }
  }

  /** For a write that has reached the present, and stays on screen too. */
  showAlso(visit: Visit, shown: Moment): void {
    const { itemKeys } = this.present.log;
    if (this.isBystander)
      visit.unechoed = carryOver(visit.shown.state, shown.state, visit.unechoed, NO_HABITS, itemKeys).state;
    visit.shown = shown;
  }

  /** After a background write that the library had already made to the past state. */
  putBack(visit: Visit): void {
    try {
      writeAs('echo', () => this.put(visit.shown, visit.ending !== undefined));
    } catch (error) {
      this.present.notify('restore', `The past state could not be put back: ${messageOf(error)}`);
    }
  }

  end(): void {
    this.visit = undefined;
    this.present.notices.delete('branch');
    pageVisit()?.visitors.delete(this);
    closePageVisitIfOver();
    this.present.events.onStatus();
  }

  private finishAlone(visit: Visit): void {
    try {
      if (visit.ending) this.source.refresh?.();
      this.end();
      const { moment } = this.present;
      const isUnchanged = moment === visit.parked.present;
      if (visit.carried.size > 0) this.answered = visit.carried;
      if (isUnchanged && visit.ending) this.checkRestore();
      else writeAs('background', () => this.put(isUnchanged ? visit.parked.held : moment, true));
      this.storage.save();
      writeAs('background', () => this.source.afterVisit?.(false));
    } catch (error) {
      this.end();
      this.present.notify('restore', `The return to live failed: ${messageOf(error)}`);
    }
    // valtio tells its subscribers in a microtask, and reports their writes in another.
    if (visit.ending) inMicrotask(() => inMicrotask(() => (this.answered = undefined)));
    else this.answered = undefined;
  }

  /** The app has answered that state before, so it goes there as it comes back from a visit. */
  private returnTo(left: Moment, label: string, details: EntryDetails): void {
    const { present } = this;
    present.become(this.complete(left), label, details);
    const parked = { held: present.moment, present: present.moment, seq: present.log.last };
    const visit = this.begin(parked.held, this.held(), { seq: parked.seq, company: 'alone' });
    this.visit = { ...visit, parked };
    this.leave('another present');
  }

  private others(): Visitor[] {
    return [...(pageVisit()?.visitors ?? [])].filter((other) => other !== this);
  }

  private complete(moment: Moment): Moment {
    return this.source.complete ? { ...moment, state: this.source.complete(moment.state) } : moment;
  }

  private held(): Moment {
    return { state: this.source.getState(), mark: this.source.mark };
  }

  private momentAt(seq: number): Moment {
    const { log } = this.present;
    return { state: log.stateAt(seq), mark: log.at(seq)?.details?.mark };
  }

  private begin(held: Moment, shown: Moment, destination: Destination): Visit {
    if (!this.visit) this.ledger.startVisit();
    const parked = this.visit?.parked ?? { held, present: this.present.moment, seq: this.present.log.last };
    openPageVisit().visitors.add(this);
    this.present.events.onStatus();
    return (this.visit = {
      ...destination,
      parked,
      carried: this.visit?.carried ?? new Set(),
      unechoed: held.state,
      shown,
      echoes: 0,
      ending: undefined,
    });
  }

  private show({ state, mark }: Moment, destination: Destination): void {
    const before = this.visit;
    const held = this.held();
    // The log rebuilds a state from copies. Only what differs from the app's own may be touched.
    const shown = { state: this.source.restoresInPlace ? state : shareUnchanged(state, held.state), mark };
    const visit = this.begin(held, shown, destination);
    try {
      restoreWithEchoes(
        () => this.put(shown, false),
        'past',
        () => this.visit === visit && this.checkRestore(),
      );
    } catch (error) {
      if (error instanceof NotFollowed && before) this.visit = before;
      else if (error instanceof NotFollowed) this.end();
      throw error;
    }
  }

  private checkRestore(): void {
    const notice = this.source.checkRestore?.();
    if (notice) this.present.notify('restore', notice);
  }

  private put(moment: Moment, isPresent: boolean): void {
    const { present, source, visit } = this;
    if (visit) visit.shown = moment;
    try {
      present.notify('restore', source.restore({ ...moment, isPresent, describePath: present.describePath }));
    } catch (error) {
      const cause = messageOf(error);
      present.notify('restore', error instanceof NotFollowed ? cause : `The app threw as it took the state: ${cause}`);
      throw error;
    } finally {
      if (visit) visit.shown = this.held();
      this.storage.saveSoon();
    }
  }
}
