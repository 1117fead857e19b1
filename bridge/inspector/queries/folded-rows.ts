import { countWhile } from '../../core/count-while';
import type { Entry } from '../../core/log/entry';
import type { WatchedStore } from '../link/watched-store';
import { linkOfNote, stepBefore } from './groups';
import { countBefore, indexNear, isKept, type TimelineRow, type TimelineRows } from './timeline-rows';

/** Which steps have their groups folded. */
export interface Folds {
  readonly isAllFolded: boolean;
  /** The steps for which the opposite holds. */
  readonly exceptions: ReadonlySet<Entry>;
}

export const NO_FOLDS: Folds = { isAllFolded: false, exceptions: new Set() };

export const isFolded = ({ isAllFolded, exceptions }: Folds, step: Entry): boolean =>
  isAllFolded !== exceptions.has(step);

export function withFold(folds: Folds, step: Entry, shouldFold: boolean): Folds {
  if (isFolded(folds, step) === shouldFold) return folds;
  const exceptions = new Set(folds.exceptions);
  if (!exceptions.delete(step)) exceptions.add(step);
  return { ...folds, exceptions };
}

/** A timeline without what followed from the folded steps. An update goes back only as far as something changed. */
export class FoldedRows {
  rows: readonly TimelineRow[] = [];
  /** Rows that have left the start of the list, so that a view can keep its place. */
  shifted: number = 0;
  private shown: TimelineRow[] = [];
  private hidden: { readonly row: TimelineRow; readonly step: Entry }[] = [];
  private readonly counts = new Map<Entry, number>();
  private readonly notesAdded = new WeakMap<WatchedStore, number>();
  private seen: { folds: Folds; revision: number; shifted: number } = { folds: NO_FOLDS, revision: -1, shifted: 0 };

  /** `stores` are those that links may lead through, listed or not. */
  update(timeline: TimelineRows, stores: readonly WatchedStore[], folds: Folds): this {
    const { revision, shifted, rows } = timeline;
    const { seen } = this;
    this.seen = { folds, revision, shifted };
    if (!folds.isAllFolded && folds.exceptions.size === 0) {
      this.cutFrom(-Infinity);
      this.shifted += shifted - seen.shifted;
      this.rows = rows;
      return this;
    }
    const from = Math.min(
      folds === seen.folds ? timeline.changedSince(seen.revision) : -Infinity,
      shifted !== seen.shifted && this.forgetDropped(timeline) ? -Infinity : Infinity,
      ...stores.map((store) => this.relinkedFrom(store)),
    );
    this.cutFrom(from);
    for (let index = countBefore(rows, from); index < rows.length; index++) {
      const row = rows[index]!;
      const step = stepBefore(row, stores)?.entry;
      if (step && isFolded(folds, step) && timeline.has(step)) {
        this.hidden.push({ row, step });
        this.count(step, 1);
      } else this.shown.push(row);
    }
    this.rows = this.shown;
    return this;
  }

  /** How many rows a step's fold hides. */
  countUnder(step: Entry): number {
    return this.counts.get(step) ?? 0;
  }

  indexNear(entry: Entry): number {
    return indexNear(this.rows, entry, 'time');
  }

  private count(step: Entry, by: 1 | -1): void {
    const count = this.countUnder(step) + by;
    if (count === 0) this.counts.delete(step);
    else this.counts.set(step, count);
  }

  private cutFrom(time: number): void {
    const { hidden } = this;
    this.shown.length = countBefore(this.shown, time);
    const kept = countWhile(hidden.length, (index) => hidden[index]!.row.entry.time < time);
    for (const { step } of hidden.splice(kept)) this.count(step, -1);
  }

  /** Returns whether a step has gone that still hides rows. */
  private forgetDropped(timeline: TimelineRows): boolean {
    const { length } = this.shown;
    this.shown = this.shown.filter(isKept);
    this.shifted += length - this.shown.length;
    this.hidden = this.hidden.filter(({ row, step }) => isKept(row) || this.count(step, -1));
    return [...this.counts.keys()].some((step) => !timeline.has(step));
  }

  /** The time of the earliest entry that has been given a cause since the last update. */
  private relinkedFrom(store: WatchedStore): number {
    const { notes, log } = store;
    const fresh = notes.addedSince(this.notesAdded.get(store) ?? 0);
    this.notesAdded.set(store, notes.added);
    if (!fresh) return -Infinity;
    const timeOf = (seq: number): number => log?.at(Math.max(seq, log.first))?.time ?? Infinity;
    return fresh.reduce((from, note) => (linkOfNote(note) ? Math.min(from, timeOf(note.first)) : from), Infinity);
  }
}
