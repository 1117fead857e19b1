import { invertPatch, invertPatches, keyOfSegment } from '../../../store/core/patch';
import { PatchWriter } from '../../../store/core/patch-writer';
import type { PatchPath, PierceSegment } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import type { Log } from '../../core/log/log';
import { PathTracker } from '../../core/log/path-tracker';
import type { Edit } from '../../core/protocol/commands';
import { ABSENT, childAt, valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { hasFields, isContainer, kindOf } from '../../core/values/kind';
import { formatPath } from '../../core/values/path';

export class Conflict extends Error {
  readonly path: PatchPath;
  readonly problem: string;

  constructor(path: PatchPath, problem: string) {
    super(`Conflict at ${formatPath(path)}: ${problem}. Nothing was changed.`);
    this.path = path;
    this.problem = problem;
  }
}

/** Where the place at `path` in one entry's state is in another's. Array items are followed as they shift. */
export function carryPath(log: Log, path: PatchPath, from: number, to: number, isGap: boolean = false): PatchPath {
  const tracker = new PathTracker(log.stateAt(from), path, isGap);
  for (let seq = from + 1; seq <= to; seq++) for (const change of log.at(seq)!.changes) tracker.step(change);
  for (let seq = from; seq > to; seq--)
    for (const change of log.at(seq)!.changes.toReversed()) tracker.step(invertPatch(change));
  if (tracker.isGone) throw new Conflict(path, 'its array item is no longer there');
  return tracker.path;
}

export function parentOf(state: unknown, path: PatchPath): unknown {
  const parent = valueAt(state, path.slice(0, -1));
  const kind = kindOf(parent);
  if (path.length > 0 && (!isContainer(kind) || hasFields(kind) === (typeof path.at(-1) === 'object'))) {
    throw new Conflict(path, 'its parent is no longer there');
  }
  return parent;
}

function withIndex(change: Change, index: number): Change {
  return { ...change, path: [...change.path.slice(0, -1), { pierce: index }] };
}

/** The live state with one entry undone. Each value must still be as that entry left it. */
export function revert(log: Log, seq: number): unknown {
  const writer = new PatchWriter(log.head);
  for (const inverse of invertPatches(log.at(seq)!.changes)) {
    let change = { ...inverse, path: carryPath(log, inverse.path, seq, log.last, inverse.op === 'add') };
    const { op, path, previous } = change;
    const parent = parentOf(writer.peek(), path);
    const current = valueAt(writer.peek(), path);
    if (op === 'add' && Array.isArray(parent)) {
      change = withIndex(change, Math.min(keyOfSegment(path.at(-1)!) as number, parent.length));
    } else if (op === 'add' ? current !== ABSENT : !deepEqual(current, previous)) {
      throw new Conflict(path, `it has changed since #${seq}`);
    }
    writer.apply(change);
  }
  return writer.finish();
}

/** Applies changes that were made to `original` to another state, as making the same update again would. */
export function replay(changes: readonly Change[], original: unknown, state: unknown): unknown {
  const writer = new PatchWriter(state);
  for (let change of changes) {
    const { op, path } = change;
    const parent = parentOf(writer.peek(), path);
    const current = path.length > 0 ? childAt(parent, path.at(-1)!) : writer.peek();
    if (op === 'add' && Array.isArray(parent)) {
      const index = (path.at(-1) as PierceSegment).pierce as number;
      const before = valueAt(original, path.slice(0, -1));
      const wasAppended = Array.isArray(before) && index >= before.length;
      change = withIndex(change, wasAppended ? parent.length : Math.min(index, parent.length));
    } else if (op === 'add') {
      if (current !== ABSENT && kindOf(parent) === 'set') continue;
      if (current !== ABSENT) change = { ...change, op: 'replace' };
    } else if (current === ABSENT) throw new Conflict(path, 'it is no longer there');
    else if (op === 'remove' && Array.isArray(parent) && !deepEqual(current, change.previous)) {
      throw new Conflict(path, 'another item is there now');
    }
    writer.apply(change);
  }
  return writer.finish();
}

/** The changes that make an edit, and the path that they touch. */
export function planEdit(state: unknown, path: PatchPath, edit: Edit): { changes: Change[]; path: PatchPath } {
  const target = valueAt(state, path);
  if (target === ABSENT) throw new Conflict(path, 'it is not in the state that the app shows');
  const add = (container: unknown, at: PatchPath, key: unknown, value: unknown, index?: number): Change => {
    const kind = kindOf(container);
    if (!isContainer(kind)) throw new Conflict(at, 'it cannot hold values');
    const pierce = kind === 'array' ? (container as []).length : kind === 'set' ? value : key;
    const added = [...at, hasFields(kind) ? String(key) : { pierce }];
    if (valueAt(state, added) !== ABSENT) throw new Conflict(added, 'it already exists');
    return { op: 'add', path: added, value, previous: undefined, ...(index !== undefined && { index }) };
  };
  if (edit.op === 'add') {
    const change = add(target, path, edit.key, edit.value);
    return { changes: [change], path: change.path };
  }
  const parent = path.length > 0 ? parentOf(state, path) : undefined;
  const removal: Change = { op: 'remove', path, value: undefined, previous: target };
  if (edit.op === 'remove') return { changes: [removal], path };
  if (kindOf(parent) !== 'set') return { changes: [{ ...removal, op: 'replace', value: edit.value }], path };
  const index = [...(parent as Set<unknown>)].indexOf(target);
  return { changes: [removal, add(parent, path.slice(0, -1), undefined, edit.value, index)], path };
}
