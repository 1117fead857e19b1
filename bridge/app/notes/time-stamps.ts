import type { Entry } from '../../core/log/entry';
import { isPage } from '../../core/runtime';
import { clockOrigin } from '../causes/replies';

/** Chrome draws the further arguments as a track of its Performance panel. */
interface Tracks {
  timeStamp?(label: string, start: number, end: number, track: string, group: string): void;
}

/** With DevTools open, a lone stamp costs more than an update, so they are made many at a time. */
const DELAY_MS = 500;
const MAX_STAMPS = 200;

/** Puts a store's entries into a performance recording. */
export class TimeStamps {
  private readonly store: { readonly name: string; readonly hidesLabels: boolean; censor(text: string): string };
  private waiting: Entry[] = [];
  private last: Entry | undefined;

  constructor(store: TimeStamps['store']) {
    this.store = store;
  }

  add(entry: Entry): void {
    if (!isPage()) return;
    if (!this.last) setTimeout(() => this.stamp(), DELAY_MS);
    if (this.waiting.length < MAX_STAMPS) this.waiting.push(entry);
    this.last = entry;
  }

  private stamp(): void {
    const { store, waiting, last } = this;
    const origin = clockOrigin();
    const draw = (label: string, from: Entry, to: Entry): void =>
      (console as Tracks).timeStamp?.(label, from.time - origin, to.time - origin, store.name, 'Mcrel');
    this.waiting = [];
    this.last = undefined;
    for (const entry of waiting) {
      const label = store.hidesLabels || entry.details?.origin === 'filtered' ? '' : (entry.label ?? '');
      draw(`#${entry.seq} ${store.censor(label)}`.trim(), entry, entry);
    }
    const end = waiting.at(-1)!;
    if (last !== end) draw(`#${end.seq + 1} to #${last!.seq}`, end, last!);
  }
}
