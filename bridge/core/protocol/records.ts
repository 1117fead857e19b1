import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/types/patch';
import { UserData } from '../codec/encoder';
import { SentTexts } from '../codec/ids';
import type { Redaction } from '../codec/redaction';
import { cut } from '../cut';
import type { Change } from '../diff/diff';
import { LIMITS } from '../limits';
import type { Entry } from '../log/entry';
import type { Log } from '../log/log';
import type { Note } from '../log/notes';
import { withCleanTexts } from '../log/page-events';
import { valueAt, viewOf } from '../values/children';
import type { ItemKeys } from '../values/item-keys';

/**
 * A feed and a session file are both a series of records: one `{ first, state }`, which is the state before entry
 * `first`, and then any number of `{ entries, notes? }`. Old values are left out, since the reader has them already.
 */
export function snapshotRecord(state: unknown, first: number, itemKeys: ItemKeys, redaction?: Redaction): object {
  return { first, state: new UserData(state, 'state', redaction?.root), ...(itemKeys.length > 0 && { itemKeys }) };
}

/** With a redaction, `log` holds the entries. */
export function entriesRecord(entries: readonly Entry[], redaction?: Redaction, sent?: SentTexts, log?: Log): object {
  return { entries: entries.map((entry) => entryFields(entry, redaction?.ifNeeded, sent, log)) };
}

const ENTRIES_PER_RECORD = 1_000;

/** Records for the state before the first of `entries`, and then for all of them. */
export function* recordsOf(
  base: unknown,
  entries: readonly Entry[],
  itemKeys: ItemKeys = [],
  notes: readonly Note[] = [],
  redaction?: Redaction,
): Generator<object> {
  yield snapshotRecord(base, entries[0]!.seq, itemKeys, redaction);
  const stacks = new SentTexts();
  for (let start = 0; start < entries.length; start += ENTRIES_PER_RECORD)
    yield entriesRecord(entries.slice(start, start + ENTRIES_PER_RECORD), redaction, stacks);
  for (let start = 0; start < notes.length; start += ENTRIES_PER_RECORD)
    yield { entries: [], notes: notes.slice(start, start + ENTRIES_PER_RECORD) };
}

const MAX_NAME = 60;

/** Makes a note's texts fit to leave the page. They are cut last, so that no secret is cut in two. */
export function noteFields(note: Note, censor: (text: string) => string): Note {
  const clean = (text: string, most: number = LIMITS.label): string => cut(censor(text), most);
  if (note.kind === 'page') return { ...note, event: withCleanTexts(note.event, clean) };
  // What `redact` hides is not in the entry after all.
  if (note.kind === 'typed') return { ...note, texts: note.texts.filter((text) => censor(text) === text) };
  if (note.kind === 'event') return { ...note, name: clean(note.name, MAX_NAME) };
  if (note.kind === 'reply') return { ...note, address: clean(note.address) };
  if (note.kind === 'parent' && note.parent)
    return { ...note, parent: { ...note.parent, store: censor(note.parent.store) } };
  if (note.kind !== 'rule') return note;
  return { ...note, issues: note.issues.map(({ path, message }) => ({ path: clean(path), message: clean(message) })) };
}

function entryFields(
  { seq, time, label, changes, details }: Entry,
  redaction: Redaction | undefined,
  sent: SentTexts | undefined,
  log: Log | undefined,
): object {
  const censor = (text: string): string => redaction?.censor(text) ?? text;
  const masking = redaction && { redaction, states: () => log?.statesAt(seq - 1, seq) ?? [] };
  const fields: Record<string, unknown> = {
    seq,
    time,
    changes: changes.map((change) => changeFields(change, masking)),
  };
  if (details?.origin === 'filtered') return { ...fields, label: 'Filtered action', origin: details.origin };
  if (label !== undefined) fields.label = censor(label).slice(0, LIMITS.label);
  if (!details) return fields;
  if (details.origin) fields.origin = details.origin;
  if (details.from !== undefined) fields.from = details.from;
  if (details.echoes) fields.echoes = details.echoes;
  if (details.ranInPast) fields.ranInPast = true;
  if (details.visit) fields.visit = details.visit;
  if (details.stack) fields.stack = sent?.share(censor(details.stack)) ?? censor(details.stack);
  if (details.untraced) fields.untraced = details.untraced;
  if (details.error !== undefined) fields.error = censor(details.error).slice(0, LIMITS.label);
  if (details.errorStack) fields.errorStack = censor(details.errorStack);
  if (details.equal) fields.equal = details.equal;
  if (details.action !== undefined) fields.action = new UserData(details.action, 'action');
  if (details.replaced) {
    fields.replaced = details.replaced.map((path) => pathFields(redaction?.cut(path) ?? path, masking));
  }
  return fields;
}

interface Masking {
  readonly redaction: Redaction;
  /** Those that the paths lead through. Asked for only if a step is a secret number. */
  readonly states: () => readonly unknown[];
}

export function changeRecords(
  changes: readonly Change[],
  redaction: Redaction | undefined,
  states: readonly unknown[],
): object[] {
  const masking = redaction?.ifNeeded && { redaction, states: () => states };
  return changes.map((change) => changeFields(change, masking));
}

function changeFields({ op, path, value, index, move, atomic }: Change, masking: Masking | undefined): object {
  const { rule, length = path.length, isMember } = masking?.redaction.follow(path) ?? {};
  const steps = pathFields(path.slice(0, length), masking);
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
function pathFields(path: PatchPath, masking: Masking | undefined): unknown[] {
  // An index that happens to equal a secret is no copy of it.
  const isSecretKey = (key: number, depth: number): boolean =>
    masking?.redaction.secrets.isIn(key) === true &&
    !masking.states().some((state) => Array.isArray(viewOf(valueAt(state, path.slice(0, depth)))));
  return path.map((segment, depth) => {
    const key = keyOfSegment(segment);
    const field = typeof key === 'number' && !isSecretKey(key, depth) ? key : new UserData(key, 'key');
    return typeof segment === 'object' ? [field] : field;
  });
}
