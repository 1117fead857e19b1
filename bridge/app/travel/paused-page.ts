import { setOwnTimeout } from '../../core/runtime';
import { currentHref, listenToWindow, tellWindow } from '../page/frame';
import { Fields } from '../page/pause/fields';
import { quietAborts } from '../page/pause/quiet-aborts';
import { nextTask } from '../page/tasks';
import type { Wrappers } from '../page/wrappers/wrappers';
import { currentAddress, isSameAddress, type Address } from '../page/wrappers/addresses';
import { TimerWindUp } from '../page/wrappers/timer-wind-up';
import { ComponentStates } from '../react/restore/component-states';
import { Crashes } from '../react/restore/crashes';
import type { PastStates } from '../react/restore/past-states';
import type { FiberRoot } from '../react/fiber';
import { findRoots, watchWork } from '../react/roots';
import { isPending, type Eventual } from './eventual';

/** What a page shows that is in no store. */
export interface Screen {
  readonly address: Address;
  readonly components: ComponentStates;
  readonly fields: Fields;
}

export interface PausedPageEvents {
  /** Gives every store its present. */
  restoreStores(): void;
  /** Resolves once each store has taken the state that it was given. */
  restored(): Eventual<unknown>;
  /** The page is live, and what waited is about to run. */
  onEnd(isBranch: boolean): void;
  onInput(): void;
  /** The page is about to be left, and still shows the past. */
  onUnload(): void;
}

/** React runs a commit's effects in a later task, and they may lead to another. */
const QUIET_TASKS = 4;
const MAX_SETTLE_MS = 1_000;
/** For a page whose clock is a fake one. */
const MAX_SETTLE_TASKS = 100_000;
/** How long a return waits for the replies that its effects ask for, and how long if the screen needs them. */
const REPLY_MS = 1_000;
const NEEDED_REPLY_MS = 5_000;
const POLL_MS = 10;
const CHECK_DELAY_MS = 50;
/** Each round may mount a level of dialogs or routes. */
const MAX_ROUNDS = 20;
const MAX_NAMED = 3;

const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setOwnTimeout(resolve, milliseconds));

/** One stay of a page in its past, from the first jump to the return or the branch. */
export class PausedPage {
  crash: string | undefined;
  /** The present, once the page has left it. */
  screen!: Screen;
  private readonly wrappers: Wrappers;
  private readonly events: PausedPageEvents;
  private readonly roots: FiberRoot[] = findRoots();
  private readonly ending = new AbortController();
  private crashes: Crashes | undefined;
  private windUp: TimerWindUp | undefined;
  private isRestored = false;
  private isCheckDue = false;

  constructor(wrappers: Wrappers, events: PausedPageEvents) {
    this.wrappers = wrappers;
    this.events = events;
  }

  get isOver(): boolean {
    return this.ending.signal.aborted;
  }

  /** Holds what comes from now on, lets the app finish what it is doing, and then calls `onReady` in the present. */
  async begin(onReady: () => void): Promise<void> {
    const { pause, timers, requests, addresses } = this.wrappers;
    pause.waiting.close();
    await this.settle();
    if (this.isOver) return;
    // React must be able to cancel a commit that it has put off.
    for (const root of this.roots) timers.exempt(root.timeoutHandle);
    onReady();
    this.screen = { address: currentAddress(), components: new ComponentStates(this.roots), fields: new Fields() };
    this.crashes = new Crashes(this.roots, () => this.checkSoon());
    requests.noteDeparture();
    pause.start();
    addresses.guard(this.ending.signal);
    this.listen();
  }

  /**
   * Shows another moment. A router follows later than the stores, and meanwhile the old route may redirect, write or
   * crash on their state. So where the address changes, the stores go first, and then again with it.
   * The components come last, where `past` has a record of them.
   */
  async show(restoreStores: () => void, findAddress: () => Address, past?: PastStates): Promise<void> {
    const { addresses } = this.wrappers;
    const before = currentAddress();
    this.crashes!.borrow(past?.crashedSince ?? new Map());
    try {
      await this.move(restoreStores);
    } finally {
      const address = findAddress();
      if (!isSameAddress(address, before)) await this.move(() => (addresses.show(address), restoreStores()));
      if (past) await this.showComponents(past);
    }
  }

  /** All of a return but its end. With `letsOut`, the server and the storage hear what the effects make of `screen`. */
  async giveBack(screen: Screen = this.screen, letsOut: boolean = false): Promise<void> {
    const { pause, requests, sockets, addresses } = this.wrappers;
    this.screen = screen;
    this.startReturn(letsOut);
    await this.windDown();
    if (this.isOver) return;
    const hasMoved = !isSameAddress(screen.address, currentAddress());
    this.restoreStores();
    // As in a jump, the address comes last.
    if (hasMoved) await this.windDown();
    if (this.isOver) return;
    if (hasMoved) addresses.show(screen.address);
    const { components, fields } = screen;
    const isWaiting = (): boolean => requests.isReturnWaiting || sockets.isReturnWaiting;
    let waited = 0;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      await this.windDown();
      if (this.isOver) return;
      // A router that is loading the present's route would undo whatever is given back before it has.
      const isRouting = hasMoved && isWaiting() && waited === 0;
      if (!isRouting && (this.crashes!.revive() || components.restore() || fields.restoreValues())) continue;
      const patience = (components.isAnyMissing ? NEEDED_REPLY_MS : REPLY_MS) - waited;
      if (!isWaiting() || patience <= 0) break;
      waited += await this.waitWhile(isWaiting, patience);
    }
    if (this.isOver) return;
    fields.restoreFocusAndScroll();
    await this.windDown();
    if (!this.isOver) for (const problem of this.findLosses()) pause.report(problem);
  }

  /** For when the user acts during a return, or the page is left: what can be given back at once is, and no more. */
  giveBackNow(): void {
    if (!this.crashes) return;
    if (!this.windUp) this.startReturn(false);
    if (!this.isRestored) this.restoreStores();
    if (!isSameAddress(this.screen.address, currentAddress())) this.wrappers.addresses.show(this.screen.address);
    this.screen.components.restore();
    this.screen.fields.restoreValues();
  }

  /** After a branch, what the past has started goes on. What it has withheld is sent with `sends`, and else cancelled. */
  end(isBranch: boolean, sends: boolean = false): void {
    if (this.isOver) return;
    const { pause, timers } = this.wrappers;
    const hasLeft = this.crashes !== undefined;
    this.ending.abort();
    this.crashes?.stop();
    pause.phase = 'live';
    this.windUp?.finish();
    for (const timer of timers.stopped) timers.cancel(timer);
    for (const timer of timers.away) timers.keep(timer);
    if (hasLeft) this.wrappers.finish(isBranch);
    if (sends) pause.sendWithheld();
    else pause.cancelWithheld(isBranch ? 'present' : 'past');
    this.events.onEnd(isBranch);
    pause.waiting.open();
  }

  /** Looks for a crash, once the app has had time to render. */
  checkSoon(): void {
    if (this.isCheckDue) return;
    this.isCheckDue = true;
    setOwnTimeout(() => ((this.isCheckDue = false), this.check()), CHECK_DELAY_MS);
  }

  /** What the app tried to send from the state before is given up. */
  private async move(restore: () => void): Promise<void> {
    const { pause } = this.wrappers;
    pause.isMoving = true;
    try {
      if (pause.cancelWithheld()) await this.settle();
      if (this.isOver) return;
      this.crashes!.revive();
      restore();
    } finally {
      await this.settle();
      pause.isMoving = false;
      this.check();
    }
  }

  private async showComponents(past: PastStates): Promise<void> {
    const { pause } = this.wrappers;
    const isShowing = (): boolean => !this.isOver && pause.phase === 'past';
    pause.isMoving = true;
    try {
      // The stores' state may have crashed a component that still had the state of another moment.
      if (isShowing() && this.crash && this.crashes!.revive()) {
        past.restore();
        await this.settle();
      }
      for (let round = 0; round < MAX_ROUNDS && isShowing() && past.restore(); round++) await this.settle();
    } finally {
      pause.isMoving = false;
      this.check();
    }
  }

  private check(): void {
    const { pause } = this.wrappers;
    if (this.isOver || pause.phase !== 'past') return;
    const before = this.crash;
    this.crash = this.crashes!.describe();
    if (this.crash !== before) pause.onChange();
  }

  private listen(): void {
    const { pause } = this.wrappers;
    const options = { signal: this.ending.signal, capture: true };
    const hearInput = ({ isTrusted }: Event): void => {
      if (!isTrusted) return;
      if (pause.phase === 'past') return (this.events.onInput(), this.checkSoon());
      this.giveBackNow();
      this.end(false);
    };
    for (const type of ['pointerdown', 'keydown', 'beforeinput'] as const) listenToWindow(type, hearInput, options);
    listenToWindow('error', ({ error }) => (this.crashes!.noteError(error ?? undefined), this.checkSoon()), options);
    quietAborts(() => pause.phase === 'returning' || pause.isMoving, this.ending.signal);

    // The app's listeners have run by now, and could save nothing. They are asked again once the present has rendered.
    const { signal } = this.ending;
    listenToWindow('beforeunload', () => (this.events.onUnload(), this.giveBackNow()), { signal });
    const askAgain = (event: Event): void => {
      this.end(false);
      if (!tellWindow('beforeunload')) event.preventDefault();
    };
    listenToWindow('beforeunload', askAgain, { signal });
  }

  private startReturn(letsOut: boolean): void {
    const { pause, timers, requests } = this.wrappers;
    pause.phase = 'returning';
    pause.letsOut = letsOut;
    this.crash = undefined;
    this.windUp = new TimerWindUp(pause, timers);
    pause.cancelWithheld();
    requests.abortPast();
  }

  private restoreStores(): void {
    this.isRestored = true;
    this.crashes!.borrow(new Map());
    this.crashes!.revive();
    this.events.restoreStores();
  }

  private findLosses(): string[] {
    if (this.crashes!.hasEmptyRoot)
      return ['The past crashed the app, and React did not render it again. Reload the page.'];
    const names = this.screen.components.findLost();
    const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
    const fields = this.screen.fields.countLost();
    return [
      names.length > 0 && `The state of ${names.slice(0, MAX_NAMED).join(', ')}${more} could not be given back.`,
      fields > 0 && `The text of ${fields === 1 ? 'a field' : `${fields} fields`} could not be given back.`,
      currentHref() !== this.screen.address.href && 'The app did not stay at the address that it had.',
    ].filter((problem) => problem !== false);
  }

  private async windDown(): Promise<void> {
    do await this.settle();
    while (!this.isOver && (await this.windUp!.runRound()));
  }

  /** Resolves once neither React, a store nor the browser has had anything to do for some tasks. */
  private async settle(): Promise<void> {
    const { pause, briefWork } = this.wrappers;
    const hasWorked = watchWork(this.roots);
    const restored = this.events.restored();
    if (isPending(restored)) await restored;
    const deadline = performance.now() + MAX_SETTLE_MS;
    for (let quiet = 0, tasks = 0; quiet < QUIET_TASKS && tasks < MAX_SETTLE_TASKS && !this.isOver; tasks++) {
      const before = pause.writes + pause.activity;
      await nextTask();
      const isBusy = hasWorked() || briefWork.open > 0 || pause.writes + pause.activity !== before;
      quiet = isBusy && performance.now() < deadline ? 0 : quiet + 1;
    }
  }

  /** Returns how long it waited. */
  private async waitWhile(isWaiting: () => boolean, patience: number): Promise<number> {
    const start = performance.now();
    while (isWaiting() && !this.isOver && performance.now() - start < patience) {
      await sleep(POLL_MS);
      if (this.windUp) await this.windDown();
    }
    return performance.now() - start;
  }
}
