import type { Entry } from '../../core/log/entry';
import type { EntryLink, Note } from '../../core/log/notes';
import type { NoteIndex } from '../link/note-index';
import type { WatchedStore } from '../link/watched-store';
import { resolveLink } from './causes';
import { eventOf, kindOfRow, type RowKind } from './row-kinds';
import type { TimelineRow } from './timeline-rows';

const MAX_DEPTH = 40;
const MIN_INDEX_SIZE = 1_000;

export function linkOfNote(note: Note | undefined): EntryLink | undefined {
  if (note?.kind === 'parent') return note.parent ?? undefined;
  return note?.kind === 'event' || note?.kind === 'reply' ? note.link : undefined;
}

/** The rows that led to one, nearest first. */
export function* rowsBefore(start: TimelineRow, stores: readonly WatchedStore[]): Generator<TimelineRow> {
  let row = start;
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const { store, entry } = row;
    const follow = (kind: 'parent' | 'event' | 'reply'): TimelineRow | undefined => {
      const link = linkOfNote(store.notes.at(kind, entry.seq));
      return link && resolveLink(link, store, stores);
    };
    const before = follow('parent') ?? follow('event') ?? follow('reply');
    if (!before || before.entry === entry) return;
    yield (row = before);
  }
}

/** The user's step that a row follows from. Of a click and the submit that it led to, that is the click. */
export function stepBefore(row: TimelineRow, stores: readonly WatchedStore[]): TimelineRow | undefined {
  let step: TimelineRow | undefined;
  for (const before of rowsBefore(row, stores)) if (eventOf(before)?.type === 'step') step = before;
  return step;
}

interface LinkIndex {
  added: number;
  /** By the time of the entry that they link to. */
  readonly notes: Map<number, Note[]>;
}

const indexes = new WeakMap<NoteIndex, LinkIndex>();

function notesLinkingTo({ seq, time }: Entry, notes: NoteIndex): Note[] {
  let index = indexes.get(notes);
  // Starting over also forgets the notes that have been dropped.
  let fresh = index && index.notes.size <= MIN_INDEX_SIZE + 2 * notes.size ? notes.addedSince(index.added) : undefined;
  if (!index || !fresh) {
    indexes.set(notes, (index = { added: 0, notes: new Map() }));
    fresh = notes.list;
  }
  index.added = notes.added;
  for (const note of fresh) {
    const link = linkOfNote(note);
    if (link && index.notes.get(link.time)?.push(note) === undefined) index.notes.set(link.time, [note]);
  }
  return (index.notes.get(time) ?? []).filter(
    (note) => linkOfNote(note)!.seq === seq && notes.at(note.kind, note.first) === note,
  );
}

/** The rows whose own notes link to an entry. */
export function* rowsLinkingTo(entry: Entry, stores: readonly WatchedStore[]): Generator<TimelineRow> {
  for (const store of stores) {
    const { log } = store;
    if (!log) continue;
    for (const { first, last } of notesLinkingTo(entry, store.notes))
      for (let seq = Math.max(first, log.first); seq <= Math.min(last, log.last); seq++)
        yield { store, entry: log.at(seq)! };
  }
}

/** All that followed from an entry, nearest first. */
export function* rowsAfter(start: Entry, stores: readonly WatchedStore[]): Generator<TimelineRow> {
  const seen = new Set([start]);
  for (const entry of seen) {
    for (const row of rowsLinkingTo(entry, stores)) {
      if (seen.has(row.entry)) continue;
      seen.add(row.entry);
      yield row;
    }
  }
}

/** The first `most` of some rows that the timeline can list, in time order. */
export function takeRows(
  rows: Iterable<TimelineRow>,
  most: number,
  hidden: readonly RowKind[],
): { rows: TimelineRow[]; hasMore: boolean } {
  const taken: TimelineRow[] = [];
  for (const row of rows) {
    const isListed = row.entry.details?.origin !== 'filtered' && !hidden.includes(kindOfRow(row)!);
    if (isListed && taken.push(row) > most) break;
  }
  return { rows: taken.slice(0, most).sort((a, b) => a.entry.time - b.entry.time), hasMore: taken.length > most };
}
