import { isObject } from '../core/classify';
import { ABSENT } from '../core/step';
import type { PathSegment } from '../types/patch';
import { encode, isPlain, type Classes } from './codec';

export interface Conflict {
  readonly path: readonly PathSegment[];
  /** The value that gave way. */
  readonly value: unknown;
  readonly isStoredKept: boolean;
}

type Entries = Map<unknown, unknown>;

/** The parts of a value that are told apart by a key. A collection with objects for keys is taken whole. */
function entriesOf(value: unknown): Entries | undefined {
  if (isPlain(value)) return new Map(Object.entries(value));
  if (!(value instanceof Map || value instanceof Set) || [...value.keys()].some(isObject)) return;
  return new Map((value as Entries).entries());
}

const kindOf = (value: unknown): unknown => (value instanceof Map ? Map : value instanceof Set ? Set : Object);
const read = (entries: Entries, key: unknown): unknown => (entries.has(key) ? entries.get(key) : ABSENT);
const hasSameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]));

/**
 * Joins the changes that this tab (`local`) and the storage (`stored`) have each made to `base`. Whatever equals a
 * local value keeps that value's identity, so that only what differs renders again.
 */
export function reconcile(
  sides: readonly [base: unknown, local: unknown, stored: unknown],
  classes: Classes,
): { value: unknown; conflicts: Conflict[] } {
  const conflicts: Conflict[] = [];

  function isEqual(a: unknown, b: unknown): boolean {
    if (Object.is(a, b) || !isObject(a) || !isObject(b)) return Object.is(a, b);
    try {
      return JSON.stringify(encode(a, classes)) === JSON.stringify(encode(b, classes));
    } catch {
      // What cannot be saved differs from all that was.
      return false;
    }
  }

  /** A tail that `list` has gained too counts once. */
  function withTail(base: readonly unknown[], list: readonly unknown[], tail: readonly unknown[]): readonly unknown[] {
    const copiesIn = (items: readonly unknown[]): number => items.filter((item) => isEqual(item, tail[0])).length;
    return isEqual(list.slice(-tail.length), tail) && copiesIn(list) > copiesIn(base) ? list : list.concat(tail);
  }

  function joinEntries(base: Entries, local: Entries, stored: Entries, kind: unknown, path: PathSegment[]): Entries {
    const joined: Entries = new Map();
    for (const key of new Set([...stored.keys(), ...local.keys()])) {
      const segment = kind === Object ? (key as string) : { pierce: key };
      const value = join(read(base, key), read(local, key), read(stored, key), [...path, segment]);
      if (value !== ABSENT) joined.set(key, value);
    }
    return joined;
  }

  function join(base: unknown, local: unknown, stored: unknown, path: PathSegment[]): unknown {
    if (Object.is(local, stored)) return local;
    const kind = kindOf(local);
    const [before, mine, theirs] = [base, local, stored].map((side) =>
      kindOf(side) === kind ? entriesOf(side) : undefined,
    );
    const isUntouched = Object.is(base, local);
    const mayTear = (side: Entries): boolean => kind === Object && isReshaped(before!, side, path.length === 0);
    if (before && mine && theirs && (isUntouched || ![mine, theirs].some(mayTear))) {
      const joined = joinEntries(before, mine, theirs, kind, path);
      if (hasSameItems([...joined].flat(), [...mine].flat())) return local;
      if (kind === Object) return Object.fromEntries(joined as Map<string, unknown>);
      return kind === Map ? joined : new Set(joined.keys());
    }
    if (isUntouched && Array.isArray(local) && Array.isArray(stored)) {
      const joined = stored.map((item, at) => join(local[at], local[at], item, path));
      return hasSameItems(joined, local) ? local : joined;
    }
    if (isEqual(local, stored) || (!isUntouched && isEqual(base, stored))) return local;
    if (isUntouched || isEqual(base, local)) return stored;
    if (Array.isArray(base) && Array.isArray(local) && Array.isArray(stored)) {
      if (hasSameItems(base, local.slice(0, base.length))) return withTail(base, stored, local.slice(base.length));
      if (isEqual(base, stored.slice(0, base.length))) return withTail(base, local, stored.slice(base.length));
    }
    // A later write takes the place of a simple value, as it would in one tab. More than that is never overwritten.
    const isStoredKept = [local, stored].some((side) => isObject(side) && !(side instanceof Date));
    const value = isStoredKept ? local : stored;
    conflicts.push({ path, value: value === ABSENT ? undefined : value, isStoredKept });
    return isStoredKept ? stored : local;
  }

  return { value: join(...sides, []), conflicts };
}

/** Names that tell a union's members apart, and those that often do. */
const TAG = /^_*(kind|type|tag|typename)$/;
const LIKELY_TAG = /^(status|state|mode|step|phase|ok|success)$/;

/** Whether a side looks like another member of a union, which a join could tear. Values alone do not say for sure. */
function isReshaped(before: Entries, side: Entries, isRoot: boolean): boolean {
  const flipped = [...side].flatMap(([key, value]) =>
    before.has(key) && /string|boolean/.test(typeof value) && !Object.is(value, before.get(key)) ? String(key) : [],
  );
  if ([...before.keys()].some((key) => !side.has(key))) return flipped.length > 0;
  // A conflict at the root would cost all of one side's changes.
  return !isRoot && flipped.some((key) => TAG.test(key) || (side.size > before.size && LIKELY_TAG.test(key)));
}
