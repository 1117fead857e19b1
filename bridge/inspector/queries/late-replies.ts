import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { startsWith } from '../../core/values/path';
import type { PatchPath } from '../../../store/vanilla';
import type { NoteIndex } from '../link/note-index';
import { Overlaps } from './overlaps';

/** An entry whose reply overwrote what the reply to a later request had written. */
export interface LateReply {
  readonly seq: number;
  /** The entry of the later request. */
  readonly overwritten: number;
  readonly path: PatchPath;
  /** How much earlier this entry's request started, in milliseconds. */
  readonly lead: number;
  /** One of the two is linked to its request only by timing, or the entry may have built on the other's value. */
  readonly isGuess: boolean;
}

interface History {
  readonly log: Log | undefined;
  readonly notes: NoteIndex;
}

/** Of each entry. A reply that overwrites another does so from its first changes on. */
const MAX_COMPARED = 200;
const MAX_LOOK_BACK = 2_000;
/** The entries that one reply leads to. */
const MAX_IN_REPLY = 100;

function requestOf(notes: NoteIndex, seq: number): { start: number; isGuess: boolean } | undefined {
  const parent = notes.at('parent', seq);
  if (parent)
    return parent.way === 'request' && parent.parent ? { start: parent.parent.time, isGuess: false } : undefined;
  const reply = notes.at('reply', seq);
  return reply && { start: reply.start, isGuess: true };
}

function findLateReply(log: Log, notes: NoteIndex, entry: Entry): LateReply | undefined {
  const request = requestOf(notes, entry.seq);
  let open = request ? entry.changes.slice(0, MAX_COMPARED) : [];
  const overlaps = new Overlaps(log, entry);
  for (let seq = entry.seq - 1; open.length > 0 && entry.seq - seq <= MAX_LOOK_BACK; seq--) {
    const earlier = log.at(seq);
    if (!earlier || earlier.time < request!.start) return undefined;
    const other = requestOf(notes, seq);
    const theirs = earlier.changes.slice(0, MAX_COMPARED);
    if (!other || other.start <= request!.start) {
      // What this entry replaced was then no longer a reply's.
      open = open.filter(
        ({ path }) => !theirs.some((change) => change.op === 'replace' && startsWith(path, change.path)),
      );
      continue;
    }
    const address = notes.at('reply', seq)?.address;
    const isSameQuery = address?.includes('?') === true && address === notes.at('reply', entry.seq)?.address;
    for (const change of open) {
      for (const their of theirs) {
        const overlap = overlaps.find(change, their);
        if (!overlap) continue;
        // Replies that each add one item build a list together, whatever their address.
        const addsOne = (changes: Entry['changes']): boolean =>
          changes.filter(({ path }) => startsWith(path, overlap.path)).length === 1;
        if (overlap.mayExtend && (!isSameQuery || (addsOne(open) && addsOne(theirs)))) continue;
        // Requests of different kinds often share a counter, which each one moves on from the other's value.
        const isNumber = typeof change.value === 'number' && typeof change.previous === 'number';
        const isAlike = earlier.label === entry.label;
        if (isNumber && !isAlike) continue;
        const isGuess = request!.isGuess || other.isGuess || overlap.mayExtend || isNumber || !isAlike;
        return { seq: entry.seq, overwritten: seq, path: overlap.path, lead: other.start - request!.start, isGuess };
      }
    }
  }
  return undefined;
}

interface Found {
  readonly log: Log;
  version: number;
  /** By the note that each was worked out for. */
  readonly byNote: WeakMap<object, readonly LateReply[]>;
  all: ReadonlyMap<number, LateReply>;
}

const found = new WeakMap<NoteIndex, Found>();
/** A reply may be linked to another entry for this long after it came, so its verdict is not kept yet. */
const SETTLING_MS = 3_000;

/** By entry, in their order. */
export function lateReplies({ log, notes }: History): ReadonlyMap<number, LateReply> {
  if (!log) return new Map();
  if (found.get(notes)?.log !== log) found.set(notes, { log, version: -1, byNote: new WeakMap(), all: new Map() });
  const known = found.get(notes)!;
  if (known.version === notes.version) return known.all;
  const settledBefore = log.at(log.last)!.time - SETTLING_MS;
  const requests = [...notes.all('reply'), ...notes.all('parent').filter(({ way }) => way === 'request')];
  const late = requests.flatMap((note) => {
    const kept = known.byNote.get(note);
    if (kept) return kept;
    const length = Math.min(note.last - note.first + 1, MAX_IN_REPLY);
    const entries = Array.from({ length }, (_, index) => log.at(note.first + index) ?? []).flat();
    const verdicts = entries.flatMap((entry) => findLateReply(log, notes, entry) ?? []);
    if (entries.every(({ time }) => time < settledBefore)) known.byNote.set(note, verdicts);
    return verdicts;
  });
  known.version = notes.version;
  return (known.all = new Map(late.sort((a, b) => a.seq - b.seq).map((reply) => [reply.seq, reply])));
}
