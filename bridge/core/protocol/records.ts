import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/types/patch';
import { UserData } from '../codec/encoder';
import type { SentTexts } from '../codec/ids';
import type { Redaction } from '../codec/redaction';
import { cut } from '../cut';
import type { Change } from '../diff/diff';
import { LIMITS } from '../limits';
import type { Entry } from '../log/entry';
import type { Note } from '../log/notes';
import type { ItemKeys } from '../values/item-keys';

/**
 * A feed and a session file are both a series of records: one `{ first, state }`, which is the state before entry
 * `first`, and then any number of `{ entries, notes? }`. Old values are left out, since the reader has them already.
 */
export function snapshotRecord(state: unknown, first: number, itemKeys: ItemKeys, redaction?: Redaction): object {
  return { first, state: new UserData(state, 'state', redaction?.root), ...(itemKeys.length > 0 && { itemKeys }) };
}

export function entriesRecord(entries: readonly Entry[], redaction?: Redaction, sent?: SentTexts): object {
  return { entries: entries.map((entry) => entryFields(entry, redaction, sent)) };
}

const MAX_NAME = 60;

/** Makes a note's texts fit to leave the page. They are cut last, so that no secret is cut in two. */
export function noteFields(note: Note, censor: (text: string) => string): Note {
  const clean = (text: string, most: number = LIMITS.label): string => cut(censor(text), most);
  if (note.kind === 'event') return { ...note, name: clean(note.name, MAX_NAME) };
  if (note.kind === 'reply') return { ...note, address: clean(note.address) };
  if (note.kind !== 'rule') return note;
  return { ...note, issues: note.issues.map(({ path, message }) => ({ path: clean(path), message: clean(message) })) };
}

function entryFields(
  { seq, time, label, changes, details }: Entry,
  redaction: Redaction | undefined,
  sent: SentTexts | undefined,
): object {
  const fields: Record<string, unknown> = { seq, time, changes: changeRecords(changes, redaction) };
  if (details?.origin === 'filtered') return { ...fields, label: 'Filtered action', origin: details.origin };
  if (label !== undefined) fields.label = (redaction?.censor(label) ?? label).slice(0, LIMITS.label);
  if (!details) return fields;
  if (details.origin) fields.origin = details.origin;
  if (details.from !== undefined) fields.from = details.from;
  if (details.echoes) fields.echoes = details.echoes;
  if (details.ranInPast) fields.ranInPast = true;
  if (details.visit) fields.visit = details.visit;
  if (details.stack) fields.stack = sent?.share(details.stack) ?? details.stack;
  if (details.untraced) fields.untraced = details.untraced;
  if (details.error !== undefined) fields.error = redaction?.censor(details.error) ?? details.error;
  if (details.errorStack) fields.errorStack = details.errorStack;
  if (details.equal) fields.equal = details.equal;
  if (details.action !== undefined) fields.action = new UserData(details.action, 'action');
  if (details.replaced) {
    fields.replaced = details.replaced.map((path) => pathFields(redaction?.cut(path) ?? path));
  }
  return fields;
}

export function changeRecords(changes: readonly Change[], redaction?: Redaction): object[] {
  return changes.map((change) => changeFields(change, redaction));
}

function changeFields({ op, path, value, index, move, atomic }: Change, redaction: Redaction | undefined): object {
  const { rule, length = path.length, isMember } = redaction?.follow(path) ?? {};
  const steps = pathFields(path.slice(0, length));
  if (isMember) steps[length - 1] = [new UserData(keyOfSegment(path[length - 1]!), 'key', rule)];
  if (length < path.length) return { op: 'replace', path: steps, value: new UserData(undefined, 'state', rule) };
  const fields: Record<string, unknown> = { op, path: steps };
  if (op === 'replace' || (op === 'add' && move === undefined))
    fields.value = new UserData(value, isMember ? 'key' : 'state', rule);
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
