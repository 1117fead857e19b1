import { frameKeyOf } from '../../../bridge/inspector/link/frames';
import type { Hub } from '../../../bridge/inspector/link/hub';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { FoldedRows } from '../../../bridge/inspector/queries/folded-rows';
import { seqAt } from '../../../bridge/inspector/queries/moments';
import { isHousekeeping, type RowKind } from '../../../bridge/inspector/queries/row-kinds';
import { TimelineRows } from '../../../bridge/inspector/queries/timeline-rows';
import { mergedTrack, storeTrack, type Track } from '../../../bridge/inspector/queries/track';
import { WholePage } from '../../../bridge/inspector/queries/whole-page';
import type { Store } from '../../../store/vanilla';
import { FilteredTimeline } from './filtered-timeline';
import { Stage, type Scene } from './scene';
import { findStore, hasContent, pageScope, type PageScope } from './scope';
import { createViewStore, type ViewState } from './view-state';

const NO_CHANGES: Scene['changes'] = [];

const timeShownBy = ({ log, shownSeq }: WatchedStore): number => log?.at(shownSeq)?.time ?? 0;

const latestOf = (stores: readonly WatchedStore[]): WatchedStore | undefined =>
  stores.reduce<WatchedStore | undefined>(
    (latest, store) => (latest && timeShownBy(latest) >= timeShownBy(store) ? latest : store),
    undefined,
  );

/** Whether nothing after an entry is worth a row, so that its state may pass for the latest. */
function endsQuietly({ store, seq }: Scene): boolean {
  if (store.status.layer) return true;
  for (let later = store.shownSeq; later > seq; later--) if (!isHousekeeping(store.log!.at(later)!)) return false;
  return true;
}

/** Works out what the panel shows, from the model and the view state. It changes neither. */
export class Sight {
  readonly hub: Hub;
  readonly view: Store<ViewState> = createViewStore();
  private readonly stage = new Stage();
  private readonly stateStage = new Stage();
  private readonly timeline = new FilteredTimeline(() =>
    this.view.setState(({ redraws }) => ({ redraws: redraws + 1 })),
  );
  private readonly unfiltered = new TimelineRows();
  private readonly folded = new FoldedRows();
  /** The key of what the State pane last showed. */
  private stateKey: string | undefined;

  constructor(hub: Hub) {
    this.hub = hub;
  }

  get hiddenKinds(): readonly RowKind[] {
    return this.view.getState().preferences.hiddenKinds;
  }

  /** The inspected page, whatever is picked. */
  get livePage(): PageScope | undefined {
    return pageScope(this.hub, undefined, this.hiddenKinds);
  }

  /** Undefined while one store is picked. */
  get page(): PageScope | undefined {
    const { picked } = this.view.getState();
    if (picked !== 'all' && 'file' in picked)
      return pageScope(this.hub, picked.file, this.hiddenKinds) ?? this.livePage;
    return picked === 'all' || this.hub.stores.length === 0 ? this.livePage : undefined;
  }

  get showsAllStores(): boolean {
    return (this.page?.stores.length ?? 0) > 1;
  }

  /** The page, unless all that it shows is one store. */
  get merged(): PageScope | undefined {
    const { page } = this;
    const key = this.view.getState().selected?.key;
    const isPlain =
      page?.stores.length === 1 &&
      page.listed.length === 1 &&
      !page.parts.some((part) => part.status.layer && part.key === key);
    return isPlain ? undefined : page;
  }

  /** The store or the layer of the inspected row. */
  get store(): WatchedStore | undefined {
    const { page, merged } = this;
    const { picked, selected, filter } = this.view.getState();
    if (!merged)
      return page?.stores[0] ?? findStore(this.hub.stores, picked !== 'all' && 'key' in picked ? picked : undefined);
    return (
      merged.parts.find(({ key }) => key === selected?.key) ??
      this.traveller(undefined) ??
      this.timeline.update(merged.listed, filter, this.hiddenKinds).rows.at(-1)?.store ??
      latestOf(merged.stores) ??
      latestOf(merged.listed)
    );
  }

  /** The app's store that the controls are about. It is never a layer. */
  get target(): WatchedStore | undefined {
    const { store } = this;
    if (!store?.status.layer) return store;
    const { stores } = this.page!;
    const alike = stores.filter(({ presence }) => presence === store.presence);
    return alike.find(({ key }) => key === this.stateKey) ?? latestOf(alike) ?? latestOf(stores);
  }

  /** How many entries the filter left out without having read them in full. */
  get filterDoubts(): number {
    return this.timeline.filter?.doubts ?? 0;
  }

  /** What the State pane can show. */
  get stateSources(): WatchedStore[] {
    return (this.merged?.parts ?? []).filter(
      (part) => part.log && (!part.status.layer || (part.status.layer === 'components' && hasContent(part, []))),
    );
  }

  /** What the views cover: the page's stores and layers, or `store` alone. */
  shownWith(store: WatchedStore | undefined): readonly WatchedStore[] {
    return this.page?.listed ?? (store ? [store] : []);
  }

  /** The stores and layers of the same document or file, where a row's links lead. */
  frameOf(store: WatchedStore): WatchedStore[] {
    const frame = frameKeyOf(store);
    return [...this.hub.stores, ...this.hub.layers].filter((other) => frameKeyOf(other) === frame);
  }

  scene(): Scene | undefined {
    const { store } = this;
    const view = this.view.getState();
    const timeline = this.timeline.update(this.shownWith(store), view.filter, this.hiddenKinds);
    if (store?.log) return this.stage.show(store, timeline, view);
    this.stage.clear();
    this.stateStage.clear();
    return undefined;
  }

  /** What the State pane shows: a state at the time of the scene's row. Undefined if the page has none. */
  stateScene(scene: Scene): Scene | undefined {
    const { stateOf, traced } = this.view.getState();
    const { chosen, timeline } = scene;
    const sources = this.stateSources;
    const find = (key: string | null | undefined): WatchedStore | undefined => sources.find((each) => each.key === key);
    const near = sources.filter((source) => frameKeyOf(source) === frameKeyOf(scene.store));
    const store =
      find(stateOf) ??
      (chosen ? undefined : find(traced?.key)) ??
      (scene.store.status.layer === 'events' ? undefined : scene.store) ??
      sources.find(({ key, presence }) => key === this.stateKey && presence === scene.store.presence) ??
      near[0] ??
      sources[0];
    this.stateKey = store?.key;
    if (!store) return undefined;
    const isOwn = store === scene.store;
    if (isOwn && (chosen || scene.seq === store.shownSeq || !endsQuietly(scene))) return scene;
    const seq = chosen ? seqAt(store, scene.store.log!.at(scene.seq)!.time) : store.shownSeq;
    const view = { selected: { key: store.key, seq }, anchor: null, showsRerun: !chosen };
    const shown = this.stateStage.show(store, timeline, view);
    // The marks in the tree are for what the selected row changed.
    return { ...shown, chosen, ...(chosen && { changes: NO_CHANGES }) };
  }

  /** The timeline's rows, without those that are folded away. */
  foldedRows({ timeline }: Scene): FoldedRows {
    return this.folded.update(timeline, this.merged?.parts ?? [], (this.view.getState() as ViewState).folds);
  }

  /** What the slider runs along. */
  track(store: WatchedStore): Track {
    const { merged } = this;
    if (!merged) return storeTrack(store);
    return mergedTrack(this.unfiltered.update(merged.listed, undefined, Infinity, this.hiddenKinds));
  }

  pageOf(store: WatchedStore): WholePage {
    return new WholePage(this.hub.storesWith(store), store);
  }

  /** The store whose place in its history is the app's place on the track; none while the app is live. */
  traveller(store: WatchedStore | undefined): WatchedStore | undefined {
    const { merged } = this;
    if (!merged) return store?.isAway ? store : undefined;
    return new WholePage(merged.listed).traveller;
  }
}
