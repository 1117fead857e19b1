import { countWhile } from '../../core/count-while';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import type { WatchedStore } from '../link/watched-store';
import { searchableText } from '../text/event-text';
import type { EntryFilter } from './entry-filter';
import { eventOf, kindOfRow, type RowKind } from './row-kinds';

export interface TimelineRow {
  readonly store: WatchedStore;
  readonly entry: Entry;
}

interface Scanned {
  readonly log: Log | undefined;
  first: number;
  next: number;
  notesAdded: number;
}

const NONE_HIDDEN: readonly RowKind[] = [];

export const isKept = ({ store, entry }: TimelineRow): boolean => entry.seq >= store.log!.first;

export const countBefore = (rows: readonly TimelineRow[], time: number): number =>
  countWhile(rows.length, (index) => rows[index]!.entry.time < time);

/** The row of an entry, or the last one before it; -1 if there is none. */
export function indexNear(rows: readonly TimelineRow[], entry: Entry, key: 'time' | 'seq'): number {
  const last = countWhile(rows.length, (index) => rows[index]!.entry[key] <= entry[key]) - 1;
  // Entries of different frames can share a time.
  for (let index = last; index >= 0 && rows[index]!.entry[key] === entry[key]; index--) {
    if (rows[index]!.entry === entry) return index;
  }
  return last;
}

/** The listed entries of one store or several, in time order. An update only looks at what is new. */
export class TimelineRows {
  rows: TimelineRow[] = [];
  /** The libraries' own actions, while that kind is hidden. */
  housekeeping: TimelineRow[] = [];
  /** Rows that have left the start of the list, so that a view can keep its place. */
  shifted: number = 0;
  /** Counts the updates that listed a row or took one out, other than by dropping it. */
  revision: number = 0;
  /** False while a filter has entries left to look at. After a change of filter, `rows` are then still the old ones. */
  isComplete: boolean = true;
  private scanned = new Map<WatchedStore, Scanned>();
  private filter: EntryFilter | undefined;
  private hidden = NONE_HIDDEN;
  private hasStore = false;
  /** Set until `fresh` has taken the place of `rows`. */
  private isStartingOver = false;
  private fresh: TimelineRow[] = [];
  private changedFrom = Infinity;

  update(
    stores: readonly WatchedStore[],
    filter?: EntryFilter,
    deadline: number = Infinity,
    hidden: readonly RowKind[] = NONE_HIDDEN,
  ): this {
    const isSame =
      stores.length === this.scanned.size &&
      stores.every((store) => this.scanned.has(store) && this.scanned.get(store)!.log === store.log);
    if (!isSame) {
      this.rows = [];
      this.revise(-Infinity);
    }
    if (!isSame || filter !== this.filter || hidden !== this.hidden) this.startOver(stores, filter, hidden);
    this.isComplete = [...this.scanned].every(([store, scanned]) => this.scan(store, scanned, deadline));
    if (this.isStartingOver && !this.isComplete) return this;
    const merged = this.merge();
    const from = Math.min(merged, ...[...this.scanned].map(([store, scanned]) => this.retest(store, scanned)));
    if (from < Infinity) this.revise(from);
    this.forgetDropped();
    return this;
  }

  /** The time from which the rows may differ from those of an earlier revision. */
  changedSince(revision: number): number {
    return revision === this.revision ? Infinity : revision === this.revision - 1 ? this.changedFrom : -Infinity;
  }

  indexNear(entry: Entry): number {
    return indexNear(this.rows, entry, this.scanned.size > 1 ? 'time' : 'seq');
  }

  has(entry: Entry): boolean {
    return this.rows[this.indexNear(entry)]?.entry === entry;
  }

  private revise(from: number): void {
    this.revision++;
    this.changedFrom = from;
  }

  private startOver(
    stores: readonly WatchedStore[],
    filter: EntryFilter | undefined,
    hidden: readonly RowKind[],
  ): void {
    if (filter) filter.doubts = 0;
    this.isStartingOver = true;
    this.fresh = [];
    this.housekeeping = [];
    this.filter = filter;
    this.hidden = hidden;
    this.hasStore = stores.some(({ status }) => !status.layer);
    this.scanned = new Map(
      stores.map((store) => [store, { log: store.log, first: 0, next: 0, notesAdded: store.notes.added }]),
    );
  }

  private scan(store: WatchedStore, scanned: Scanned, deadline: number): boolean {
    const { log } = scanned;
    if (!log) return true;
    // An event's note, which tells its kind, may come in a later chunk.
    const described = store.status.layer === 'events' ? (store.notes.all('page').at(-1)?.last ?? -1) : log.last;
    const last = Math.min(described, log.last);
    for (scanned.next = Math.max(scanned.next, log.first); scanned.next <= last; scanned.next++) {
      const row = { store, entry: log.at(scanned.next)! };
      const isListed = this.test(row, deadline);
      if (isListed === undefined) return false;
      if (isListed) this.fresh.push(row);
    }
    return true;
  }

  private test(row: TimelineRow, deadline: number): boolean | undefined {
    const { layer } = row.store.status;
    const origin = row.entry.details?.origin;
    const event = eventOf(row);
    if (origin === 'filtered' || (layer === 'events' && !event)) return false;
    // A store has a row of its own for each of these.
    if (layer && this.hasStore && (origin === 'start' || origin === 'continued' || origin === 'gap')) return false;
    const kind = this.hidden.length > 0 ? kindOfRow(row) : undefined;
    if (!kind || !this.hidden.includes(kind))
      return !this.filter || this.filter.test(row.entry, deadline, event && searchableText(event));
    if (kind === 'housekeeping') this.housekeeping.push(row);
    return false;
  }

  /** Returns the time of the earliest row that is new. */
  private merge(): number {
    const { fresh, isStartingOver } = this;
    if (isStartingOver) this.rows = [];
    this.isStartingOver = false;
    this.fresh = [];
    const from = fresh.reduce((earliest, { entry }) => Math.min(earliest, entry.time), Infinity);
    const tail =
      this.scanned.size > 1
        ? [...this.rows.splice(countBefore(this.rows, from)), ...fresh].sort((a, b) => a.entry.time - b.entry.time)
        : fresh;
    for (const row of tail) this.rows.push(row);
    return isStartingOver ? -Infinity : from;
  }

  /** A request's status and a field's value come after the row. Returns the time of the earliest row that changed. */
  private retest(store: WatchedStore, scanned: Scanned): number {
    const { notes } = store;
    if (store.status.layer !== 'events') return Infinity;
    const amended = notes.addedSince(scanned.notesAdded) ?? notes.all('page');
    scanned.notesAdded = notes.added;
    let from = Infinity;
    for (const { kind, first } of amended) {
      const entry = kind === 'page' && first < scanned.next && scanned.log?.at(first);
      if (!entry || this.test({ store, entry }, Infinity) === this.has(entry)) continue;
      const index = this.indexNear(entry);
      if (this.has(entry)) this.rows.splice(index, 1);
      else this.rows.splice(index + 1, 0, { store, entry });
      from = Math.min(from, entry.time);
    }
    return from;
  }

  private forgetDropped(): void {
    let hasDropped = false;
    for (const scanned of this.scanned.values()) {
      hasDropped ||= scanned.first !== (scanned.log?.first ?? 0);
      scanned.first = scanned.log?.first ?? 0;
    }
    if (!hasDropped) return;
    const { length } = this.rows;
    this.rows = this.rows.filter(isKept);
    this.housekeeping = this.housekeeping.filter(isKept);
    this.shifted += length - this.rows.length;
  }
}
