import type { Entry } from '../../../core/log/entry';
import type { Note } from '../../../core/log/notes';
import type { StoreKind } from '../../../core/protocol/kinds';

/** A store whose entries are explained. */
export interface Subject {
  readonly name: string;
  readonly kind: StoreKind;
  add(note: Note): void;
  onStatus(): void;
}

/** Stands for a store in what the page remembers, which must not keep that store's history alive. */
export class WeakSubject implements Subject {
  readonly kind: StoreKind;
  private readonly ref: WeakRef<Subject>;

  constructor(subject: Subject) {
    this.kind = subject.kind;
    this.ref = new WeakRef(subject);
  }

  get name(): string {
    return this.ref.deref()?.name ?? '';
  }

  add(note: Note): void {
    this.ref.deref()?.add(note);
  }

  onStatus(): void {
    this.ref.deref()?.onStatus();
  }
}

/** An entry of some store, without its values. */
export interface Made extends Pick<Entry, 'seq' | 'time'> {
  readonly subject: WeakSubject;
  readonly stack: string | undefined;
}

/** The entries of several stores that have something in common, as a range for each. */
export class Spans {
  size: number = 0;
  private readonly ranges = new Map<WeakSubject, { first: number; last: number }>();

  add({ subject, seq }: Made): void {
    this.size++;
    const range = this.ranges.get(subject);
    if (range) range.last = seq;
    else this.ranges.set(subject, { first: seq, last: seq });
  }

  note(about: (range: { first: number; last: number }) => Note): void {
    for (const [subject, range] of this.ranges) subject.add(about(range));
  }
}
