import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import type { WatchedStore } from '../link/watched-store';

export interface TimelineRow {
  readonly store: WatchedStore;
  readonly entry: Entry;
}

export type EntryFilter = (entry: Entry) => boolean;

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
  private scanned = new Map<WatchedStore, Scanned>();
  private filter: EntryFilter | undefined;

  update(stores: readonly WatchedStore[], filter?: EntryFilter): this {
    const isSame =
      stores.length === this.scanned.size &&
      stores.every((store) => store.log && this.scanned.get(store)?.log === store.log);
    if (!isSame || filter !== this.filter) {
      this.rows = [];
      this.filter = filter;
      this.scanned = new Map(stores.map((store) => [store, { log: store.log, first: store.log?.first ?? 0, next: 0 }]));
    }
    let hasDropped = false;
    const before = this.rows.length;
    for (const [store, scanned] of this.scanned) {
      const { log } = scanned;
      if (!log) continue;
      hasDropped ||= scanned.first !== log.first;
      scanned.first = log.first;
      for (scanned.next = Math.max(scanned.next, log.first); scanned.next <= log.last; scanned.next++) {
        const entry = log.at(scanned.next)!;
        if (entry.details?.origin !== 'filtered' && (!filter || filter(entry))) this.rows.push({ store, entry });
      }
    }
    const total = this.rows.length;
    if (stores.length > 1 && total > before) this.rows.sort((a, b) => a.entry.time - b.entry.time);
    if (hasDropped) this.rows = this.rows.filter(({ store, entry }) => entry.seq >= store.log!.first);
    this.shifted += total - this.rows.length;
    return this;
  }

  /** The row of an entry, or of the last listed one before it; -1 if there is none. */
  indexNear(entry: Entry): number {
    const key = this.scanned.size > 1 ? 'time' : 'seq';
    let low = 0;
    let high = this.rows.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.rows[middle]!.entry[key] <= entry[key]) low = middle + 1;
      else high = middle;
    }
    // Entries of different frames can share a time.
    for (let index = low - 1; index >= 0 && this.rows[index]!.entry[key] === entry[key]; index--) {
      if (this.rows[index]!.entry === entry) return index;
    }
    return low - 1;
  }
}
