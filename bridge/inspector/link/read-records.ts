import type { PatchWriter } from '../../../store/core/patch-writer';
import type { PatchPath, PathSegment } from '../../../store/vanilla';
import { sharedObjects } from '../../core/codec/decoder';
import { DecodeError } from '../../core/codec/tokens';
import type { Change } from '../../core/diff/diff';
import { LIMITS } from '../../core/limits';
import { ORIGINS, UNTRACED_REASONS, VISIT_KINDS, type Entry, type EntryDetails } from '../../core/log/entry';
import { childAt } from '../../core/values/children';
import { isSurelyEqual } from '../../core/values/equal';
import { isContainer, kindOf } from '../../core/values/kind';
import { formatPath } from '../../core/values/path';

// Checked by hand rather than by a schema: this runs for every change, and must refuse shared structure.

type Fields = Readonly<Record<string, unknown>>;

function demand(condition: unknown, what: string): asserts condition {
  if (!condition) throw new DecodeError(what);
}

/** Structure that is referenced twice could make a small record take for ever to read. */
export function readFields(value: unknown, what: string): Fields {
  demand(kindOf(value) === 'object' && !sharedObjects.has(value as object), `${what} must be an object`);
  return value as Fields;
}

export function readList(value: unknown, what: string): readonly unknown[] {
  demand(Array.isArray(value) && !sharedObjects.has(value), `${what} must be a list`);
  demand(!value.includes(undefined), `${what} has a gap`);
  return value;
}

export function readCount(value: unknown, what: string): number {
  demand(Number.isSafeInteger(value) && (value as number) >= 0, `${what} must be a whole number`);
  return value as number;
}

function readText(value: unknown, what: string, most: number): string {
  demand(typeof value === 'string', `${what} must be text`);
  return value.slice(0, most);
}

function readSegment(segment: unknown): PathSegment {
  if (Array.isArray(segment) && segment.length === 1) return { pierce: segment[0] };
  if (typeof segment === 'number') return String(segment);
  demand(typeof segment === 'string' || typeof segment === 'symbol', 'a path has a malformed step');
  return segment;
}

function readPath(value: unknown): PatchPath {
  return readList(value, 'a path').map(readSegment);
}

/** A change below a stand-in, such as a truncated branch, shows as a change of the stand-in itself. */
function findStandIn(state: unknown, path: PatchPath): Change | undefined {
  let value = state;
  for (let depth = 0; depth < path.length; depth++) {
    const kind = kindOf(value);
    if (kind === 'placeholder') return { op: 'replace', path: path.slice(0, depth), value, previous: value };
    if (!isContainer(kind)) throw new DecodeError(`the change at ${formatPath(path)} does not fit the state`);
    value = childAt(value, path[depth]!);
  }
  return undefined;
}

/** Applies the changes as it reads them, which is how it learns their old values. */
export function readChanges(list: unknown, writer: PatchWriter): Change[] {
  let moving: Map<number, unknown> | undefined;
  return readList(list, 'the changes').map((item) => {
    const { op, path: steps, value, index, move, atomic } = readFields(item, 'a change');
    demand(op === 'add' || op === 'replace' || op === 'remove', 'a change has an unknown operation');
    const path = readPath(steps);
    demand(path.length > 0 || op === 'replace', 'the whole state can only be replaced');
    const hidden = findStandIn(writer.peek(), path);
    if (hidden) return hidden;
    const change: { -readonly [K in keyof Change]: Change[K] } = { op, path, value, previous: undefined };
    if (index !== undefined) change.index = readCount(index, 'an index');
    if (atomic === true) change.atomic = true;
    if (move !== undefined) change.move = readCount(move, 'a move');
    if (change.move !== undefined && op === 'add') {
      demand(moving?.has(change.move), 'an item is moved from nowhere');
      change.value = moving!.get(change.move);
    }
    change.previous = writer.apply(change);
    if (change.move !== undefined && op === 'remove') (moving ??= new Map()).set(change.move, change.previous);
    return change;
  });
}

const MAX_STACK = 50_000;
const MAX_SHARED = 1_000;

/** Most entries have nothing but a call site, and many have the same one. */
const sharedDetails = new Map<string, EntryDetails>();

function readCallSite({ stack, untraced }: Fields): EntryDetails | undefined {
  const reason = UNTRACED_REASONS.find((name) => name === untraced);
  const text = stack === undefined ? reason : readText(stack, 'a stack', MAX_STACK);
  if (text === undefined) return undefined;
  const key = stack === undefined ? `\0${text}` : text;
  if (!sharedDetails.has(key)) {
    if (sharedDetails.size === MAX_SHARED) sharedDetails.clear();
    sharedDetails.set(key, stack === undefined ? { untraced: reason! } : { stack: text });
  }
  return sharedDetails.get(key);
}

function readDetails(fields: Fields, equalSwaps: number): EntryDetails | undefined {
  const { origin, from, echoes, visit, replaced, action, error, errorStack } = fields;
  const equal = equalSwaps + (fields.equal === undefined ? 0 : readCount(fields.equal, 'the equal values'));
  const callSite = readCallSite(fields);
  if (equal === 0 && [origin, from, visit, replaced, action, error].every((field) => field === undefined))
    return callSite;
  const knownOrigin = ORIGINS.find((name) => name === origin);
  const knownVisit = VISIT_KINDS.find((name) => name === visit);
  return {
    ...callSite,
    ...(knownVisit && { visit: knownVisit }),
    ...(fields.ranInPast === true && { ranInPast: true }),
    ...(echoes !== undefined && { echoes: readCount(echoes, 'the echoes') }),
    ...(knownOrigin && { origin: knownOrigin }),
    ...(from !== undefined && { from: readCount(from, 'the entry continued from') }),
    ...(replaced !== undefined && { replaced: readList(replaced, 'the replaced paths').map(readPath) }),
    ...(action !== undefined && { action }),
    ...(error !== undefined && { error: readText(error, 'an error', 2 * LIMITS.label) }),
    ...(errorStack !== undefined && { errorStack: readText(errorStack, 'a stack', MAX_STACK) }),
    ...(equal > 0 && { equal }),
  };
}

/** A new Date, Decimal or other object with the same contents. The page keeps such a change, to restore the very object. */
function swapsEqual({ op, path, value, previous }: Change): boolean {
  const isObject = typeof value === 'object' && value !== previous;
  return op === 'replace' && isObject && path.length > 0 && isSurelyEqual(previous, value);
}

export function readEntry(item: unknown, seq: number, writer: PatchWriter): Entry {
  const fields = readFields(item, 'an entry');
  demand(fields.seq === seq, `entry #${seq} is missing`);
  const { time, label } = fields;
  demand(typeof time === 'number' && Math.abs(time) < 8e15, `entry #${seq} has no valid time`);
  const applied = readChanges(fields.changes, writer);
  const changes = applied.some(swapsEqual) ? applied.filter((change) => !swapsEqual(change)) : applied;
  return {
    seq,
    time,
    label: label === undefined ? label : readText(label, 'a label', LIMITS.label),
    changes,
    details: readDetails(fields, applied.length - changes.length),
  };
}

export function readItemKeys(value: unknown): string[] {
  return value === undefined
    ? []
    : readList(value, 'the item keys').map((key) => readText(key, 'an item key', LIMITS.label));
}
