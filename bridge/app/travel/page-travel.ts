import { messageOf } from '../../core/message-of';
import { hasAppState, randomId, type Layer } from '../../core/protocol/messages';
import { setOwnTimeout } from '../../core/runtime';
import { WeakList } from '../../core/weak-list';
import { shared } from '../../core/shared';
import { isNotFollowed } from '../adapters/own-adapter';
import { currentHref } from '../page/frame';
import type { PastStates } from '../react/restore/past-states';
import type { Present } from '../recording/history/present';
import type { Moment } from '../recording/history/write';
import { pageBudget } from '../recording/history/budget';
import type { PauseOption } from '../page/pause/pause-option';
import { pageInstallation } from '../page/wrappers/installation';
import type { Wrappers } from '../page/wrappers/wrappers';
import type { StoredTexts } from '../page/wrappers/web-storage';
import { PausedPage, type Screen } from './paused-page';
import { after, isPending, type Eventual } from './eventual';

/** Where a write made now goes: to the store's present, to the past that the app shows, or nowhere. */
export type Fate = 'present' | 'shown' | 'dropped';

export type LeftMoment = Moment & { readonly seq: number };

/** A store, as its page sees it. Stores of other copies of the bridge are among them. */
export interface Traveller {
  readonly isAway: boolean;
  readonly name: string;
  readonly layer: Layer | undefined;
  readonly shownState: unknown;
  readonly present: Present;
  /** Set while its adapter is taking a state. It never rejects. */
  readonly restored: Promise<void> | undefined;
  /** Records what the history lacks, and returns the time of the last entry. */
  catchUp(): number;
  depart(): void;
  goTo(time: number): void;
  /** Gives the app its present. Never throws. */
  comeBack(): void;
  arrive(isBranch: boolean): void;
  /** Makes the shown state the present. Returns the present that it leaves. */
  branch(): LeftMoment;
  takeBack(left: LeftMoment): void;
  onStatus(): void;
}

export interface Move {
  /** Null for a preview, which moves one store and keeps the others at their present. */
  readonly time: number | null;
  /** The store that was asked, and how it goes there. What that throws, the move throws. */
  readonly leader?: { readonly store: Traveller; go(): void };
  /** Why the page must not be paused this time. */
  readonly whyNotPaused?: string | undefined;
}

interface Branch {
  readonly id: number;
  readonly left: WeakMap<Traveller, LeftMoment>;
  readonly screen: Screen | undefined;
  readonly journal: StoredTexts;
}

const MAX_BRANCHES = 20;
/** A panel that has asked several frames to return tells them to go on well within this time. */
const MAX_HOLD_MS = 10_000;
const OVERFLOW = 'The jump was ended: more was waiting for the present than Mcrel can hold.';

/** The one place in time, and the one stack of branches, of all stores in a frame, a worker or a process. */
export class PageTravel {
  readonly id: string = randomId();
  readonly stores: WeakList<Traveller> = new WeakList();
  paused: PausedPage | undefined;
  /** The components' state at a time, if it is on record. */
  recallComponents: ((time: number) => PastStates | undefined) | undefined;
  time: number | null = null;
  inputs: number = 0;
  /** Why the last jump did not pause the page. */
  whyNotPaused: string | undefined;
  /** What went wrong in the last move, beyond one store. */
  problems: string[] = [];
  /** The past's address, if the page is being left from there. */
  unloadedFrom: string | undefined;
  private readonly installation = pageInstallation();
  private isAway = false;
  /** Set for the length of a restore that pauses nothing. Only its subscribers' writes are known to answer it. */
  private restoring: Fate | undefined;
  private readonly branches: Branch[] = [];
  private busy: Promise<void> | undefined;
  private holdTimer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    this.installation.events = {
      onChange: () => this.announce(),
      maxBytes: () => pageBudget().limit,
      onOverflow: () => this.leaveSoon(OVERFLOW),
    };
  }

  get wrappers(): Wrappers | undefined {
    return this.installation.wrappers;
  }

  get fate(): Fate {
    const pause = this.wrappers?.pause;
    if (this.restoring) return this.restoring;
    if (pause?.phase === 'past') return 'shown';
    return !pause || (pause.phase === 'live' && pause.owner === 'present') ? 'present' : 'dropped';
  }

  /** Whether the running code answers a jump or a return. */
  get isAnswering(): boolean {
    return (
      this.restoring !== undefined ||
      (this.paused !== undefined && this.wrappers!.pause.isMoving) ||
      this.fate === 'dropped'
    );
  }

  get isLive(): boolean {
    return !this.isAway;
  }

  /** Those of the app, without the page's layers. */
  get storeCount(): number {
    return [...this.stores].filter(({ layer }) => !layer).length;
  }

  get canPause(): boolean {
    return this.installation.canPause;
  }

  get lastBranch(): Branch | undefined {
    return this.branches.at(-1);
  }

  configure(option?: PauseOption): void {
    this.installation.configure(option);
  }

  remove(store: Traveller): void {
    this.stores.delete(store);
    if (this.isAway && ![...this.stores].some(({ isAway, layer }) => isAway && !layer)) this.leaveSoon();
  }

  noteWrite(): void {
    const { wrappers, paused } = this;
    if (!wrappers) return;
    wrappers.pause.writes++;
    if (!paused || wrappers.pause.phase !== 'past' || wrappers.pause.isMoving) return;
    paused.checkSoon();
    wrappers.pause.hasMissed ||= wrappers.isInEarlierCallback;
  }

  /** Commands that change the app take turns, since a paused page needs several tasks for each. */
  inTurn<Result>(run: () => Eventual<Result>): Eventual<Result> {
    const done = after(this.busy, () => (this.resume(), run()));
    const wait = (value: Result): Eventual<Result> => after(this.restored(), () => value);
    const result = isPending(done) ? done.then(wait) : wait(done);
    if (!isPending(result)) return result;
    const settle = (): void => {
      if (this.busy === busy) this.busy = undefined;
    };
    const busy: Promise<void> = (this.busy = result.then(settle, settle));
    return result;
  }

  /** Whether no state has changed since `time`, so that going there is going to the present. */
  isLatest(time: number): boolean {
    const address = this.wrappers?.addresses.at(time);
    const isAtAddress =
      !address || !this.canPause || address.href === (this.paused?.screen.address.href ?? currentHref());
    return (
      [...this.stores].filter((store) => store.catchUp() > time && hasAppState(store.layer)).length === 0 && isAtAddress
    );
  }

  /** Pauses the page at its present, if it can be paused. */
  depart(whyNot?: string): Eventual<void> {
    const departAll = (): void => this.stores.forEach((store) => store.depart());
    if (this.isAway) return departAll();
    const { wrappers } = this;
    this.isAway = true;
    this.unloadedFrom = undefined;
    this.problems = [];
    wrappers?.pause.problems.clear();
    this.whyNotPaused = this.installation.isOptedOut
      ? 'The app has set pause: false.'
      : wrappers
        ? whyNot
        : 'This is no browser page.';
    if (this.whyNotPaused !== undefined) return departAll();
    this.paused = new PausedPage(wrappers!, {
      restoreStores: () => this.stores.forEach((store) => store.comeBack()),
      restored: () => this.restored(),
      onEnd: (isBranch) => this.arrive(isBranch),
      onUnload: () => (this.unloadedFrom = currentHref()),
      onInput: () => (this.inputs++, this.announce()),
    });
    return this.paused.begin(departAll);
  }

  move({ time, leader, whyNotPaused }: Move): Eventual<void> {
    const restore = (): void => {
      this.problems = [];
      try {
        leader?.go();
      } catch (error) {
        if (isNotFollowed(error)) throw error;
        this.moveOthers(time, leader!.store);
        throw error;
      }
      this.moveOthers(time, leader?.store);
    };
    return after(this.depart(whyNotPaused), () => {
      const { paused, wrappers } = this;
      if (!this.isAway) return undefined;
      if (!paused) return this.whileRestoring('shown', restore);
      return paused.show(
        restore,
        () => (this.time !== null && wrappers!.addresses.at(this.time)) || paused.screen.address,
        this.recallComponents?.(time ?? Infinity),
      );
    });
  }

  /** Returns to the present. With `holds`, the page then stays paused until `resume`, for the sake of other frames. */
  leave(holds: boolean = false): Eventual<void> {
    const { paused } = this;
    if (!paused) return this.leaveNow();
    return paused.giveBack().then(() => this.end(paused, holds));
  }

  resume(): void {
    if (this.holdTimer === undefined) return;
    clearTimeout(this.holdTimer);
    this.holdTimer = undefined;
    this.paused?.end(false);
  }

  /** For a caller that cannot wait. */
  leaveSoon(reason?: string): void {
    if (reason !== undefined && this.problems.includes(reason)) return;
    if (reason !== undefined) this.problems.push(reason);
    if (this.isAway) void this.inTurn(() => this.leave());
  }

  /** For when the app has no time to answer. */
  leaveNow(): void {
    const { paused } = this;
    if (!this.isAway) return;
    if (paused) return (paused.giveBackNow(), paused.end(false));
    this.whileRestoring('dropped', () => this.stores.forEach((store) => store.comeBack()));
    this.arrive(false);
  }

  /** Makes what the app shows the present. With `sends`, the requests that the past has made are sent. */
  branch(sends: boolean, id: number = Date.now()): void {
    const { paused, wrappers, branches } = this;
    if (!this.isAway) return;
    const left = new WeakMap(Array.from(this.stores, (store) => [store, store.branch()]));
    const journal: StoredTexts = new Map();
    wrappers?.storage.journals.add(journal);
    if (branches.push({ id, left, screen: paused?.screen, journal }) > MAX_BRANCHES) this.forget(branches.splice(0, 1));
    if (paused) paused.end(true, sends);
    else this.arrive(true);
  }

  /** Makes the present that the last branch left the present again. */
  undoBranch(whyNotPaused?: string, holds: boolean = false): Eventual<void> {
    const branch = this.branches.pop();
    if (!branch) return undefined;
    return after(this.depart(whyNotPaused), () => {
      const { paused, wrappers } = this;
      const takeBack = (): void => {
        for (const store of this.stores) if (branch.left.has(store)) store.takeBack(branch.left.get(store)!);
      };
      if (wrappers) wrappers.addresses.noteAs(branch.screen?.address, takeBack);
      else takeBack();
      wrappers?.storage.undo(branch.journal);
      return paused ? paused.giveBack(branch.screen, true).then(() => this.end(paused, holds)) : this.leaveNow();
    });
  }

  dismissProblems(): void {
    this.problems = [];
    this.wrappers?.pause.problems.clear();
    if (this.wrappers) this.wrappers.pause.hasMissed = false;
    this.announce();
  }

  forgetBranches(): void {
    this.forget(this.branches.splice(0));
    this.announce();
  }

  /** Resolves once what waited has run. */
  drained(): Eventual<void> {
    const waiting = this.wrappers?.pause.waiting;
    return waiting?.isBlocking ? waiting.drained() : undefined;
  }

  whileRestoring<Result>(fate: Fate, restore: () => Result): Result {
    const outer = this.restoring;
    this.restoring = fate;
    try {
      return restore();
    } finally {
      this.restoring = outer;
    }
  }

  private restored(): Eventual<unknown> {
    const pending = [...this.stores].flatMap(({ restored }) => restored ?? []);
    return pending.length > 0 && Promise.all(pending);
  }

  private moveOthers(time: number | null, leader: Traveller | undefined): void {
    this.time = time;
    for (const store of this.stores) {
      try {
        if (store !== leader) store.goTo(time ?? Infinity);
      } catch (error) {
        this.problems.push(`${store.name}: ${messageOf(error)}`);
      }
    }
  }

  private end(paused: PausedPage, holds: boolean = false): Eventual<void> {
    if (holds) return void (this.holdTimer = setOwnTimeout(() => this.resume(), MAX_HOLD_MS));
    paused.end(false);
    return this.drained();
  }

  private arrive(isBranch: boolean): void {
    this.isAway = false;
    this.paused = undefined;
    this.time = null;
    this.problems = this.problems.filter((problem) => problem === OVERFLOW);
    for (const store of this.stores) store.arrive(isBranch);
    this.announce();
  }

  private forget(branches: readonly Branch[]): void {
    for (const { journal } of branches) this.wrappers?.storage.journals.delete(journal);
  }

  private announce(): void {
    for (const store of this.stores) store.onStatus();
  }
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.page.1');

export function pageTravel(): PageTravel {
  return shared<PageTravel>(SHARED, () => new PageTravel());
}
