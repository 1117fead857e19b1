import { diff } from '../../core/diff/diff';
import { inMicrotask } from '../../core/runtime';
import { describeShortfall } from './shortfall';
import type { Moment } from '../recording/history/write';
import { NotFollowed, OWN, withoutRestore, type Host, type Move, type Report, type Unsupported } from './own-adapter';
import { ONLY_BY_NUMBER, type Client } from './connect/client';
import { UNREPORTED } from './connect/dialect';
import type { Line } from './connect/line';

/** What Redux DevTools calls a lifted state. */
export interface OwnHistory {
  readonly actionsById: Readonly<Record<number, { readonly action: unknown } | undefined>>;
  readonly computedStates: readonly { readonly state: unknown }[];
  readonly stagedActionIds: readonly number[];
  readonly currentStateIndex: number;
  readonly nextActionId: number;
}

export function isOwnHistory(value: unknown): value is OwnHistory {
  const { computedStates, stagedActionIds, actionsById } = (value ?? {}) as Partial<OwnHistory>;
  return (
    Array.isArray(computedStates) && computedStates.length > 0 && Array.isArray(stagedActionIds) && Boolean(actionsById)
  );
}

const COMPUTED_ANEW = 'the library has computed that state anew';
const NO_BRANCH = 'This library keeps one line of history, and cannot go on from the past.';
/** Undos in one run of code. A subscriber that answers each with an action must not start an endless exchange. */
const MAX_UNDOS_AT_ONCE = 100;

/**
 * A client that keeps the history itself, as NgRx does. It reduces every action on its present, shows the state of
 * whichever action it is sent to, and answers each message with its whole history. It queues what it is told while
 * it is dispatching, so an answer may come only after the call has returned.
 */
export class HistoryClient implements Client {
  readonly [OWN] = true;
  readonly kind = 'client';
  readonly asksFirst = true;
  /** `record`, `receive` and `send`. */
  readonly innerFrames: number = 3;
  readonly needsMarks = true;
  private readonly line: Line;
  private report: Report | undefined;
  private host: Host | undefined;
  private history: OwnHistory;
  private held: Moment;
  /** The last reported action. */
  private present: { readonly state: unknown; readonly mark: number };
  private nextId: number;
  /** The action that the app should stay at; undefined when it follows new ones. */
  private stayAt: number | undefined;
  private readonly refused = new Set<number>();
  private undos = 0;

  constructor(line: Line, history: OwnHistory) {
    this.line = line;
    this.history = history;
    this.nextId = history.nextActionId;
    this.held = this.present = { state: history.computedStates.at(-1)!.state, mark: this.nextId - 1 };
  }

  get mark(): number | undefined {
    return this.held.mark;
  }

  get unsupported(): Unsupported {
    const { whyDeaf } = this.line;
    return { ...ONLY_BY_NUMBER, branch: NO_BRANCH, ...(whyDeaf !== undefined && withoutRestore(whyDeaf)) };
  }

  read(): unknown {
    return this.held.state;
  }

  subscribe(report: Report, host: Host): () => void {
    [this.report, this.host] = [report, host];
    return () => (this.report = this.host = undefined);
  }

  /** It would never listen again after a STOP. */
  setWatched(isWatched: boolean): void {
    if (isWatched) this.line.setWatched(true);
  }

  receiveInit(): void {
    this.refresh();
  }

  receive(action: unknown, state: unknown): void {
    const id = this.nextId++;
    if (this.undos < MAX_UNDOS_AT_ONCE && this.host?.admit({ action, isOnPresent: true }) === false) {
      if (this.undos++ === 0) inMicrotask(() => (this.undos = 0));
      this.refused.add(id);
      this.line.dispatch({ type: 'TOGGLE_ACTION', id });
    } else if (this.host?.isAway()) {
      // What it sent is the state that it shows. Only its history has the one that the action led to.
      this.refresh();
    } else this.record(action, state, id);
  }

  receiveHistory(history: unknown): void {
    if (!isOwnHistory(history)) return;
    const { stagedActionIds: ids, computedStates: states, actionsById, currentStateIndex } = history;
    this.history = history;
    this.nextId = history.nextActionId;
    ids.forEach((id, index) => {
      if (id > this.present.mark && !this.refused.has(id))
        this.record(actionsById[id]?.action, states[index]!.state, id);
    });
    // Actions that the app's options leave out are never sent. A refused one counts until its undo has come.
    const { state } = states.at(-1)!;
    const isSettled = this.undos === 0 || !this.refused.has(ids.at(-1)!);
    if (isSettled && diff(this.present.state, state).length > 0) this.record(UNREPORTED, state, this.present.mark);
    // Adding a reducer sends it to its last action, and so does a new action when it was there.
    const index = this.stayAt === undefined ? -1 : this.indexOf(this.stayAt);
    if (index >= 0 && index !== currentStateIndex) this.line.dispatch({ type: 'JUMP_TO_ACTION', actionId: ids[index] });
    else if (index < 0 && this.stayAt !== undefined)
      this.host?.notify('restore', "The app no longer shows that state: the library's maxAge has dropped it.");
  }

  refresh(): void {
    this.line.dispatch({ type: 'REFRESH' });
  }

  restore(state: unknown, { mark, isPresent, describePath, conclude }: Move): void {
    const before = this.history;
    const isLive = isPresent && mark === this.present.mark;
    const index = isLive ? before.stagedActionIds.length - 1 : mark === undefined ? -1 : this.indexOf(mark);
    if (index < 0 && !isPresent)
      throw new NotFollowed('The library no longer has that state: its maxAge has dropped it.');
    this.stayAt = isPresent ? undefined : mark;
    this.line.dispatch({ type: 'JUMP_TO_ACTION', actionId: before.stagedActionIds.at(index) });
    if (this.history === before) {
      this.stayAt = undefined;
      throw new NotFollowed('The library did not follow the jump.');
    }
    this.held = { state: this.history.computedStates[this.history.currentStateIndex]!.state, mark };
    conclude(index < 0 ? undefined : describeShortfall(state, this.held.state, COMPUTED_ANEW, describePath));
  }

  /** The first place holds the state before the oldest kept action, always under the number 0. */
  private indexOf(mark: number): number {
    const { stagedActionIds: ids, nextActionId } = this.history;
    return mark === (ids[1] ?? nextActionId) - 1 ? 0 : ids.indexOf(mark, 1);
  }

  private record(action: unknown, state: unknown, mark: number): void {
    const isOnPresent = this.host?.isAway() === true;
    this.present = { state, mark };
    if (!isOnPresent) this.held = this.present;
    this.report?.({ action, state, mark, isOnPresent, filtered: action === UNREPORTED });
  }
}
