import { diff } from '../../../core/diff/diff';
import { netChanges } from '../../../core/diff/net-changes';
import { typeOfAction } from '../../../core/log/entry';
import { inMicrotask } from '../../../core/runtime';
import { ABSENT } from '../../../core/values/children';
import type { Moment } from '../../recording/history/write';
import {
  NotFollowed,
  OWN,
  withoutRestore,
  type Host,
  type Move,
  type OwnChange,
  type Report,
  type Unsupported,
} from '../own-adapter';
import { describeShortfall, NOT_AS_GIVEN } from '../shortfall';
import { ONLY_BY_NUMBER, type Client } from './client';
import { CommonDialect } from './common';
import { detachRoot } from './detach';
import { UNCONFIRMED, UNREPORTED, type Dialect, type Handover, type Restore } from './dialect';
import type { Line, Listener } from './line';
import { recognize, type Evidence } from './recognize';

export type ActionFilter = (state: unknown, action: unknown) => boolean;

const INIT = { type: '@@INIT' };

/** A client that reports each state after it has changed to it. */
export class ReportingClient implements Client {
  readonly [OWN] = true;
  readonly kind = 'client';
  /** `write`, `receive` and `send`. */
  readonly innerFrames: number = 3;
  private readonly line: Line;
  private readonly isFiltered: ActionFilter;
  private dialect: Dialect;
  private report: Report | undefined;
  private host: Host | undefined;
  private held: Moment;
  /** The number that Redux DevTools would give the last action. */
  private latest = 0;
  private isUnconfirmed = false;

  /** `isFromSend`: the client gave no state before its first action, whose state this is. */
  constructor(line: Line, first: unknown, isFromSend: boolean, isFiltered: ActionFilter) {
    this.line = line;
    this.isFiltered = isFiltered;
    this.dialect = this.recognize({ first, isFromSend }) ?? new CommonDialect(line);
    this.held = { state: this.intake(first), mark: isFromSend ? 1 : 0 };
  }

  get mark(): number | undefined {
    return this.held.mark;
  }

  get needsMarks(): boolean | undefined {
    return this.dialect.needsMarks;
  }

  get restoresInPlace(): boolean | undefined {
    return this.dialect.restoresInPlace;
  }

  get unsupported(): Unsupported {
    const { refusal, needsMarks } = this.dialect;
    const reason = this.line.whyDeaf ?? refusal;
    return { ...(needsMarks && ONLY_BY_NUMBER), ...(reason !== undefined && withoutRestore(reason)) };
  }

  private get isUnknown(): boolean {
    return this.dialect instanceof CommonDialect;
  }

  read(): unknown {
    return this.held.state;
  }

  subscribe(report: Report, host: Host): () => void {
    [this.report, this.host] = [report, host];
    return () => (this.report = this.host = undefined);
  }

  restore(state: unknown, move: Move): void {
    const { expected, actual, answer, isLate, notice } = this.handOver({ ...move, state });
    const differs = actual !== ABSENT && netChanges(expected, actual).length > 0;
    this.held = { state: actual === ABSENT ? expected : actual, mark: move.mark };
    this.isUnconfirmed = notice === UNCONFIRMED;
    move.conclude(differs && !answer ? describeShortfall(expected, actual, NOT_AS_GIVEN, move.describePath) : notice);
    // On the return, a write that was made earlier must not be refused as an answer to it.
    if (differs && answer)
      this.write(answer.action, actual, undefined, isLate ? { fate: 'present', isJoining: move.isPresent } : {});
  }

  detach(state: unknown): unknown {
    return this.isUnknown ? detachRoot(state) : state;
  }

  complete(state: unknown): unknown {
    return this.dialect.complete ? this.dialect.complete(state) : state;
  }

  refresh(): void {
    const state = this.readBack();
    if (state === ABSENT || netChanges(this.held.state, state).length === 0) return;
    if (this.dialect.unreported) this.host?.notify('unreported', this.dialect.unreported);
    this.write(UNREPORTED, state, undefined);
  }

  afterTravel(isNewPresent: boolean): void {
    this.dialect.afterTravel?.(isNewPresent);
    if (isNewPresent || this.dialect.hasFollowed?.() !== false) return;
    this.isUnconfirmed = true;
    this.host?.notify('restore', UNCONFIRMED);
  }

  setWatched(isWatched: boolean): void {
    this.line.setWatched(isWatched);
  }

  noteListener(listener: Listener): void {
    const dialect = this.dialect.sharesLine ? undefined : this.recognize({ listener });
    if (!dialect) return;
    this.dialect = dialect;
    // A middleware outside devtools may still change the state before the store exists.
    inMicrotask(() => {
      const state = this.latest === 0 && !this.host?.isAway() ? this.readBack() : ABSENT;
      if (state === ABSENT || diff(this.held.state, state).length === 0) return;
      this.held = { state, mark: 0 };
      this.host?.restart(state, 'Initial state');
    });
  }

  receiveInit(state: unknown): void {
    this.dialect.noteSent?.(state, undefined);
    // A store that joins is no write: neither a lock nor a jump may undo it.
    this.write(INIT, this.intake(state), (this.latest = 0), { isJoining: this.dialect.sharesLine === true });
  }

  receive(action: unknown, sent: unknown): void {
    const type = typeOfAction(action) ?? '';
    this.dialect.noteSent?.(sent, type);
    if (this.latest === 0 && this.isUnknown) this.dialect = this.recognize({ firstAction: action }) ?? this.dialect;
    // jotai names an action by its own number, which goes on counting when its hook connects again.
    this.latest = this.needsMarks && /^\d+$/.test(type) ? Number(type) : this.latest + 1;
    const state = this.intake(sent);
    if (!this.dialect.isConfirmation?.(state, this.held.state))
      return this.write(action, state, this.latest, this.dialect.nameOf?.(type));
    if (this.isUnconfirmed) this.host?.notify('restore', undefined);
    this.isUnconfirmed = false;
  }

  receiveHistory(): void {
    this.host?.notify('client', 'This library keeps a history of its own, which Mcrel does not show.');
  }

  private recognize(evidence: Partial<Evidence>): Dialect | undefined {
    const { line, held } = this;
    return recognize({ line, first: held?.state, isFromSend: false, readBack: () => this.refresh(), ...evidence });
  }

  /** A subscriber that throws does so once the client has taken the state, which the return must then undo. */
  private handOver(wanted: Restore): Handover {
    try {
      return this.dialect.handOver(wanted, this.held, this.latest);
    } catch (error) {
      if (error instanceof NotFollowed) throw error;
      const actual = this.readBack();
      this.held = { state: actual === ABSENT ? wanted.state : actual, mark: wanted.mark };
      throw error;
    }
  }

  private readBack(): unknown {
    return this.dialect.read ? this.dialect.read() : ABSENT;
  }

  private intake(state: unknown): unknown {
    return this.dialect.intake ? this.dialect.intake(state) : state;
  }

  private write(action: unknown, state: unknown, mark: number | undefined, more?: OwnChange): void {
    this.held = { state, mark };
    const filtered = this.isFiltered(state, action);
    this.report?.({ ...more, state: action === INIT ? this.detach(state) : state, mark, action, filtered });
  }
}
