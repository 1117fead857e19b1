import { keyOfSegment } from '../../../store/core/patch';
import type { PathSegment } from '../../../store/vanilla';
import { startsMove, type Change } from '../../core/diff/diff';
import { kindOf } from '../../core/values/kind';
import { countChanges } from '../text/entry-text';

/** Stands in a pattern for any item of a list, and for any key of a Record. */
export const ANY: PathSegment = { pierce: Symbol('any') };

export type Pattern = readonly PathSegment[];

export type Verb = 'added' | 'removed' | 'moved' | 'changed';

export type OutlineNode =
  | { readonly type: 'change'; readonly count: 1; readonly change: Change }
  /** Changes that do the same at one place of many items. */
  | {
      readonly type: 'group';
      readonly count: number;
      readonly pattern: Pattern;
      readonly verb: Verb;
      readonly changes: readonly Change[];
      /** They all set the same value. */
      readonly isUniform: boolean;
    }
  | {
      readonly type: 'branch';
      readonly count: number;
      readonly pattern: Pattern;
      readonly children: readonly OutlineNode[];
    };

/** Up to this many changes are best read one by one. */
export const MAX_UNGROUPED = 12;
const MIN_GROUP = 3;
const MAX_NAMED_ITEMS = 3;
const MAX_NAMED_FIELDS = 12;
const MAX_UNFOLDED_ROWS = 4;
const MAX_DEPTH = 50;
/** Among more different values than this, only one of another type stands out. */
const MAX_VALUES = 8;
const MAX_ODD = 3;

function verbOf({ op, move }: Change): Verb {
  return move !== undefined ? 'moved' : op === 'add' ? 'added' : op === 'remove' ? 'removed' : 'changed';
}

/** Undefined as soon as there are more than `most` parts. */
function split<Key>(
  changes: readonly Change[],
  keyOf: (change: Change) => Key,
  most: number,
): Map<Key, readonly Change[]> | undefined {
  const [first] = changes;
  const firstKey = first && keyOf(first);
  // Most often all are alike, and then no list need be made.
  const alike = changes.findIndex((change) => keyOf(change) !== firstKey);
  const parts = new Map<Key, readonly Change[]>(first && [[firstKey!, alike < 0 ? changes : changes.slice(0, alike)]]);
  for (let index = alike; index >= 0 && index < changes.length; index++) {
    const change = changes[index]!;
    const key = keyOf(change);
    const part = parts.get(key) as Change[] | undefined;
    if (part) part.push(change);
    else if (parts.set(key, [change]).size > most) return undefined;
  }
  return parts.size > most ? undefined : parts;
}

function typeOf(value: unknown): string {
  if (typeof value === 'number') return Number.isFinite(value) ? 'number' : 'not finite';
  return value === null || value === '' ? String(value) : typeof value === 'object' ? kindOf(value) : typeof value;
}

const single = (change: Change): OutlineNode => ({ type: 'change', count: 1, change });

/** Takes out the few changes whose new value is unlike all the others. */
function groupAlike(changes: readonly Change[], pattern: Pattern, verb: Verb): OutlineNode[] {
  if (changes.length < MIN_GROUP) return changes.map(single);
  const values = verb === 'changed' ? split(changes, ({ value }) => value, MAX_VALUES) : undefined;
  const hasOdd = verb === 'changed' && changes.length > 10 * MAX_ODD;
  const classes = hasOdd
    ? [...(values ?? split(changes, ({ value }) => typeOf(value), Infinity)!).values()]
    : [changes];
  const odd = hasOdd ? classes.filter((alike) => alike.length <= MAX_ODD).flat() : [];
  const rest = classes.filter((alike) => !hasOdd || alike.length > MAX_ODD);
  const usual =
    rest.length === 1 ? rest[0]! : odd.length === 0 ? changes : changes.filter((change) => !odd.includes(change));
  const isUniform = values !== undefined && (hasOdd ? rest.length : values.size) === 1;
  const group = { type: 'group', count: usual.length, pattern, verb, changes: usual, isUniform } as const;
  return [...odd.map(single), ...(usual.length > 0 ? [group] : [])];
}

function outlineAt(changes: readonly Change[], pattern: Pattern): OutlineNode[] {
  if (changes.length < MIN_GROUP) return changes.map(single);
  const depth = pattern.length;
  const sides = split(changes, ({ path }) => path.length === depth || depth === MAX_DEPTH, 2)!;
  const [own = [], below = []] = [sides.get(true), sides.get(false)];
  const nodes = [...split(own, verbOf, Infinity)!].flatMap(([verb, alike]) => groupAlike(alike, pattern, verb));
  if (below.length > 0) {
    const isList = typeof below[0]!.path[depth] === 'object';
    // Below a wildcard, the same index in different lists has nothing in common.
    const most = isList ? (pattern.includes(ANY) ? 0 : MAX_NAMED_ITEMS) : MAX_NAMED_FIELDS;
    const parts = split(below, ({ path }) => keyOfSegment(path[depth]!), most);
    const isSameIndex = isList && below.length >= MIN_GROUP && below.every(({ path }) => path.length === depth + 1);
    if (!parts || isSameIndex) nodes.push(...outlineAt(below, [...pattern, ANY]));
    else for (const part of parts.values()) nodes.push(...outlineAt(part, [...pattern, part[0]!.path[depth]!]));
  }
  nodes.sort((a, b) => a.count - b.count);
  const isFolded = nodes.length > MAX_UNFOLDED_ROWS && depth > 0 && pattern.at(-1) !== ANY;
  return isFolded ? [{ type: 'branch', count: changes.length, pattern, children: nodes }] : nodes;
}

/** An overview of many changes. What is rare comes first, so that one odd change is not lost among thousands. */
export function outlineOf(changes: readonly Change[]): OutlineNode[] {
  const hasMoves = countChanges(changes) < changes.length;
  return outlineAt(hasMoves ? changes.filter((change) => !startsMove(change)) : changes, []);
}
