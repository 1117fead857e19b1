import type { ReactNode } from 'react';
import { messageOf } from '../../../bridge/core/message-of';
import type { Feature } from '../../../bridge/core/protocol/messages';
import type { Command } from '../../../bridge/core/protocol/commands';
import type { ReportHeader } from '../../../bridge/core/protocol/session';
import { frameKeyOf } from '../../../bridge/inspector/link/frames';
import { Hub } from '../../../bridge/inspector/link/hub';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { withFold, type Folds } from '../../../bridge/inspector/queries/folded-rows';
import { stepBefore } from '../../../bridge/inspector/queries/groups';
import { ROW_KINDS, type RowKind } from '../../../bridge/inspector/queries/row-kinds';
import type { TimelineRow } from '../../../bridge/inspector/queries/timeline-rows';
import { activeTwin } from '../../../bridge/inspector/queries/twins';
import { WholePage } from '../../../bridge/inspector/queries/whole-page';
import type { Host } from '../host/host';
import type { Action } from './actions';
import { copyText } from './clipboard';
import type { Scene } from './scene';
import { Screens } from './screens';
import { Sight } from './sight';
import type { PickedFile, ViewState } from './view-state';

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
export class Panel extends Sight {
  readonly host: Host;
  readonly screens: Screens;
  /** See `useKept`. */
  readonly kept: Map<string, unknown> = new Map();
  /** The open files that hold a whole page, by `frameKeyOf` their stores. */
  readonly pageFiles: Map<string, { readonly name: string; readonly report: ReportHeader | undefined }> = new Map();
  /** By store. The panel itself stands for a whole page. */
  private readonly selections = new WeakMap<object, Selection>();

  constructor(host: Host) {
    super(new Hub(host.transport, host.viewer));
    this.host = host;
    this.hub.wantsLayers = true;
    this.screens = new Screens(this.hub, host, this.view.getState().preferences.recordsScreen);
    this.hub.setPreserveLog(this.view.getState().preferences.preserveLog);
  }

  /** Each store keeps its selection while another is shown. */
  pick(wanted: WatchedStore | PickedFile | 'all'): void {
    const { selected, anchor, traced, isFollowing } = this.view.getState() as ViewState;
    const left = this.page?.parts[0]!.presence === 'imported' ? undefined : this.page ? this : this.store;
    if (left) this.selections.set(left, { selected, anchor, traced, isFollowing });
    const picked =
      wanted === 'all' || 'file' in wanted
        ? wanted
        : {
            key: wanted.key,
            name: wanted.status.name,
            wasLive: wanted.presence === 'live',
            wasIdle: activeTwin(wanted, this.hub.stores) !== undefined,
          };
    const selection = this.selections.get(wanted === 'all' ? this : wanted) ?? NO_SELECTION;
    this.view.replaceState({ ...(this.view.getState() as ViewState), ...selection, picked });
  }

  /** Selects a row that a link leads to, wherever it is. */
  reveal(row: TimelineRow): void {
    const { store } = row;
    const page = store.presence === 'imported' ? { file: frameKeyOf(store) } : 'all';
    if (!(this.page?.parts ?? [this.store]).includes(store)) this.pick(store.status.layer ? page : store);
    const step = stepBefore(row, this.frameOf(store));
    if (step) this.setFolds(withFold((this.view.getState() as ViewState).folds, step.entry, false));
    this.select(row);
  }

  setFolds(folds: Folds): void {
    this.view.replaceState({ ...(this.view.getState() as ViewState), folds });
  }

  setHidden(kind: RowKind, isHidden: boolean): void {
    const hiddenKinds = ROW_KINDS.filter((each) => (each === kind ? isHidden : this.hiddenKinds.includes(each)));
    this.view.setState({ preferences: { hiddenKinds } });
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
    if (row.store.status.layer === 'events') return;
    this.view.setState({ anchor: { key: scene.store.key, seq: (scene.anchor ?? scene.entry).seq }, traced: null });
  }

  follow(): void {
    this.view.setState({ selected: null, anchor: null, isFollowing: true });
  }

  /**
   * Moves the whole page to that entry's moment; `null` is live. So is a moment since which no state has changed,
   * unless the page `stays`, as it does at an event with rows after it.
   */
  async jump(store: WatchedStore, seq: number | null, stays: boolean = false): Promise<void> {
    const { merged } = this;
    this.showInPage(false);
    if (seq === null) return this.travel((merged ? new WholePage(merged.parts, store) : this.pageOf(store)).leave());
    const entry = store.log?.at(seq);
    if (!entry) return this.change(store, { name: 'jump', seq });
    const track = merged && store.status.layer === 'events' ? this.track(store) : undefined;
    const hasLater = track !== undefined && track.positionOf(store, seq) < track.last;
    return this.travel(this.pageOf(store).jump(store, entry, stays || hasLater));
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

  /** What a control acts on: in "Whole page", every store and layer that supports it. */
  reach(store: WatchedStore | undefined, feature?: Feature): WatchedStore[] {
    const { stores = [], parts = [] } = this.page ?? {};
    const able = [...parts, ...this.screens.with(parts)].filter((each) => each.whyNot(feature) === undefined);
    // Where no store supports it, the layers alone would only be out of step.
    const isServed = stores.some(({ presence }) => presence === 'live')
      ? able.some(({ status }) => !status.layer)
      : able.length > 0;
    return isServed || !store ? able : [store];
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

  setRecordsScreen(recordsScreen: boolean): void {
    this.view.setState({ preferences: { recordsScreen } });
    this.screens.setOn(recordsScreen);
  }

  showInPage(isInPage: boolean): void {
    this.view.setState({ screen: { isInPage } });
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
