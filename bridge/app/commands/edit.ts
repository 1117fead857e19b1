import { applyPatches } from '../../../store/core/apply-patches';
import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import type { Log } from '../../core/log/log';
import { PathTracker } from '../../core/log/path-tracker';
import type { Edit } from '../../core/protocol/commands';
import { ABSENT, valueAt, viewOf } from '../../core/values/children';
import { refill } from '../../core/values/immutable';
import { hasFields, isContainer, kindOf } from '../../core/values/kind';
import { Conflict } from './conflict';

/** Where the place at `path` in one entry's state is in another's. */
export function carryPath(log: Log, path: PatchPath, from: number, to: number): PatchPath {
  const carried = PathTracker.at(log, from, path).travel(log, from, to).path;
  if (!carried) throw new Conflict(path, 'its item is no longer there');
  return carried;
}

/** The same for a place where something is to be added. In a list, that is after the nearest item that is left. */
export function carryGap(log: Log, path: PatchPath, from: number, to: number): PatchPath {
  const listPath = path.slice(0, -1);
  const list = valueAt(log.stateAt(from), listPath);
  if (!Array.isArray(list)) return carryPath(log, path, from, to);
  for (let pierce = Math.min(keyOfSegment(path.at(-1)!) as number, list.length) - 1; pierce >= 0; pierce--) {
    const neighbour = PathTracker.at(log, from, [...listPath, { pierce }]).travel(log, from, to).path;
    if (neighbour) return [...neighbour.slice(0, -1), { pierce: (keyOfSegment(neighbour.at(-1)!) as number) + 1 }];
  }
  return [...carryPath(log, listPath, from, to), { pierce: 0 }];
}

export function parentOf(state: unknown, path: PatchPath): unknown {
  const parent = viewOf(valueAt(state, path.slice(0, -1)));
  const kind = kindOf(parent);
  if (path.length > 0 && (!isContainer(kind) || hasFields(kind) === (typeof path.at(-1) === 'object'))) {
    throw new Conflict(path, 'its parent is no longer there');
  }
  return parent;
}

/** The changes that make an edit, and the path that they touch. */
function planEdit(state: unknown, path: PatchPath, edit: Edit): { changes: Change[]; path: PatchPath } {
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
    const change = add(viewOf(target), path, edit.key, edit.value);
    return { changes: [change], path: change.path };
  }
  const parent = path.length > 0 ? parentOf(state, path) : undefined;
  const removal: Change = { op: 'remove', path, value: undefined, previous: target };
  if (edit.op === 'remove') return { changes: [removal], path };
  if (kindOf(parent) !== 'set') return { changes: [{ ...removal, op: 'replace', value: edit.value }], path };
  const index = [...(parent as Set<unknown>)].indexOf(target);
  return { changes: [removal, add(parent, path.slice(0, -1), undefined, edit.value, index)], path };
}

/** A library's collection cannot be patched. It is filled anew from a patched copy of its contents. */
function applyChange(state: unknown, change: Change): unknown {
  const { path } = change;
  for (let depth = 0; depth < path.length; depth++) {
    const held = valueAt(state, path.slice(0, depth));
    const view = viewOf(held);
    if (view === held) continue;
    const value = refill(held as object, applyChange(view, { ...change, path: path.slice(depth) }) as object);
    return applyPatches(state, [{ op: 'replace', path: path.slice(0, depth), value, previous: held }]);
  }
  return applyPatches(state, [change]);
}

/** The state after an edit, and the path that it touched. */
export function makeEdit(state: unknown, place: PatchPath, edit: Edit): { state: unknown; path: PatchPath } {
  const { changes, path } = planEdit(state, place, edit);
  return { state: changes.reduce(applyChange, state), path };
}
