import { countWhile } from '../../core/count-while';
import type { EntryDetails } from '../../core/log/entry';
import { messageOf } from '../../core/message-of';
import type { Layer } from '../../core/protocol/messages';
import { describeRerun, type RerunPlan, type RerunStatus } from '../../core/protocol/rerun';
import { shareUnchanged } from '../../core/values/share';
import { NotFollowed } from '../adapters/own-adapter';
import type { Moment } from '../recording/history/write';
import type { ConnectedStore } from './connected-store';
import type { Present } from '../recording/history/present';
import { Ledger } from './ledger';
import { pageTravel, type LeftMoment, type PageTravel, type Traveller } from './page-travel';

interface Destination {
  /** Null for a preview, which is no entry's state. */
  readonly seq: number | null;
  readonly rerun?: RerunPlan & RerunStatus;
}

/** A store's stay in the past. */
export interface Stay extends Destination {
  /** What the app held before the first jump, and the present and the last entry at that time. */
  readonly before: { readonly held: Moment; readonly present: Moment; readonly seq: number };
  /** The last entry when the app was sent here. */
  readonly last: number;
  /** What the app holds: the state that it was sent to, and its writes since. */
  shown: Moment;
  /** How many of those writes changed it. */
  writes: number;
  /** How many writes had been dropped when the app was sent here. */
  readonly droppedBefore: number;
}

/** Moves one store through its history, as its page tells it to. */
export class StoreTravel implements Traveller {
  stay: Stay | undefined;
  readonly ledger: Ledger = new Ledger();
  readonly page: PageTravel = pageTravel();
  name: string = '';
  /** Records what the app has changed without a report. */
  refresh: () => void = () => {};
  private readonly store: ConnectedStore;
  readonly present: Present;
  /** The app's subscribers have yet to hear of what reached the present during the stay. */
  private hasNews = false;

  constructor(store: ConnectedStore, present: Present) {
    this.store = store;
    this.present = present;
  }

  get isAway(): boolean {
    return this.stay !== undefined;
  }

  get layer(): Layer | undefined {
    return this.store.own.layer;
  }

  get restored(): Promise<void> | undefined {
    return this.store.restored;
  }

  /** What the app shows, as far as the history knows. */
  get shown(): Moment {
    return this.stay?.shown ?? this.present.moment;
  }

  get shownState(): unknown {
    return this.shown.state;
  }

  /** The present that the page's last branch left. */
  get left(): LeftMoment | undefined {
    return this.page.lastBranch?.left.get(this);
  }

  catchUp(): number {
    const { log } = this.present;
    if (!this.stay) this.refresh();
    this.present.catchUp();
    return log.at(log.last)!.time;
  }

  depart(): void {
    if (this.stay || this.store.unsupported.jump) return;
    this.catchUp();
    const [held, { moment, log }] = [this.held(), this.present];
    this.ledger.startStay();
    this.hasNews = false;
    this.stay = {
      seq: log.last,
      last: log.last,
      before: { held, present: moment, seq: log.last },
      shown: held,
      writes: 0,
      droppedBefore: 0,
    };
    this.store.own.beforeTravel?.();
    this.onStatus();
  }

  /** To its last entry at that time, or else to its oldest. */
  goTo(time: number): void {
    const { log } = this.present;
    const passed = countWhile(log.size, (index) => log.at(log.first + index)!.time <= time);
    if (this.stay) this.show(log.first + Math.max(0, passed - 1));
  }

  show(seq: number): void {
    const { log } = this.present;
    this.restore({ state: log.stateAt(seq), mark: log.at(seq)?.details?.mark }, { seq });
  }

  /** Shows the state that the app would have, had its actions run otherwise. */
  preview(state: unknown, rerun: RerunPlan & RerunStatus): void {
    this.restore({ state }, { seq: null, rerun });
  }

  noteNews(): void {
    this.hasNews = true;
  }

  /** If there is news, first to the state from before the jump, so that the app's answers to the news are real. */
  comeBack(): void {
    const { stay, present } = this;
    if (!stay) return;
    present.catchUp();
    const isAsBefore = present.moment === stay.before.present || (this.hasNews && !this.page.paused);
    this.putOrTell(isAsBefore ? this.complete(stay.before.held) : present.moment);
  }

  arrive(isBranch: boolean): void {
    const { stay, store, present } = this;
    if (!stay) return;
    this.stay = undefined;
    // A library that numbers its states may refuse to go on until it hears that it is at the last one.
    if (isBranch || this.hasNews) this.putOrTell(present.moment);
    try {
      store.own.afterTravel?.(isBranch);
    } catch (error) {
      present.notify('restore', `The return to live failed: ${messageOf(error)}`);
    }
    this.onStatus();
  }

  /** Gives this store alone its present, as it leaves the page. */
  dropOut(): void {
    if (!this.stay) return;
    this.page.whileRestoring('dropped', () => this.comeBack());
    this.arrive(false);
  }

  branch(): LeftMoment {
    const { stay, present } = this;
    present.catchUp();
    const left = { ...present.moment, seq: present.log.last };
    // A store that the jump has not changed keeps what has reached its present since.
    if (!stay || this.store.unsupported.branch || (stay.writes === 0 && stay.seq === stay.before.seq)) return left;
    const { seq, rerun, shown, writes } = stay;
    present.become(shown, rerun ? `Continued ${describeRerun(rerun)}` : `Continued from #${seq}`, {
      origin: 'continued',
      ...(seq !== null && { from: seq }),
      ...(writes > 0 && { echoes: writes }),
    });
    return left;
  }

  takeBack(left: LeftMoment): void {
    const { present, store } = this;
    if (!this.stay || left.seq === present.log.last) return;
    if (store.unsupported.branch) return;
    present.become(this.complete(left), `Continued from #${left.seq}`, { origin: 'continued', from: left.seq });
    this.hasNews = false;
  }

  /** Makes a state the present of a live store, as a new entry. */
  commit(moment: Moment, label: string, details: EntryDetails): void {
    this.present.become(this.complete(moment), label, details);
    this.goToPresent();
  }

  goToPresent(): void {
    try {
      this.put(this.present.moment, true);
    } catch (error) {
      if (error instanceof NotFollowed) this.present.become(this.held(), 'The app did not follow', { origin: 'panel' });
      throw error;
    } finally {
      this.store.own.afterTravel?.(true);
    }
  }

  /** After a write for the present that the library had already made to the past state. */
  putBack({ shown }: Stay): void {
    try {
      this.page.whileRestoring('shown', () => this.put(shown, false));
    } catch (error) {
      this.present.notify('restore', `The past state could not be put back: ${messageOf(error)}`);
    }
  }

  onStatus(): void {
    this.present.events.onStatus();
  }

  private complete(moment: Moment): Moment {
    return this.store.own.complete ? { ...moment, state: this.store.own.complete(moment.state) } : moment;
  }

  private held(): Moment {
    return { state: this.store.read(), mark: this.store.own.mark };
  }

  private restore({ state, mark }: Moment, destination: Destination): void {
    const { stay, store, present } = this;
    if (!stay) throw new NotFollowed(store.unsupported.jump);
    // The log rebuilds a state from copies. Only what differs from the app's own may be touched.
    const shown = { state: store.own.restoresInPlace ? state : shareUnchanged(state, store.read()), mark };
    this.stay = {
      ...destination,
      before: stay.before,
      last: present.log.last,
      shown,
      writes: 0,
      droppedBefore: this.ledger.dropped.count,
    };
    try {
      this.put(shown, false);
    } catch (error) {
      if (error instanceof NotFollowed) this.stay = stay;
      throw error;
    }
  }

  private putOrTell(moment: Moment): void {
    try {
      this.put(moment, true);
    } catch {
      // It has left a notice.
    }
  }

  private put(moment: Moment, isPresent: boolean): void {
    const { present, store, stay } = this;
    if (stay) stay.shown = moment;
    try {
      present.notify('restore', store.restore(moment, isPresent));
    } catch (error) {
      const cause = messageOf(error);
      present.notify('restore', error instanceof NotFollowed ? cause : `The app threw as it took the state: ${cause}`);
      throw error;
    } finally {
      if (stay) stay.shown = this.held();
    }
  }
}
