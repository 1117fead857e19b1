import { ownValue } from '../../../core/values/prototypes';
import { isField, type Entered, type Field } from '../../page/field-value';
import { fibersOf, isDevelopment, TAG, type Fiber, type FiberRoot } from '../fiber';
import { ENTERED } from '../field-watch';
import { readState, type Slot, type SlotValues } from '../own-state';
import { positionOf, type Position } from '../place';
import { findRoots } from '../roots';
import type { Standing } from './crashes';
import { shouldWrite } from './should-write';
import { MAX_WRITES, writeState } from './write-state';

/** A router follows the address, and a promise is still at work. The return must be able to undo each write. */
function travels(wanted: unknown, now: unknown): boolean {
  const isRoute = 'pathname' in Object(ownValue(Object(wanted) as object, 'location'));
  if (isRoute || 'canonicalUrl' in Object(wanted) || 'then' in Object(wanted)) return false;
  return shouldWrite(wanted, now) && shouldWrite(now, wanted);
}

/** The recorded state of the components and the fields at one moment of the past. */
export class PastStates {
  /** The roots that have crashed since. */
  readonly crashedSince: ReadonlyMap<FiberRoot, Standing>;
  private readonly recall: (position: Position) => SlotValues | undefined;
  private readonly enter: (field: Field, wanted: Entered) => boolean;
  private readonly roots: FiberRoot[] = findRoots().filter(isDevelopment);
  private readonly writes = new Map<string, number>();

  constructor(recall: PastStates['recall'], enter: PastStates['enter'], crashedSince: PastStates['crashedSince']) {
    this.recall = recall;
    this.enter = enter;
    this.crashedSince = crashedSince;
  }

  /** Sets what differs, in the components that are mounted now, or else in the fields. Returns whether anything did. */
  restore(): boolean {
    const fibers = this.roots.flatMap(({ current }) => [...fibersOf(current)]);
    return (
      fibers.filter((fiber) => this.restoreState(fiber)).length > 0 ||
      fibers.filter((fiber) => this.restoreField(fiber)).length > 0
    );
  }

  private restoreState(fiber: Fiber): boolean {
    const state = readState(fiber);
    const wanted = state && this.recall(positionOf(fiber));
    if (!wanted) return false;
    const differing = [...wanted].filter(
      ([slot, value]) =>
        (state.has(slot) || typeof slot === 'string') && travels(value, state.get(slot)) && this.mayWrite(fiber, slot),
    );
    for (const [slot, value] of differing) writeState(fiber, slot, value);
    return differing.length > 0;
  }

  private restoreField(fiber: Fiber): boolean {
    const element = fiber.tag === TAG.host ? fiber.stateNode : undefined;
    if (!(element instanceof Element) || !isField(element)) return false;
    const wanted = this.recall(positionOf(fiber))?.get(ENTERED) as Entered | undefined;
    return wanted !== undefined && this.mayWrite(fiber, ENTERED) && this.enter(element, wanted);
  }

  private mayWrite(fiber: Fiber, slot: Slot): boolean {
    const key = `${positionOf(fiber)} ${slot}`;
    const count = this.writes.get(key) ?? 0;
    this.writes.set(key, count + 1);
    return count < MAX_WRITES;
  }
}
