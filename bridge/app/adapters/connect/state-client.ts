import { diff } from '../../../core/diff/diff';
import { netChanges } from '../../../core/diff/net-changes';
import { typeOfAction } from '../../../core/log/entry';
import { messageOf } from '../../../core/message-of';
import { inMicrotask } from '../../../core/runtime';
import { ABSENT } from '../../../core/values/children';
import { copyData } from '../../../core/values/copy';
import { isCopyable, kindOf } from '../../../core/values/kind';
import { MAX_UNDOS, type Reporter } from '../diffed';
import { describeShortfall, NOT_AS_GIVEN } from '../shortfall';
import { NotFollowed, type Moment, type Restore } from '../source';
import { pageTravel } from '../../travel/page-travel';
import { ONLY_BY_NUMBER, withoutRestore, type Client } from './client';
import { CommonDialect } from './common';
import { UNREPORTED, type Dialect, type Handover } from './dialect';
import { isJotaiAtoms, jotaiAtomsDialect } from '../jotai';
import type { Line } from './line';
import { isValtioAction, ValtioDialect } from '../valtio/dialect';
import { isSnapshot } from '../valtio/snapshots';
import { isZustand, ZustandDialect } from '../zustand';

export type ActionFilter = (state: unknown, action: unknown) => boolean;

const INIT = { type: '@@INIT' };

/** A client that reports each state after it has changed to it. */
export class StateClient implements Client {
  readonly kind = 'client';
  private readonly line: Line;
  private readonly isFiltered: ActionFilter;
  private dialect: Dialect;
  private reporter: Reporter | undefined;
  private held: Moment;
  /** The number that Redux DevTools would give the last action. */
  private latest = 0;
  private isPresent = true;
  private undos = 0;

  /** `isFromSend`: the client gave no state before its first action, whose state this is. */
  constructor(line: Line, first: unknown, isFromSend: boolean, isFiltered: ActionFilter) {
    this.line = line;
    this.isFiltered = isFiltered;
    if (isFromSend && isJotaiAtoms(first)) this.dialect = jotaiAtomsDialect(line);
    else if (isSnapshot(first)) this.dialect = new ValtioDialect(line, first as object, () => this.refresh());
    else this.dialect = new CommonDialect(line);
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

  get unsupported(): Client['unsupported'] {
    const { refusal, needsMarks } = this.dialect;
    return { ...(needsMarks && ONLY_BY_NUMBER), ...(refusal !== undefined && withoutRestore(refusal)) };
  }

  getState(): unknown {
    return this.held.state;
  }

  /** A client may go on writing to the object that it gave to `init`, and send copies of it, as effector's does. */
  detach(state: unknown): unknown {
    const isAtRisk =
      this.dialect instanceof CommonDialect && isCopyable(state, kindOf(state)) && !Object.isFrozen(state);
    return isAtRisk ? copyData(state, undefined, (value) => value === state) : state;
  }

  observe(reporter: Reporter): () => void {
    this.reporter = reporter;
    return () => (this.reporter = undefined);
  }

  /** zustand announces its state before it listens, so it is known only then. */
  noteListener(listener: Parameters<typeof isZustand>[0]): void {
    if (this.dialect instanceof ZustandDialect || !isZustand(listener)) return;
    this.dialect = new ZustandDialect(this.line);
    // A middleware outside devtools may still change the state before the store exists.
    inMicrotask(() => {
      const state = this.latest === 0 && !this.reporter?.isAway() ? this.dialect.read!() : ABSENT;
      if (state === ABSENT || diff(this.held.state, state).length === 0) return;
      this.held = { state, mark: 0 };
      this.reporter?.restart(state, 'Initial state');
    });
  }

  receiveInit(state: unknown): void {
    if (this.dialect instanceof ZustandDialect) this.dialect.noteStores(state, undefined);
    // A store that joins is no write: neither a lock nor a jump may undo it.
    this.write(INIT, this.intake(state), (this.latest = 0), this.dialect instanceof ZustandDialect);
  }

  receive(action: unknown, sent: unknown): void {
    const type = typeOfAction(action) ?? '';
    if (this.dialect instanceof ZustandDialect) this.dialect.noteStores(sent, type);
    // An empty first state does not show that it is valtio's.
    if (this.latest === 0 && this.dialect instanceof CommonDialect && isValtioAction(action))
      this.dialect = new ValtioDialect(this.line, this.held.state as object, () => this.refresh());
    // jotai names an action by its own number, which goes on counting when its hook connects again.
    this.latest = this.needsMarks && /^\d+$/.test(type) ? Number(type) : this.latest + 1;
    const state = this.intake(sent);
    if (this.dialect.isConfirmation?.(state, this.held.state)) this.reporter?.confirmRestore();
    else this.write(action, state, this.latest);
  }

  receiveHistory(): void {
    this.reporter?.notify('client', 'This library keeps a history of its own, which Mcrel does not show.');
  }

  restore(wanted: Restore): string | undefined {
    const { expected, actual, answer, isLate, notice } = this.handOver(wanted);
    this.isPresent = wanted.isPresent;
    const differs = actual !== ABSENT && netChanges(expected, actual).length > 0;
    this.held = { state: actual === ABSENT || (differs && answer) ? expected : actual, mark: wanted.mark };
    if (differs && !answer) return describeShortfall(expected, actual, NOT_AS_GIVEN, wanted.describePath);
    // On the return, a write that was made earlier must not be refused as an answer to it.
    const report = (): void => this.write(answer!.action, actual, undefined, isLate && wanted.isPresent);
    if (differs && isLate) pageTravel().whileRestoring('present', report);
    else if (differs) report();
    return notice;
  }

  complete(state: unknown): unknown {
    return this.dialect.complete ? this.dialect.complete(state) : state;
  }

  afterTravel(isNewPresent: boolean): void {
    this.dialect.afterTravel?.(isNewPresent);
  }

  refresh(): void {
    const state = this.dialect.read ? this.dialect.read() : ABSENT;
    if (state === ABSENT || netChanges(this.held.state, state).length === 0) return;
    if (this.dialect.unreported) this.reporter?.notify('unreported', this.dialect.unreported);
    this.write(UNREPORTED, state, undefined);
  }

  checkRestore(): string | undefined {
    return this.dialect.checkRestore?.();
  }

  /** A subscriber that throws does so once the client has taken the state, which the return must then undo. */
  private handOver(wanted: Restore): Handover {
    try {
      return this.dialect.handOver(wanted, this.held, this.latest);
    } catch (error) {
      if (error instanceof NotFollowed) throw error;
      const actual = this.dialect.read ? this.dialect.read() : ABSENT;
      this.held = { state: actual === ABSENT ? wanted.state : actual, mark: wanted.mark };
      throw error;
    }
  }

  private intake(state: unknown): unknown {
    return this.dialect.intake ? this.dialect.intake(state) : state;
  }

  private write(action: unknown, state: unknown, mark: number | undefined, isJoining: boolean = false): void {
    const { reporter, held } = this;
    const isAdmitted =
      isJoining || reporter?.admit({ action, state, changes: () => diff(held.state, state) }) !== false;
    this.held = { state, mark };
    if (isAdmitted || !this.undo(held))
      reporter?.report({
        state: action === INIT ? this.detach(state) : state,
        mark,
        action,
        filtered: this.isFiltered(state, action),
        ...(isJoining && { isJoining }),
      });
  }

  /** The client has already changed its state, so a refusal can only put it back. Returns whether that worked. */
  private undo(to: Moment): boolean {
    if (this.undos === MAX_UNDOS) return false;
    this.undos++;
    try {
      this.restore({ ...to, isPresent: this.isPresent, describePath: () => '' });
      return true;
    } catch (error) {
      this.reporter?.notify('restore', `A blocked write could not be undone: ${messageOf(error)}`);
      return false;
    } finally {
      this.undos--;
    }
  }
}
