import type { ReactNode } from 'react';
import { toAddress, type Command, type Entry, type Place } from '../../../bridge/panel-api';
import type { PatchPath, Store } from '../../../store/vanilla';
import type { Host } from '../host/host';
import { Hub } from '../model/link/hub';
import type { WatchedStore } from '../model/link/watched-store';
import { TimelineRows, type TimelineRow } from '../model/timeline-rows';
import { createViewStore, type ViewState } from './view-state';

/** What the panes show at one moment. */
export interface Scene {
  readonly store: WatchedStore;
  readonly entry: Entry;
  readonly state: unknown;
  readonly timeline: TimelineRows;
}

export function placeIn({ entry, state }: Scene, path: PatchPath): Place {
  return { seq: entry.seq, address: toAddress(state, path) };
}

/** Joins the model, the view state and the host. Views read a `Scene` from it and call its methods. */
export class Panel {
  readonly host: Host;
  readonly hub: Hub;
  readonly view: Store<ViewState> = createViewStore();
  private readonly timeline = new TimelineRows();

  constructor(host: Host) {
    this.host = host;
    this.hub = new Hub(host.transport, host.viewer);
    this.hub.setPreserveLog(this.view.getState().preferences.preserveLog);
  }

  get store(): WatchedStore | undefined {
    const { stores } = this.hub;
    const { picked } = this.view.getState();
    const present = stores.filter(({ presence }) => presence !== 'gone');
    return (
      stores.find(({ key }) => key === picked?.key) ??
      present.find(({ status }) => status.name === picked?.name) ??
      present.find(({ status }) => status.frame === null) ??
      present[0] ??
      stores.at(-1)
    );
  }

  scene(): Scene | undefined {
    const { store } = this;
    const log = store?.log;
    if (!log) return undefined;
    const { selected } = this.view.getState();
    const entry = (selected?.key === store.key ? log.at(selected.seq) : undefined) ?? log.at(store.shownSeq)!;
    return { store, entry, state: log.stateAt(entry.seq), timeline: this.timeline.update([store]) };
  }

  pick({ key, status }: WatchedStore): void {
    this.view.setState({ picked: { key, name: status.name }, selected: null, isFollowing: true });
  }

  select({ store, entry }: TimelineRow): void {
    this.view.setState({ selected: { key: store.key, seq: entry.seq }, isFollowing: false });
  }

  follow(): void {
    this.view.setState({ selected: null, isFollowing: true });
  }

  /** Moves the app; `null` is live. The panel then inspects whatever the app shows. */
  async jump(store: WatchedStore, seq: number | null): Promise<void> {
    if (await this.run(store, { name: 'jump', seq })) this.follow();
  }

  /** Sends a command, and shows the reason if it fails. */
  async run(store: WatchedStore, command: Command): Promise<boolean> {
    try {
      await store.request(command);
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  setPreserveLog(preserveLog: boolean): void {
    this.view.setState({ preferences: { preserveLog } });
    this.hub.setPreserveLog(preserveLog);
  }

  show(overlay: ReactNode): void {
    this.view.setState({ overlay: () => overlay });
  }

  closeOverlay(): void {
    this.view.setState({ overlay: null });
  }

  report(error: unknown): void {
    this.view.setState({ toast: { text: error instanceof Error ? error.message : String(error), isError: true } });
  }
}
