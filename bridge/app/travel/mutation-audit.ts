import type { PatchPath } from '../../../store/types/patch';
import { clockNow } from '../../core/runtime';
import { entriesOf, keysOf, segmentFor, sizeOf } from '../../core/values/children';
import { hasFields, isCopyable, kindOf } from '../../core/values/kind';

interface Visit {
  readonly value: object;
  readonly parent: Visit | undefined;
  readonly key: unknown;
}

function pathOf(visit: Visit): PatchPath {
  return visit.parent ? [...pathOf(visit.parent), segmentFor(kindOf(visit.parent.value), visit.key)] : [];
}

/** Values looked at: after every update, and after one that seemed to change nothing. */
const GLANCE = 40;
const THOROUGH = 30_000;
/** Thorough checks take at most one part in this many of the page's time. */
const REST_FACTOR = 100;

/** Remembers what the objects of a state held, to notice when one of them is changed in place. */
export class MutationAudit {
  /** Whether the last check saw the whole state. */
  private wasComplete = true;
  private readonly contents = new WeakMap<object, readonly unknown[]>();
  /** A library that sends copies shows in no later state that it changes the first one further down. */
  private unchecked: unknown;
  private nextThoroughAt = 0;

  constructor(held: unknown, recorded: unknown) {
    this.check(held, THOROUGH);
    this.unchecked = recorded === held ? undefined : recorded;
  }

  /** The path of a value that was changed in place. `too large`: a thorough check was due, and could not see it all. */
  afterUpdate(state: unknown, hasChanged: boolean): PatchPath | 'too large' | undefined {
    const start = clockNow();
    const isThorough = !hasChanged && start >= this.nextThoroughAt;
    const path = this.check(this.unchecked, THOROUGH) ?? this.check(state, isThorough ? THOROUGH : GLANCE);
    this.unchecked = undefined;
    if (!isThorough) return path;
    this.nextThoroughAt = start + (clockNow() - start) * REST_FACTOR;
    return path ?? (this.wasComplete ? undefined : 'too large');
  }

  /** Looks at about `budget` values, nearest the root first. Returns the path of one that was mutated. */
  private check(state: unknown, budget: number): PatchPath | undefined {
    const queue: Visit[] =
      typeof state === 'object' && state !== null ? [{ value: state, parent: undefined, key: undefined }] : [];
    let left = budget;
    this.wasComplete = true;
    for (const visit of queue) {
      if (left <= 0) {
        this.wasComplete = false;
        break;
      }
      const now = this.read(visit, queue, left / 2);
      const before = this.contents.get(visit.value);
      if (before?.some((item, index) => index < now.length && !Object.is(item, now[index]))) return pathOf(visit);
      if (!before || now.length > before.length) this.contents.set(visit.value, now);
      left -= now.length / 2 + 1;
    }
    return undefined;
  }

  /** A size, and then keys and values in turn. */
  private read(visit: Visit, queue: Visit[], most: number): unknown[] {
    const { value } = visit;
    const kind = kindOf(value);
    if (kind === 'date') return [Number(value)];
    // Libraries that freeze a state freeze all of it. An instance may change its own fields by design.
    if (!(isCopyable(value, kind) || (kind === 'instance' && !visit.parent)) || Object.isFrozen(value)) return [];
    // Listed once: for a large Record, that is most of the cost of a check.
    const keys = hasFields(kind) ? keysOf(value, kind) : undefined;
    const now: unknown[] = [keys?.length ?? sizeOf(value, kind)];
    for (const [key, child] of entriesOf(value, kind, keys)) {
      if (now.length > 2 * most) {
        this.wasComplete = false;
        break;
      }
      now.push(key, child);
      if (typeof child === 'object' && child !== null) queue.push({ value: child, parent: visit, key });
    }
    return now;
  }
}
