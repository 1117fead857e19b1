import { frameKeyOf } from '../../../bridge/inspector/link/frames';
import type { Hub } from '../../../bridge/inspector/link/hub';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import type { TimelineRow } from '../../../bridge/inspector/queries/timeline-rows';
import { ScreenMoments, screenFor } from '../../../bridge/inspector/screen/moments';
import { Store } from '../../../store/vanilla';
import type { OpenPlayer } from '../../player-messages';
import type { Host } from '../host/host';

/** A row's recording. */
export interface Recorded {
  readonly screen: WatchedStore;
  readonly moments: ScreenMoments;
}

/** Has the page's screen recorded, and finds the recording of a row. */
export class Screens {
  /** The time that Play has reached. It moves many times a second, so it is no part of the view's state. */
  readonly playhead: Store<{ time: number | null }> = new Store({ time: null as number | null });
  private readonly hub: Hub;
  private readonly host: Host;
  /** The layers of events whose pages have been given the recorder. */
  private supplied = new WeakSet<WatchedStore>();

  constructor(hub: Hub, host: Host, isOn: boolean) {
    this.hub = hub;
    this.host = host;
    hub.wantsScreens = isOn && host.screen !== undefined;
    hub.subscribe(() => this.supply());
  }

  /** That of the page that is open. */
  get live(): WatchedStore | undefined {
    return this.hub.screens.find(({ presence }) => presence === 'live');
  }

  /** Undefined unless a page is open, and is being recorded. */
  get openOverlay(): OpenPlayer | undefined {
    const { live, host } = this;
    return live && ((...args) => host.screen!.openOverlay(frameKeyOf(live).slice(0, -1), ...args));
  }

  setOn(isOn: boolean): void {
    this.hub.wantsScreens = isOn;
    this.supplied = new WeakSet();
    if (isOn) this.supply();
    // The layer closes, and so gives no answer.
    else this.live?.request({ name: 'screen', on: false }).catch(() => {});
  }

  of(row: TimelineRow): Recorded | undefined {
    const { hub } = this;
    const screen = screenFor(row, hub.screens);
    if (!screen) return undefined;
    const isWithIt = (part: WatchedStore): boolean =>
      frameKeyOf(part) === frameKeyOf(screen) || (part.presence !== 'imported' && screen.presence !== 'imported');
    return { screen, moments: new ScreenMoments(screen, [...hub.stores, ...hub.layers].filter(isWithIt)) };
  }

  /** Those of the documents and files that `parts` are from. */
  with(parts: readonly WatchedStore[]): WatchedStore[] {
    return this.hub.screens.filter((screen) => parts.some((part) => frameKeyOf(part) === frameKeyOf(screen)));
  }

  private supply(): void {
    const { hub, host, supplied } = this;
    for (const layer of hub.wantsScreens ? hub.layers : []) {
      const { presence, status } = layer;
      if (presence !== 'live') supplied.delete(layer);
      if (presence !== 'live' || status.layer !== 'events' || supplied.has(layer)) continue;
      supplied.add(layer);
      host.screen!.supplyRecorder(status.frame === null);
    }
  }
}
