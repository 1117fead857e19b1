import type { PatchPath } from '../../store/patch';
import { UserData } from '../codec/encoder';
import { isHidden, type Redaction } from '../codec/redaction';
import type { Change } from '../diff/diff';
import type { Entry } from '../history/entry';
import { LIMITS } from '../limits';

/**
 * A feed and a session file are both a series of records: one `{ first, state }`, which is the state before entry
 * `first`, and then any number of `{ entries }`. Old values are left out, since the reader has them already.
 */
export function snapshotRecord(state: unknown, first: number, redaction?: Redaction): object {
  return { first, state: new UserData(state, 'state', redaction?.root) };
}

export function entriesRecord(entries: readonly Entry[], redaction?: Redaction): object {
  return { entries: entries.map((entry) => entryFields(entry, redaction)) };
}

function entryFields({ seq, time, label, changes, details }: Entry, redaction: Redaction | undefined): object {
  const fields: Record<string, unknown> = { seq, time, changes: changeRecords(changes, redaction) };
  if (details?.origin === 'filtered') return { ...fields, label: 'Filtered action', origin: details.origin };
  if (label !== undefined) fields.label = (redaction?.censor(label) ?? label).slice(0, LIMITS.label);
  if (!details) return fields;
  if (details.origin) fields.origin = details.origin;
  if (details.from !== undefined) fields.from = details.from;
  if (details.stack) fields.stack = details.stack;
  if (details.action !== undefined) fields.action = new UserData(details.action, 'action');
  if (details.replaced) {
    fields.replaced = details.replaced.map((path) => pathFields(path.slice(0, redaction?.follow(path).length)));
  }
  return fields;
}

export function changeRecords(changes: readonly Change[], redaction?: Redaction): object[] {
  return changes.map((change) => changeFields(change, redaction));
}

function changeFields({ op, path, value, index, move, atomic }: Change, redaction: Redaction | undefined): object {
  const { rule, length } = redaction?.follow(path) ?? { rule: undefined, length: path.length };
  if (isHidden(rule) && length < path.length) {
    return { op: 'replace', path: pathFields(path.slice(0, length)), value: new UserData(undefined, 'state', rule) };
  }
  const fields: Record<string, unknown> = { op, path: pathFields(path) };
  if (op === 'replace' || (op === 'add' && move === undefined)) fields.value = new UserData(value, 'state', rule);
  if (index !== undefined) fields.index = index;
  if (move !== undefined) fields.move = move;
  if (atomic) fields.atomic = true;
  return fields;
}

/** A pierce step is written as an array of its one key. */
function pathFields(path: PatchPath): unknown[] {
  return path.map((segment) => (typeof segment === 'object' ? [keyField(segment.pierce)] : keyField(segment)));
}

function keyField(key: unknown): unknown {
  return typeof key === 'number' ? key : new UserData(key, 'key');
}
