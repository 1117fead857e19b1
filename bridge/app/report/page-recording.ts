import { gzip } from '../../core/gzip';
import { isFailure } from '../../core/log/page-events';
import type { MaskOptions } from '../../core/masking/masker';
import { finish, pageJson, writeHistories, type History, type Masking } from '../../core/protocol/session';
import { clockNow } from '../../core/runtime';
import { listenToWindow } from '../page/frame';
import { typedPasswords } from '../page/passwords';
import { censor } from '../page/screen/masking';
import { nextTask } from '../page/tasks';
import { observePage } from '../page/wrappers/observers';
import { EventRecorder } from '../recording/events/event-recorder';
import { pageBudget } from '../recording/history/budget';
import type { Offer } from '../recording/offers';
import { historiesOf, keepForNextPage, takeEarlierPages, type EarlierPage } from './earlier-pages';
import { EventTrack, ScreenTrack } from './layer-tracks';
import type { Queue } from './queue';
import { StoreTrack } from './store-track';

export interface ReportOptions {
  /** What went wrong, in the reporter's words. */
  readonly note?: string | undefined;
  /** Adds to the recorder's own `mask`. */
  readonly mask?: MaskOptions | undefined;
}

export interface Report {
  readonly file: Blob;
  readonly masked: readonly string[];
}

interface Settings extends Pick<ReportOptions, 'mask'> {
  readonly version?: string;
  readonly seconds?: number;
  readonly maxBytes?: number;
  readonly screen?: boolean;
}

const DEFAULT_SECONDS = 120;
const DEFAULT_MAX_BYTES = 32 * 2 ** 20;
const MAX_STORES = 100;
const SLICE_MS = 20;

/** All that the recorder holds of a page. */
export class PageRecording {
  private readonly settings: Settings;
  private readonly windowMs: number;
  private readonly events = new EventTrack();
  private readonly screen: ScreenTrack | undefined;
  private readonly stores = new Map<StoreTrack, object | undefined>();
  private readonly stops: (() => void)[];
  private earlier: EarlierPage[] = takeEarlierPages();
  private isOn = true;

  constructor(settings: Settings, onFailure: (message: string) => void) {
    this.settings = settings;
    this.windowMs = (settings.seconds ?? DEFAULT_SECONDS) * 1_000;
    pageBudget().maxBytes = settings.maxBytes ?? DEFAULT_MAX_BYTES;
    const isOn = (): boolean => this.isOn;
    const listener = new EventRecorder({
      get isRecording() {
        return isOn();
      },
      add: (event, stack) => {
        const link = this.events.record(event, stack);
        if (event.type === 'error' && isFailure(event)) onFailure(event.message);
        this.trim();
        return link;
      },
      amend: this.events.amend,
    });
    listener.setWatched(true);
    observePage(listener);
    this.screen = settings.screen === false ? undefined : new ScreenTrack(this.windowMs, () => this.trim());
    this.stops = [
      listenToWindow('pagehide', () => this.leave()),
      // This page still has its own, and may find that the tab has been elsewhere.
      listenToWindow('pageshow', ({ persisted }) => persisted && takeEarlierPages()),
    ];
  }

  addStore(offer: Offer): () => void {
    const { stores } = this;
    const store = offer.store.deref();
    if (!store || [...stores.values()].includes(store)) return () => {};
    const names = Array.from(stores.keys(), (other) => other.name);
    let name = String(offer.name ?? 'Store');
    for (let number = 2; names.includes(name); number++) name = `${offer.name ?? 'Store'} ${number}`;
    const track = new StoreTrack(name, offer, () => this.trim());
    if (stores.set(track, store).size > MAX_STORES) this.remove(stores.keys().next().value!);
    // Its entries stay for as long as any other's.
    return () => {
      if (!stores.get(track)) return;
      track.stop();
      stores.set(track, undefined);
    };
  }

  async report({ note, mask }: ReportOptions): Promise<Report> {
    const own = this.take();
    const work = writeHistories([...this.earlier.flatMap(historiesOf), ...own], this.masking(mask));
    for (let restAt = 0, step = work.next(); ; step = work.next()) {
      if (step.done) {
        const json = new Blob(
          pageJson(step.value, { note: note === undefined ? note : String(note), version: this.settings.version }),
        );
        const zipped = await gzip(json);
        return { file: new Blob([zipped], { type: 'application/gzip' }), masked: [...step.value.masker!.found].sort() };
      }
      if (clockNow() < restAt) continue;
      await nextTask();
      restAt = clockNow() + SLICE_MS;
    }
  }

  stop(): void {
    this.isOn = false;
    this.earlier = [];
    this.screen?.stop();
    for (const stop of this.stops) stop();
    for (const track of this.stores.keys()) this.remove(track);
    for (const track of [this.events, this.screen]) while (track?.oldest) track.dropOldest();
  }

  private masking(given: MaskOptions = {}): Masking {
    const own = this.settings.mask ?? {};
    const both = (key: 'more' | 'less'): string[] => [...(own[key] ?? []), ...(given[key] ?? [])];
    return { more: both('more'), less: both('less'), allText: own.allText || given.allText, alsoCensor: censor };
  }

  private take(): History[] {
    this.screen?.flush();
    this.trim();
    const [events] = this.events.take();
    return [
      { ...events!, typed: typedPasswords() },
      ...(this.screen?.take() ?? []),
      ...Array.from(this.stores.keys(), (track) => track.take()),
    ];
  }

  private leave(): void {
    try {
      const { texts } = finish(writeHistories(this.take(), this.masking()));
      keepForNextPage([...this.earlier, { endedAt: Date.now(), texts }]);
    } catch {
      // The next page starts afresh.
    }
  }

  private remove(track: StoreTrack): void {
    if (this.stores.get(track)) track.stop();
    this.stores.delete(track);
  }

  /** The timeline starts where the screen can. To make room, the largest history gives up its oldest entry. */
  private trim(): void {
    const { screen, stores } = this;
    const oldest = Date.now() - this.windowMs;
    // A screen that stands still, or has stopped, takes no further snapshot.
    const start = screen?.startBefore(oldest) ?? oldest;
    const earliest = Math.max(start, oldest - 2 * this.windowMs);
    const tracks: Queue[] = [this.events, ...(screen ? [screen] : []), ...stores.keys()];
    for (const track of tracks)
      while (track.oldest && track.oldest.time < (track === screen ? start : earliest)) track.dropOldest();
    while (tracks.reduce((sum, { bytes }) => sum + bytes, 0) > pageBudget().limit)
      tracks.reduce((largest, track) => (track.bytes > largest.bytes ? track : largest)).dropOldest();
    for (const [track, store] of stores) if (!store && !track.oldest) stores.delete(track);
    if (this.earlier[0] && this.earlier[0].endedAt < oldest)
      this.earlier = this.earlier.filter(({ endedAt }) => endedAt >= oldest);
  }
}
