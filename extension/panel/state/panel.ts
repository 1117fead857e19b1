import type { ReactNode } from 'react';
import { messageOf } from '../../../bridge/core/message-of';
import type { Feature } from '../../../bridge/core/protocol/messages';
import type { Command } from '../../../bridge/core/protocol/commands';
import { Hub } from '../../../bridge/inspector/link/hub';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { TimelineRows, type TimelineRow } from '../../../bridge/inspector/queries/timeline-rows';
import { mergedTrack, storeTrack, type Track } from '../../../bridge/inspector/queries/track';
import { activeTwin } from '../../../bridge/inspector/queries/twins';
import { WholePage } from '../../../bridge/inspector/queries/whole-page';
import type { Store } from '../../../store/vanilla';
import type { Host } from '../host/host';
import type { Action } from './actions';
import { copyText } from './clipboard';
import { FilteredTimeline } from './filtered-timeline';
import { Stage, type Scene } from './scene';
import { createViewStore, type ViewState } from './view-state';

/** What the user had selected in one store, or in all. */
type Selection = Pick<ViewState, 'selected' | 'anchor' | 'traced' | 'isFollowing'>;

const NO_SELECTION: Selection = { selected: null, anchor: null, traced: null, isFollowing: true };

/** The one action that a command skips, takes back in or moves. */
function actionOf({ status: { skipped } }: WatchedStore, command: Command): number | undefined {
  if (command.name !== 'skip') return command.name === 'move' ? command.seq : undefined;
  const toggled = [...skipped, ...command.seqs].filter((seq) => skipped.includes(seq) !== command.seqs.includes(seq));
  return toggled.length === 1 ? toggled[0] : undefined;
}

/** Joins the model, the view state and the host. Views read a `Scene` from it and call its methods. */
export class Panel {
  readonly host: Host;
  readonly hub: Hub;
  readonly view: Store<ViewState> = createViewStore();
  /** See `useKept`. */
  readonly kept: Map<string, unknown> = new Map();
  private readonly stage = new Stage();
  private readonly timeline = new FilteredTimeline(() =>
    this.view.setState(({ redraws }) => ({ redraws: redraws + 1 })),
  );
  /** By store. The panel itself stands for all stores. */
  private readonly selections = new WeakMap<object, Selection>();
  private readonly unfiltered = new TimelineRows();

  constructor(host: Host) {
    this.host = host;
    this.hub = new Hub(host.transport, host.viewer);
    this.hub.setPreserveLog(this.view.getState().preferences.preserveLog);
  }

  /** The stores that "Whole page" merges. An imported session's times belong to another run. */
  get pageStores(): WatchedStore[] {
    return this.hub.stores.filter(({ presence }) => presence !== 'imported');
  }

  get showsAllStores(): boolean {
    return this.view.getState().picked === 'all' && this.pageStores.length > 1;
  }

  /** The store that the panes and the controls are about. */
  get store(): WatchedStore | undefined {
    const stores = this.showsAllStores ? this.pageStores : this.hub.stores;
    const { picked, selected, filter } = this.view.getState();
    if (this.showsAllStores) {
      const timeOf = ({ log, shownSeq }: WatchedStore): number => log?.at(shownSeq)?.time ?? 0;
      return (
        stores.find(({ key }) => key === selected?.key) ??
        this.traveller(undefined) ??
        this.timeline.update(stores, filter).rows.at(-1)?.store ??
        stores.reduce((latest, store) => (timeOf(store) > timeOf(latest) ? store : latest))
      );
    }
    const wanted = picked === 'all' ? undefined : picked;
    const present = stores.filter(({ presence }) => presence === 'live' || presence === 'reconnecting');
    const found =
      (wanted?.wasLive ? present : stores).find(({ key }) => key === wanted?.key) ??
      present.find(({ status }) => status.name === wanted?.name) ??
      stores.find(({ key }) => key === wanted?.key) ??
      present.find(({ status }) => status.frame === null) ??
      present[0] ??
      stores.at(-1);
    // A twin that was picked though it was marked as idle is what the user wants to see.
    if (!found || (wanted?.wasIdle && found.key === wanted.key)) return found;
    return activeTwin(found, stores) ?? found;
  }

  /** How many entries the filter left out without having read them in full. */
  get filterDoubts(): number {
    return this.timeline.filter?.doubts ?? 0;
  }

  /** The stores that the views cover: all those of the page, or `store` alone. */
  shownWith(store: WatchedStore | undefined): WatchedStore[] {
    return this.showsAllStores ? this.pageStores : store ? [store] : [];
  }

  scene(): Scene | undefined {
    const { store } = this;
    const view = this.view.getState();
    const timeline = this.timeline.update(this.shownWith(store), view.filter);
    if (store?.log) return this.stage.show(store, timeline, view);
    this.stage.clear();
    return undefined;
  }

  /** What the slider runs along. */
  track(store: WatchedStore): Track {
    return this.showsAllStores ? mergedTrack(this.unfiltered.update(this.pageStores)) : storeTrack(store);
  }

  pageOf(store: WatchedStore): WholePage {
    return new WholePage(this.hub.storesWith(store), store);
  }

  /** The store whose place in its history is the app's place on the track; none while the app is live. */
  traveller(store: WatchedStore | undefined): WatchedStore | undefined {
    if (!this.showsAllStores) return store?.isAway ? store : undefined;
    return new WholePage(this.pageStores).traveller;
  }

  /** Each store keeps its selection while another is shown. */
  pick(store: WatchedStore | 'all'): void {
    const { selected, anchor, traced, isFollowing } = this.view.getState() as ViewState;
    const left = this.view.getState().picked === 'all' ? this : this.store;
    if (left) this.selections.set(left, { selected, anchor, traced, isFollowing });
    const picked =
      store === 'all'
        ? store
        : {
            key: store.key,
            name: store.status.name,
            wasLive: store.presence === 'live',
            wasIdle: activeTwin(store, this.hub.stores) !== undefined,
          };
    const selection = this.selections.get(store === 'all' ? this : store) ?? NO_SELECTION;
    this.view.replaceState({ ...(this.view.getState() as ViewState), ...selection, picked });
  }

  select({ store, entry }: TimelineRow): void {
    this.view.setState({
      selected: { key: store.key, seq: entry.seq },
      showsRerun: false,
      anchor: null,
      isFollowing: false,
    });
  }

  /** Selects the entries from the selected one to `row`, both included. */
  extendSelection(scene: Scene, row: TimelineRow): void {
    this.select(row);
    this.view.setState({ anchor: { key: scene.store.key, seq: (scene.anchor ?? scene.entry).seq }, traced: null });
  }

  follow(): void {
    this.view.setState({ selected: null, anchor: null, isFollowing: true });
  }

  /** Moves the whole page to that entry's moment; `null` is live. */
  async jump(store: WatchedStore, seq: number | null): Promise<void> {
    if (seq === null)
      return this.travel((this.showsAllStores ? new WholePage(this.pageStores, store) : this.pageOf(store)).leave());
    const entry = store.log?.at(seq);
    return entry ? this.travel(this.pageOf(store).jump(store, entry)) : this.change(store, { name: 'jump', seq });
  }

  /** Waits for a move of the page, shows what went wrong, and then inspects what the app shows. */
  async travel(move: Promise<readonly string[]>): Promise<void> {
    const follow = this.unlessSelected(() => this.follow());
    const failures = await move;
    if (failures.length > 0) return this.report(failures.join(' '));
    if (this.view.getState().toast?.isError) this.view.setState({ toast: null });
    follow();
  }

  /** Reloads the frame that the wrappers came too late for. */
  async reload(store: WatchedStore): Promise<void> {
    const page = this.pageOf(store);
    await page.leave();
    await page.stores
      .find(({ status }) => status.page?.isLate)
      ?.request({ name: 'reload' })
      .catch(() => {});
  }

  /** The stores that a control acts on: in "Whole page", every one that supports it. */
  reach(store: WatchedStore | undefined, feature?: Feature): WatchedStore[] {
    const able = this.showsAllStores ? this.pageStores.filter((each) => each.whyNot(feature) === undefined) : [];
    return able.length > 0 || !store ? able : [store];
  }

  /** Sends a command that changes what the app shows, and then inspects that. */
  async change(store: WatchedStore, command: Command): Promise<void> {
    const seq = actionOf(store, command);
    // The action stays selected, so that the same key can be pressed again.
    const inspect = this.unlessSelected(() =>
      seq === undefined
        ? this.follow()
        : this.view.setState({ selected: { key: store.key, seq }, showsRerun: true, anchor: null, isFollowing: false }),
    );
    if (await this.run(store, command)) inspect();
  }

  /** A reply waits for the app to settle. An entry that the user selects meanwhile stays selected. */
  private unlessSelected(inspect: () => void): () => void {
    const before = this.view.getState().selected;
    return () => {
      if (this.view.getState().selected === before) inspect();
    };
  }

  /** Sends a command, and shows the reason if it fails. */
  async run(store: WatchedStore, command: Command): Promise<boolean> {
    try {
      await this.pageOf(store).command(store, command);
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
