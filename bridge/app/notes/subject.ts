import type { Entry } from '../../core/log/entry';
import type { Note } from '../../core/log/notes';
import type { StoreKind } from '../../core/protocol/messages';

/** A store whose entries are explained. */
export interface Subject {
  readonly name: string;
  readonly kind: StoreKind;
  readonly isWatched: boolean;
  add(note: Note): void;
  onStatus(): void;
}

/** An entry of some store. */
export interface Made {
  readonly subject: Subject;
  readonly entry: Entry;
}

/** The entries of several stores that have something in common, as a range for each. */
export class Spans {
  size: number = 0;
  private readonly ranges = new Map<Subject, { first: number; last: number }>();

  add({ subject, entry: { seq } }: Made): void {
    this.size++;
    const range = this.ranges.get(subject);
    if (range) range.last = seq;
    else this.ranges.set(subject, { first: seq, last: seq });
  }

  note(about: (range: { first: number; last: number }) => Note): void {
    for (const [subject, range] of this.ranges) subject.add(about(range));
  }
}
