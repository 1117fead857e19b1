import {
  serialize,
  type ApiHolder,
  type PageMessage,
  type PanelMessage,
  type StoreStatus,
  type Viewer,
} from '../../core/protocol/messages';
import { ENDED, isRemoteViewer } from '../../core/protocol/relay';
import { setBackgroundTimeout } from '../../core/runtime';
import { trimGoneLogs } from './gone-logs';
import { explainMismatch, parsePageMessage } from './messages';
import { Mirror } from './mirror';
import type { FromPage, PanelTransport } from './transport';
import { WatchedStore } from './watched-store';

const MAX_STORES_PER_FRAME = 1_000;
/** How long a store has to answer after the line was made again. */
const ANSWER_TIME_MS = 5_000;

/** A store that a new one of its name follows within this time was replaced by a hot reload. */
const SUCCESSION_MS = 2_000;
const MAX_EARLIER = 20;
const MAX_EARLIER_OF_NAME = 3;
const MAX_LINGERING = 20;

type Survey = Omit<Extract<PageMessage, { type: 'found' }>, 'type'>;

/** Every store of the inspected tab, and the sessions that were imported. */
export class Hub {
  /** Those of the app. */
  stores: readonly WatchedStore[] = [];
  /** What each frame records beside its stores. There are none unless `wantsLayers` is set before the page speaks. */
  layers: readonly WatchedStore[] = [];
  wantsLayers: boolean = false;
  /** The recordings of the screen, which are layers with no rows. There are none unless `wantsScreens` is set. */
  screens: readonly WatchedStore[] = [];
  wantsScreens: boolean = false;
  /** Keeps the history of stores that left the page. */
  preserveLog: boolean = false;
  /** The logs of stores that a hot reload, a restart or Commit replaced, latest first. They are listed on request. */
  earlier: readonly WatchedStore[] = [];
  /** True while the relay cannot be reached. */
  isCutOff: boolean = false;
  /** True once the relay has refused the token, until it takes it. */
  isRefused: boolean = false;
  /** Counts changes, so that views know when to draw again. */
  version: number = 0;
  private listed: readonly WatchedStore[] = [];
  private readonly transport: PanelTransport;
  private readonly viewer: Viewer;
  private readonly createMirror: () => Mirror;
  private readonly frames = new Map<string, Map<string, WatchedStore>>();
  private readonly mismatches = new Map<string, number>();
  private readonly holders = new Map<string, ApiHolder>();
  private readonly surveys = new Map<string, Survey>();
  private readonly ranks = new Map<string, number>();
  private readonly listeners = new Set<() => void>();
  /** Stores that have just left a frame that is still there. */
  private readonly leaving = new Map<WatchedStore, string>();
  private readonly reopened = new WeakSet<WatchedStore>();
  /** Stores whose app has said that it sent everything. */
  private readonly ended = new WeakSet<WatchedStore>();
  private answerTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(transport: PanelTransport, viewer: Viewer, createMirror: () => Mirror = () => new Mirror()) {
    this.createMirror = createMirror;
    this.transport = transport;
    this.viewer = viewer;
    transport.listen((event) => {
      if (event === 'opened') this.rediscover();
      else if (event === 'closed') this.cutOff();
      else if (event === 'refused') this.isRefused = true;
      else this.receive(event);
      this.changed();
    });
  }

  get mismatch(): string | undefined {
    const [version] = this.mismatches.values();
    return version === undefined ? undefined : explainMismatch(version);
  }

  /** Who serves the Redux DevTools API, when the real extension is in the page as well. */
  get apiHolder(): ApiHolder | undefined {
    const [holder] = this.holders.values();
    return holder;
  }

  /** What the frames with no store seem to use. Undefined if none has been searched. */
  get survey(): Survey | undefined {
    const all = [...this.surveys.values()];
    const libraries = [...new Set(all.flatMap((survey) => survey.libraries))];
    return all.length > 0 ? { hasReact: all.some(({ hasReact }) => hasReact), libraries } : undefined;
  }

  get whyNotPreserve(): string | undefined {
    return this.transport.whyNotPreserve;
  }

  /** Whether a store behind a relay went away without a word that all its entries were sent. */
  mayLackEnd(store: WatchedStore): boolean {
    return store.presence === 'gone' && isRemoteViewer(this.viewer) && !this.ended.has(store);
  }

  /** The stores and the layers that are in one page with `store`. Behind a relay, each app is a page of its own. */
  storesWith(store: WatchedStore): readonly WatchedStore[] {
    const all = [...this.stores, ...this.layers];
    if (!isRemoteViewer(this.viewer)) return all;
    const own = [...this.frames.values()].map((frame) => [...frame.values()]).find((frame) => frame.includes(store));
    return own?.filter((other) => all.includes(other)) ?? [];
  }

  /** Saves the choice for this site, and reloads the page. */
  preferApi(holder: ApiHolder): void {
    for (const source of this.holders.keys()) this.send({ type: 'prefer', holder }, source);
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  add(store: WatchedStore): void {
    this.all = [...this.all, store];
    this.changed();
  }

  remove(store: WatchedStore): void {
    this.all = this.all.filter((other) => other !== store);
    this.changed();
  }

  /** Offers a log that another has replaced, if it has more than a first state. */
  keepEarlier(store: WatchedStore): void {
    if ((store.log?.size ?? 0) < 2 || store.status.layer) return;
    const all = [store, ...this.earlier.filter((other) => other !== store)];
    const surplus = all.filter(({ status }) => status.name === store.status.name).slice(MAX_EARLIER_OF_NAME);
    this.earlier = all.filter((other) => !surplus.includes(other)).slice(0, MAX_EARLIER);
    this.changed();
  }

  /** Lists an earlier log again, or else drops it. */
  settleEarlier(store: WatchedStore, shouldOpen: boolean): void {
    this.earlier = this.earlier.filter((other) => other !== store);
    if (shouldOpen) {
      this.reopened.add(store);
      this.list(store);
    }
    this.changed();
  }

  setPreserveLog(preserveLog: boolean): void {
    this.preserveLog = preserveLog && this.whyNotPreserve === undefined;
    this.dropGone();
    this.changed();
  }

  private get all(): readonly WatchedStore[] {
    return this.listed;
  }

  private set all(listed: readonly WatchedStore[]) {
    this.listed = listed;
    this.stores = listed.filter(({ status }) => !status.layer);
    // Beside an older bridge nothing is paused, and the layers could not travel.
    const hasOlder = this.stores.some(
      ({ presence, status }) => presence !== 'gone' && presence !== 'imported' && !status.page,
    );
    const layers = listed.filter(({ presence, status }) => status.layer && (!hasOlder || presence === 'imported'));
    this.layers = layers.filter(({ status }) => status.layer !== 'screen');
    this.screens = layers.filter(({ status }) => status.layer === 'screen');
  }

  private changed(): void {
    this.version++;
    for (const listener of this.listeners) listener();
  }

  private send(message: PanelMessage, source?: string): void {
    this.transport.send({ ...(source !== undefined && { source }), json: serialize(message) });
  }

  private cutOff(): void {
    this.isCutOff = true;
    clearTimeout(this.answerTimer);
    for (const store of this.all) if (store.presence === 'live') store.lose('reconnecting');
  }

  private rediscover(): void {
    this.cutOff();
    this.isCutOff = this.isRefused = false;
    this.mismatches.clear();
    this.holders.clear();
    this.surveys.clear();
    this.send({ type: 'discover', ...(this.viewer !== 'extension' && { viewer: this.viewer }) });
    // Silent stores stay listed: the page may only be stopped at a breakpoint.
    this.answerTimer = setBackgroundTimeout(() => {
      for (const store of this.all) if (store.presence === 'reconnecting') store.lose('gone');
      this.changed();
    }, ANSWER_TIME_MS);
  }

  private receive({ source, json }: FromPage): void {
    if (json === undefined) {
      for (const store of this.frames.get(source)?.values() ?? []) this.retire(store);
      this.frames.delete(source);
      if (!isRemoteViewer(this.viewer)) this.earlier = this.earlier.filter(({ key }) => !key.startsWith(`${source}/`));
      this.mismatches.delete(source);
      this.holders.delete(source);
      this.surveys.delete(source);
      return;
    }
    if (json === ENDED) return this.frames.get(source)?.forEach((store) => this.ended.add(store));
    const message = parsePageMessage(json);
    if (!message) return;
    if (message.type === 'mismatch') return void this.mismatches.set(source, message.version);
    if (message.type === 'api') return void this.holders.set(source, message.holder);
    if (message.type === 'found') return void this.surveys.set(source, message);
    if (message.type === 'layer' && !(message.status.layer === 'screen' ? this.wantsScreens : this.wantsLayers)) return;
    if ('status' in message) return this.receiveStatus(source, message.store, message.status);
    const store = this.frames.get(source)?.get(message.store);
    if (!store) return;
    if (message.type === 'chunk') {
      store.receiveChunk(message);
      this.refreshPreview(store);
    } else if (message.type === 'reply') store.receiveReply(message);
    else {
      this.frames.get(source)?.delete(message.store);
      this.retire(store);
      if (this.preserveLog || (store.log?.size ?? 0) < 2) return;
      this.leaving.set(store, source);
      setBackgroundTimeout(() => this.leaving.delete(store), SUCCESSION_MS);
    }
  }

  private receiveStatus(source: string, storeId: string, status: StoreStatus): void {
    const frame = this.frames.get(source) ?? new Map<string, WatchedStore>();
    this.frames.set(source, frame);
    let store = frame.get(storeId);
    if (!store) {
      if (frame.size >= MAX_STORES_PER_FRAME) return;
      const key = `${source}/${storeId}`;
      const line = { storeId, viewer: this.viewer, send: (message: PanelMessage) => this.send(message, source) };
      // A page that comes back from the back/forward cache takes up its preserved log.
      store = this.all.find((other) => other.key === key) ?? new WatchedStore(key, status, line, this.createMirror());
      store.layers = () => this.layers;
      frame.set(storeId, store);
    }
    if (!this.all.includes(store)) this.list(store);
    store.status = status;
    this.ended.delete(store);
    if (store.presence !== 'live') store.attach();
    this.refreshPreview(store);
    this.dropGone();
    this.earlier = this.earlier.filter(({ key }) => key !== store.key);
    for (const [left, frameOfLeft] of this.leaving) {
      if (frameOfLeft !== source || left.status.name !== status.name) continue;
      this.leaving.delete(left);
      if (left.key !== store.key) this.keepEarlier(left);
    }
  }

  private dropGone(): void {
    if (this.preserveLog) return;
    const gone = this.all.filter((store) => store.presence === 'gone' && !this.reopened.has(store));
    const lingering = gone.filter((store) => this.lingers(store)).slice(-MAX_LINGERING);
    for (const store of gone) if (!lingering.includes(store)) this.drop(store);
  }

  /** A process that restarts may have crashed, and its last run tells why. */
  private drop(store: WatchedStore): void {
    this.remove(store);
    if (isRemoteViewer(this.viewer) && !this.lingers(store)) this.keepEarlier(store);
  }

  /** A process that has ended leaves no page to look at, so its history stays until a store of that name comes. */
  private lingers({ presence, status, log }: WatchedStore): boolean {
    if (presence !== 'gone' || !log || !isRemoteViewer(this.viewer)) return false;
    return !this.all.some((other) => other.presence === 'live' && other.status.name === status.name);
  }

  /** In the order in which names first came, so that a hot reload does not shuffle the picker. */
  private list(store: WatchedStore): void {
    const { ranks } = this;
    if (!ranks.has(store.status.name)) ranks.set(store.status.name, ranks.size);
    const rankOf = ({ status, presence }: WatchedStore): number =>
      presence === 'imported' ? ranks.size : (ranks.get(status.name) ?? 0);
    this.all = [...this.all, store].sort((a, b) => rankOf(a) - rankOf(b));
  }

  private refreshPreview(store: WatchedStore): void {
    void store.preview.refresh()?.then(() => this.changed());
  }

  private retire(store: WatchedStore): void {
    store.lose('gone');
    if (!(this.preserveLog || this.lingers(store)) || !store.log) this.drop(store);
    trimGoneLogs([...this.all, ...this.earlier]);
  }
}
