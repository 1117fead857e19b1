import { countWhile } from '../../core/count-while';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import type { WatchedStore } from '../link/watched-store';
import type { EntryFilter } from './entry-filter';

export interface TimelineRow {
  readonly store: WatchedStore;
  readonly entry: Entry;
}

interface Scanned {
  readonly log: Log | undefined;
  first: number;
  next: number;
}

/** The listed entries of one store or several, in time order. An update only looks at what is new. */
export class TimelineRows {
  rows: TimelineRow[] = [];
  /** Rows that have left the start of the list, so that a view can keep its place. */
  shifted: number = 0;
  /** False while a filter has entries left to look at. After a change of filter, `rows` are then still the old ones. */
  isComplete: boolean = true;
  private scanned = new Map<WatchedStore, Scanned>();
  private filter: EntryFilter | undefined;
  /** The rows that take the place of `rows` once all entries have been looked at. */
  private coming: TimelineRow[] | undefined;
  private sortedLength = 0;

  update(stores: readonly WatchedStore[], filter?: EntryFilter, deadline: number = Infinity): this {
    const isSame =
      stores.length === this.scanned.size &&
      stores.every((store) => this.scanned.has(store) && this.scanned.get(store)!.log === store.log);
    if (!isSame || filter !== this.filter) {
      if (!isSame) this.rows = [];
      if (filter) filter.doubts = 0;
      this.coming = [];
      this.sortedLength = 0;
      this.filter = filter;
      this.scanned = new Map(stores.map((store) => [store, { log: store.log, first: 0, next: 0 }]));
    }
    const rows = this.coming ?? this.rows;
    this.isComplete = [...this.scanned].every(([store, scanned]) => this.scan(store, scanned, rows, deadline));
    if (this.coming && !this.isComplete) return this;
    this.coming = undefined;
    if (stores.length > 1 && rows.length > this.sortedLength) rows.sort((a, b) => a.entry.time - b.entry.time);
    let hasDropped = false;
    for (const scanned of this.scanned.values()) {
      hasDropped ||= scanned.first !== (scanned.log?.first ?? 0);
      scanned.first = scanned.log?.first ?? 0;
    }
    this.rows = hasDropped ? rows.filter(({ store, entry }) => entry.seq >= store.log!.first) : rows;
    this.shifted += rows.length - this.rows.length;
    this.sortedLength = this.rows.length;
    return this;
  }

  private scan(store: WatchedStore, scanned: Scanned, rows: TimelineRow[], deadline: number): boolean {
    const { log } = scanned;
    if (!log) return true;
    for (scanned.next = Math.max(scanned.next, log.first); scanned.next <= log.last; scanned.next++) {
      const entry = log.at(scanned.next)!;
      const isListed = entry.details?.origin !== 'filtered' && (!this.filter || this.filter.test(entry, deadline));
      if (isListed === undefined) return false;
      if (isListed) rows.push({ store, entry });
    }
    return true;
  }

  /** The row of an entry, or of the last listed one before it; -1 if there is none. */
  indexNear(entry: Entry): number {
    const key = this.scanned.size > 1 ? 'time' : 'seq';
    const last = countWhile(this.rows.length, (index) => this.rows[index]!.entry[key] <= entry[key]) - 1;
    // Entries of different frames can share a time.
    for (let index = last; index >= 0 && this.rows[index]!.entry[key] === entry[key]; index--) {
      if (this.rows[index]!.entry === entry) return index;
    }
    return last;
  }
}
