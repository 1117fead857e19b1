import type { ReactNode } from 'react';
import type { Entry } from '../../../bridge/core/log/entry';
import { messageOf } from '../../../bridge/core/message-of';
import type { Command, Place } from '../../../bridge/core/protocol/commands';
import { toAddress } from '../../../bridge/core/values/address';
import { Hub } from '../../../bridge/inspector/link/hub';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { parseEntryFilter } from '../../../bridge/inspector/queries/entry-filter';
import { momentOf } from '../../../bridge/inspector/queries/moments';
import { TimelineRows, type EntryFilter, type TimelineRow } from '../../../bridge/inspector/queries/timeline-rows';
import { mergedTrack, storeTrack, type Track } from '../../../bridge/inspector/queries/track';
import type { PatchPath, Store } from '../../../store/vanilla';
import type { Host } from '../host/host';
import type { Action } from './actions';
import { copyText } from './clipboard';
import { createViewStore, type ViewState } from './view-state';

/** What the panes show at one moment. */
export interface Scene {
  readonly store: WatchedStore;
  readonly entry: Entry;
  /** The state in the tree, and its entry. Following the app, that can be a later entry that is hidden. */
  readonly state: unknown;
  readonly seq: number;
  /** The entry that this one is compared with. */
  readonly anchor: Entry | undefined;
  readonly timeline: TimelineRows;
}

export function placeIn({ seq, state }: Scene, path: PatchPath): Place {
  return { seq, address: toAddress(state, path) };
}

/** The compared entries, earlier first. With nothing compared, both are the inspected one. */
export function rangeOf({ entry, anchor = entry }: Scene): [from: number, to: number] {
  return [Math.min(entry.seq, anchor.seq), Math.max(entry.seq, anchor.seq)];
}

/** Joins the model, the view state and the host. Views read a `Scene` from it and call its methods. */
export class Panel {
  readonly host: Host;
  readonly hub: Hub;
  readonly view: Store<ViewState> = createViewStore();
  private readonly timeline = new TimelineRows();
  private readonly unfiltered = new TimelineRows();
  /** In "All stores", the key of the store whose entry the others were brought to. */
  private leader: string | undefined;
  private filter: { readonly query: string; readonly test: EntryFilter | undefined } = { query: '', test: undefined };

  constructor(host: Host) {
    this.host = host;
    this.hub = new Hub(host.transport, host.viewer);
    this.hub.setPreserveLog(this.view.getState().preferences.preserveLog);
  }

  /** The stores that "All stores" merges. An imported session's times belong to another run. */
  get pageStores(): WatchedStore[] {
    return this.hub.stores.filter(({ presence }) => presence !== 'imported');
  }

  get showsAllStores(): boolean {
    return this.view.getState().picked === 'all' && this.pageStores.length > 1;
  }

  /** The store that the panes and the controls are about. */
  get store(): WatchedStore | undefined {
    const stores = this.showsAllStores ? this.pageStores : this.hub.stores;
    const { picked, selected } = this.view.getState();
    if (this.showsAllStores) {
      const timeOf = ({ log, shownSeq }: WatchedStore): number => log?.at(shownSeq)?.time ?? 0;
      return (
        stores.find(({ key }) => key === selected?.key) ??
        this.traveller(undefined) ??
        stores.reduce((latest, store) => (timeOf(store) > timeOf(latest) ? store : latest))
      );
    }
    const wanted = picked === 'all' ? null : picked;
    const present = stores.filter(({ presence }) => presence === 'live' || presence === 'reconnecting');
    return (
      stores.find(({ key }) => key === wanted?.key) ??
      present.find(({ status }) => status.name === wanted?.name) ??
      present.find(({ status }) => status.frame === null) ??
      present[0] ??
      stores.at(-1)
    );
  }

  scene(): Scene | undefined {
    const { store } = this;
    const log = store?.log;
    if (!log) return undefined;
    const { selected, anchor, filter } = this.view.getState();
    if (filter !== this.filter.query) this.filter = { query: filter, test: parseEntryFilter(filter) };
    const timeline = this.timeline.update(this.showsAllStores ? this.pageStores : [store], this.filter.test);
    const chosen = selected?.key === store.key ? log.at(selected.seq) : undefined;
    const { seq } = chosen ?? log.at(store.shownSeq)!;
    const preview = chosen ? undefined : store.preview.shown;
    if (preview) return { store, ...preview, seq, anchor: undefined, timeline };
    // The diff stays on the last listed entry, so that a hidden tick does not take it over.
    const listed =
      chosen || store.status.cursor !== null ? undefined : timeline.rows.findLast((row) => row.store === store);
    const entry = listed?.entry ?? log.at(seq)!;
    const other = anchor?.key === store.key && anchor.seq !== entry.seq ? log.at(anchor.seq) : undefined;
    return { store, entry, state: log.stateAt(seq), seq, anchor: other, timeline };
  }

  /** What the slider runs along. */
  track(store: WatchedStore): Track {
    return this.showsAllStores ? mergedTrack(this.unfiltered.update(this.pageStores)) : storeTrack(store);
  }

  /** The store whose place in its history is the app's place on the track; none while the app is live. */
  traveller(store: WatchedStore | undefined): WatchedStore | undefined {
    if (!this.showsAllStores) return store?.isAway ? store : undefined;
    const away = this.pageStores.filter(({ isAway, log, status }) => isAway && log && !status.visit?.isBystander);
    return away.find(({ key }) => key === this.leader) ?? away[0];
  }

  pick(store: WatchedStore | 'all'): void {
    this.follow();
    this.view.setState({ picked: store === 'all' ? store : { key: store.key, name: store.status.name }, traced: null });
  }

  select({ store, entry }: TimelineRow): void {
    this.view.setState({ selected: { key: store.key, seq: entry.seq }, anchor: null, isFollowing: false });
  }

  /** Selects `row`, and shows the net difference between it and the entry that was selected. */
  compareWith(scene: Scene, row: TimelineRow): void {
    this.select(row);
    this.view.setState({ anchor: { key: scene.store.key, seq: (scene.anchor ?? scene.entry).seq }, traced: null });
  }

  follow(): void {
    this.view.setState({ selected: null, anchor: null, isFollowing: true });
  }

  /** Moves the app; `null` is live. In "All stores", every store goes to that moment. */
  async jump(store: WatchedStore, seq: number | null): Promise<void> {
    const entry = seq === null ? undefined : store.log?.at(seq);
    if (!this.showsAllStores || (seq !== null && !entry)) return this.change(store, { name: 'jump', seq });
    const moment = entry && momentOf(this.pageStores, store, entry);
    this.leader = store.key;
    const moves =
      moment && !moment.isLatest
        ? moment.places.map((place) => place.store.request({ name: 'jump', seq: place.seq, together: true }))
        : this.pageStores.filter(({ isAway }) => isAway).map((away) => away.request({ name: 'jump', seq: null }));
    const failures = (await Promise.allSettled(moves)).flatMap((result) =>
      result.status === 'rejected' ? messageOf(result.reason) : [],
    );
    const problems = [...failures, ...(moment?.isLatest === false ? moment.gaps : [])];
    this.view.setState({ toast: problems.length > 0 ? { text: problems.join(' '), isError: true } : null });
    this.follow();
  }

  /** Undoes a branch, in every store that took it when all are shown. */
  async returnToLeft(store: WatchedStore): Promise<void> {
    const stores = this.showsAllStores ? this.pageStores : [store];
    await Promise.all(
      stores.flatMap((each) => {
        const seq = each.status.visit?.left ?? null;
        return seq === null || each.presence !== 'live' ? [] : this.change(each, { name: 'continue', seq });
      }),
    );
  }

  /** Sends a command that changes what the app shows, and then inspects that. */
  async change(store: WatchedStore, command: Command): Promise<void> {
    if (await this.run(store, command)) this.follow();
  }

  /** Sends a command, and shows the reason if it fails. */
  async run(store: WatchedStore, command: Command): Promise<boolean> {
    try {
      await store.request(command);
      if (this.view.getState().toast?.isError) this.view.setState({ toast: null });
      return true;
    } catch (error) {
      this.report(error);
      return false;
    }
  }

  perform({ whyNot, run }: Action): void {
    if (whyNot !== undefined) return this.report(whyNot);
    // The executor runs at once, so that copying still counts as part of the click.
    new Promise((resolve) => resolve(run())).catch((error: unknown) => this.report(error));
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

  copy(text: string, what: string): void {
    copyText(text);
    this.tell(`Copied ${what}.`);
  }

  tell(text: string): void {
    this.view.setState({ toast: { text, isError: false } });
  }

  report(error: unknown): void {
    this.view.setState({ toast: { text: messageOf(error), isError: true } });
  }
}
