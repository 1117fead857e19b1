import type { Initial, UpdateOrUpdater } from '../types/arguments';
import type { AtomicGuard, AtomicGuards } from '../types/atomics';
import type { DeepReadonlyObject } from '../types/deep-readonly';
import type { PatchListener, ReadonlyStore, Unsubscribe } from '../types/store';
import type { StrictArgument } from '../types/strict-argument';
import { isInstanceOverPlain, isObject, isPlain, tagOf, type Kind } from './classify';
import { droppedFields } from './development';
import { MergeWrongTargetError } from './errors';
import { pathOf, STRICT, type Step, type StrictCheck } from './step';
import { Store } from './store';

/** The atomics that every compiler knows of. A plain update meets one only where the type is `any`. */
const WELL_KNOWN = /t (Array|Map|Set|Date|RegExp)]/;

function hasMethods(prototype: object): boolean {
  const above = Object.getPrototypeOf(prototype) as object | null;
  return !!above && (Reflect.ownKeys(prototype).some((key) => key !== 'constructor') || hasMethods(above));
}

/** To the compiler, a class or a platform type looks like a plain object. These are the mistakes that it cannot see. */
function check(step: Step, kind: Kind, target: Kind): boolean {
  const { current, update } = step;
  if (!isObject(current)) return false;
  if (isPlain(kind)) {
    if (WELL_KNOWN.test(tagOf(current))) return false;
    throw new MergeWrongTargetError('cannot merge into an atomic value; write replace(whole)', pathOf(step));
  }
  if (!isInstanceOverPlain(update, kind, target)) return false;
  if (!hasMethods(kind as object)) return true;
  const dropped = droppedFields(step);
  if (dropped.length === 0) return false;
  throw new MergeWrongTargetError(
    `an instance would drop ${dropped.join(', ')}; spread it, or write replace(instance)`,
    pathOf(step),
  );
}

/** `Store`, with another type for `setState`. It is no subtype, or a function that takes a `Store` could break it. */
interface StrictMethods<T, G> extends ReadonlyStore<T> {
  /** Merges an update, or an updater's result, into the state. An updater that returns nothing changes nothing. */
  setState<U extends UpdateOrUpdater<T, G>>(update: StrictArgument<U, T, G>, label?: string): DeepReadonlyObject<T>;
  /** Sets the whole state, with no merge. */
  replaceState(state: T | DeepReadonlyObject<T>, label?: string): DeepReadonlyObject<T>;
  /** Makes one change of all the writes in `run`. If `run` throws, they are all undone. */
  batch(run: () => void, label?: string): DeepReadonlyObject<T>;
  /** Hears each change as patches, before the plain subscribers do. */
  subscribePatches(listener: PatchListener<T>): Unsubscribe;
}

const Retyped = Store as unknown as new <T, G>(state: unknown, atomicGuards: unknown) => StrictMethods<T, G>;

/** A store whose updates cannot break the type `T`. An object that may be absent takes `replace` or `within`. */
export class StrictStore<T, G = readonly AtomicGuard[]> extends Retyped<T, G> {
  declare readonly [STRICT]: StrictCheck;

  constructor(state: Initial<T>, atomicGuards?: AtomicGuards<G>) {
    super(state, atomicGuards);
    this[STRICT] = check;
  }
}

/** Curried, so that `T` can be written while the guards' types are inferred. */
export function createStrictStore<T>(
  state: Initial<T>,
): <G extends readonly AtomicGuard[] = readonly AtomicGuard[]>(atomicGuards?: G) => StrictStore<T, G> {
  return <G>(atomicGuards?: G) => new StrictStore<T, G>(state, atomicGuards as AtomicGuards<G>);
}
