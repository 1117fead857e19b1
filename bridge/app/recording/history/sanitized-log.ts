import { diff, type Change } from '../../../core/diff/diff';
import { typeOfAction } from '../../../core/log/entry';
import { Log } from '../../../core/log/log';
import { clockNow } from '../../../core/runtime';
import { copyData } from '../../../core/values/copy';
import { deepEqual } from '../../../core/values/equal';
import { isCopyable } from '../../../core/values/kind';
import { Placeholder } from '../../../core/values/stand-ins';

export type Sanitizer = (value: unknown, seq: number) => unknown;

export interface Sanitizers {
  readonly stateSanitizer?: Sanitizer | undefined;
  readonly actionSanitizer?: Sanitizer | undefined;
}

function sanitize(sanitizer: Sanitizer, value: unknown, seq: number): unknown {
  try {
    return sanitizer(value, seq);
  } catch (error) {
    // Showing the value itself would reveal what the sanitizer is there to hide.
    return new Placeholder('opaque', `(the sanitizer threw ${error instanceof Error ? error.name : 'an error'})`);
  }
}

/** Sanitizers are often written to change their argument, which is the app's own action. So they get a copy. */
export function sanitizeAction({ actionSanitizer }: Sanitizers, action: unknown, seq: number): unknown {
  return actionSanitizer && action !== undefined ? sanitize(actionSanitizer, copyData(action), seq) : action;
}

const WRITES_TO_AN_OBJECT =
  /(\.\w+|\])\s*=(?![=>])|\bdelete\s|\.(assign|set|add|delete|clear|push|pop|shift|unshift|splice|sort)\(/;

/** Dates are shared, so that two copies of one state show no difference. */
const copyState = (state: unknown): unknown => copyData(state, undefined, isCopyable);

/** Goes by its text too, since it may change only a state that is yet to come. */
function mayChangeItsArgument(sanitizer: Sanitizer, state: unknown): boolean {
  if (WRITES_TO_AN_OBJECT.test(Function.prototype.toString.call(sanitizer))) return true;
  const copy = copyState(state);
  sanitize(sanitizer, copy, 0);
  return !deepEqual(copy, state);
}

/** A log as the app's sanitizers show it. They are the app's code, so this is made only for a debugger. */
export class SanitizedLog {
  readonly log: Log;
  private readonly real: Log;
  private readonly sanitizers: Sanitizers;
  private readonly onState: (state: unknown, changes: readonly Change[]) => void;
  /** A copy for each entry costs as much as the state is large, so only a sanitizer that needs one gets it. */
  private readonly needsCopies: boolean;

  constructor(real: Log, sanitizers: Sanitizers, onState: (state: unknown, changes: readonly Change[]) => void) {
    this.real = real;
    this.sanitizers = sanitizers;
    this.onState = onState;
    const { stateSanitizer } = sanitizers;
    const base = real.stateAt(real.first - 1);
    this.needsCopies = [...new Set([base, real.head])].some(
      (state) => stateSanitizer !== undefined && mayChangeItsArgument(stateSanitizer, state),
    );
    const shown = this.show(base, real.first);
    this.log = new Log(shown, real.first, real.itemKeys);
    onState(shown, [{ op: 'replace', path: [], value: shown, previous: undefined }]);
  }

  /** Whether the entries that it lacks are still there. */
  get canCatchUp(): boolean {
    return this.log.last + 1 >= this.real.first;
  }

  show(state: unknown, seq: number): unknown {
    const { stateSanitizer } = this.sanitizers;
    return stateSanitizer ? sanitize(stateSanitizer, this.needsCopies ? copyState(state) : state, seq) : state;
  }

  /** Adds at least one of the entries that it lacks, and more until `deadline`. */
  catchUp(deadline: number): void {
    const { log, real } = this;
    while (log.last < real.last) {
      const { seq, time, changes, details, label } = real.at(log.last + 1)!;
      const shown = changes.length === 0 ? log.head : this.show(real.stateAt(seq), seq);
      const action = details?.origin === 'filtered' ? undefined : sanitizeAction(this.sanitizers, details?.action, seq);
      const isRestart = details?.origin === 'start' && changes.length > 0;
      const shownChanges: readonly Change[] = isRestart
        ? [{ op: 'replace', path: [], value: shown, previous: log.head }]
        : this.sanitizers.stateSanitizer
          ? diff(log.head, shown, log)
          : changes;
      if (shownChanges !== changes) this.onState(shown, shownChanges);
      const shownLabel = typeOfAction(action) === typeOfAction(details?.action) ? label : typeOfAction(action);
      log.push({ seq, time, label: shownLabel, changes: shownChanges, details: { ...details, action } });
      log.settle(shown);
      if (clockNow() > deadline) return;
    }
  }
}
