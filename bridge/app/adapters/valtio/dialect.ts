import { diff } from '../../../core/diff/diff';
import { netChanges } from '../../../core/diff/net-changes';
import { typeOfAction } from '../../../core/log/entry';
import { inMicrotask } from '../../../core/runtime';
import { ABSENT } from '../../../core/values/children';
import { shareUnchanged } from '../../../core/values/share';
import type { Moment } from '../../recording/history/write';
import { NotFollowed } from '../own-adapter';
import { UNREPORTED, type Dialect, type Handover, type Restore } from '../connect/dialect';
import type { Line } from '../connect/line';
import { SnapshotReader } from './snapshots';
import { ProxyWriter } from './writer';

const NO_ROOT = 'The state cannot be restored safely: valtio would lose its nested proxies.';

export function isValtioAction(action: unknown): boolean {
  return /^(set|delete):/.test(typeOfAction(action) ?? '') && Object.hasOwn(action as object, 'updatedAt');
}

/**
 * valtio takes a state by `Object.assign` on its root proxy. That would swap nested proxies for copies, break its
 * collections and leave later keys. So one import serves to get hold of the root, which is then written directly.
 */
export class ValtioDialect implements Dialect {
  readonly restoresInPlace: boolean = true;
  refusal: string | undefined;
  private readonly line: Line;
  private readonly prototype: object | null;
  private readonly onSwallowed: () => void;
  private readonly reader = new SnapshotReader();
  private writer = new ProxyWriter(this.reader.unproxied);
  private root: object | undefined;

  /** `onSwallowed` should read the state back: valtio does not report its first writes after an import. */
  constructor(line: Line, snapshot: object, onSwallowed: () => void) {
    this.line = line;
    this.prototype = Object.getPrototypeOf(snapshot) as object | null;
    this.onSwallowed = onSwallowed;
    // A sealed collection takes no prototype, and an array's updates are reported as an object.
    if (!this.prototype || Array.isArray(snapshot) || Object.hasOwn(snapshot, Symbol.toStringTag))
      this.refusal = NO_ROOT;
  }

  intake(state: unknown): unknown {
    return this.reader.readRoot(state);
  }

  /** valtio reports our own writes too, a microtask later. */
  isConfirmation(state: unknown, held: unknown): boolean {
    return this.root !== undefined && diff(held, state).length === 0;
  }

  read(): unknown {
    const state = this.line.readBack();
    return state === ABSENT ? state : this.intake(state);
  }

  handOver({ state, isPresent }: Restore, held: Moment): Handover {
    if (diff(held.state, state).length === 0) return { expected: held.state, actual: ABSENT };
    const root = (this.root ??= this.findRoot());
    const isLate = this.writer.write(root, this.read(), state, false);
    let actual = this.read();
    // Two places that share a proxy now may not have shared one then.
    if (!isPresent && !isLate && netChanges(state, actual).length > 0) {
      this.writer.write(root, actual, shareUnchanged(state, actual), true);
      actual = this.read();
    }
    return { expected: state, actual, isLate, answer: isPresent || isLate ? { action: UNREPORTED } : undefined };
  }

  /** What the app drops later is its own again, and the next jump must not write to it. */
  afterTravel(isNewPresent: boolean): void {
    if (!isNewPresent) this.writer = new ProxyWriter(this.reader.unproxied);
  }

  /** The assignment sets a prototype and then a key, whose inherited setter is called on the proxy and undoes that. */
  private findRoot(): object {
    const { prototype } = this;
    const found: object[] = [];
    const key = 'mcrelProbe';
    const probe: unknown = Object.create(prototype, {
      // valtio leaves an iterable unproxied.
      [Symbol.iterator]: { value: undefined },
      [key]: {
        set(this: object) {
          Object.setPrototypeOf(this, prototype);
          found.push(this);
        },
      },
    });
    if (!this.refusal) this.line.askToImport([{ state: { ['__proto__']: probe, [key]: true } }]);
    if (!found[0]) throw new NotFollowed((this.refusal = NO_ROOT));
    inMicrotask(() => inMicrotask(this.onSwallowed));
    return found[0];
  }
}
