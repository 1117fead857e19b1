import type { Entry } from '../../../core/log/entry';
import { clockNow, isPage, setOwnTimeout } from '../../../core/runtime';

/** Chrome draws the further arguments as a track of its Performance panel. */
interface Tracks {
  timeStamp?(label: string, start: number, end: number, track: string, group: string): void;
}

/** While a tool collects the page's metrics, each stamp costs about 0.1 ms. So the rest of a burst shares one. */
const MAX_STAMPS = 200;
const PERIOD_MS = 500;

/** Puts a store's entries into a performance recording. */
export class TimeStamps {
  private readonly store: { readonly name: string; readonly hidesLabels: boolean; censor(text: string): string };
  private period = { start: -Infinity, stamps: 0, origin: 0 };
  private rest: { readonly first: Entry; last: Entry } | undefined;

  constructor(store: TimeStamps['store']) {
    this.store = store;
  }

  add(entry: Entry): void {
    if (this.rest) return void (this.rest.last = entry);
    if (!isPage()) return;
    if (entry.time - this.period.start >= PERIOD_MS)
      this.period = { start: entry.time, stamps: 0, origin: Date.now() - clockNow() };
    if (this.period.stamps++ >= MAX_STAMPS) return this.gatherRest(entry);
    const label = this.store.hidesLabels || entry.details?.origin === 'filtered' ? '' : (entry.label ?? '');
    this.draw(`#${entry.seq} ${this.store.censor(label)}`.trim(), entry, entry);
  }

  private gatherRest(first: Entry): void {
    const rest = (this.rest = { first, last: first });
    setOwnTimeout(() => {
      this.rest = undefined;
      this.draw(`#${first.seq} to #${rest.last.seq}`, first, rest.last);
    }, PERIOD_MS);
  }

  private draw(label: string, from: Entry, to: Entry): void {
    const { origin } = this.period;
    (console as Tracks).timeStamp?.(label, from.time - origin, to.time - origin, this.store.name, 'Mcrel');
  }
}
