import { countWhile } from '../../core/count-while';
import type { Note, NoteOf } from '../../core/log/notes';

const MAX_RECENT = 2_000;

/** The notes of one store, by kind and in the order of their entries. */
export class NoteIndex {
  /** Counts changes, for what is worked out from the notes. */
  version: number = 0;
  /** Counts the notes that have been added. See `addedSince`. */
  added: number = 0;
  private readonly recent: Note[] = [];
  private readonly kinds = new Map<Note['kind'], Note[]>();

  all<Kind extends Note['kind']>(kind: Kind): readonly NoteOf<Kind>[] {
    return (this.kinds.get(kind) ?? []) as NoteOf<Kind>[];
  }

  get list(): Note[] {
    return [...this.kinds.values()].flat();
  }

  get size(): number {
    return [...this.kinds.values()].reduce((sum, { length }) => sum + length, 0);
  }

  /** The notes that have come since `added` had that value. Undefined if they are too many to be told. */
  addedSince(added: number): readonly Note[] | undefined {
    const start = this.recent.length - (this.added - added);
    return start < 0 ? undefined : this.recent.slice(start);
  }

  at<Kind extends Note['kind']>(kind: Kind, seq: number): NoteOf<Kind> | undefined {
    const notes = this.all(kind);
    const note = notes[countUpTo(notes, seq) - 1];
    return note && note.last >= seq ? note : undefined;
  }

  /** It takes the place of one of its kind that starts at the same entry. */
  add(note: Note): void {
    const notes = this.kinds.get(note.kind) ?? [];
    this.kinds.set(note.kind, notes);
    const index = countUpTo(notes, note.first);
    if (notes[index - 1]?.first === note.first) notes[index - 1] = note;
    else notes.splice(index, 0, note);
    if (this.recent.push(note) > MAX_RECENT) this.recent.splice(0, MAX_RECENT / 2);
    this.added++;
    this.version++;
  }

  dropBefore(seq: number): void {
    for (const notes of this.kinds.values()) {
      const kept = notes.findIndex(({ last }) => last >= seq);
      if (kept === 0 || notes.length === 0) continue;
      notes.splice(0, kept < 0 ? notes.length : kept);
      this.version++;
    }
  }
}

/** How many notes start at or before an entry. */
function countUpTo(notes: readonly Note[], seq: number): number {
  return countWhile(notes.length, (index) => notes[index]!.first <= seq);
}
