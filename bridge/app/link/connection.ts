import { Decoder } from '../../core/codec/decoder';
import { Encoder } from '../../core/codec/encoder';
import { Redaction } from '../../core/codec/redaction';
import { CHUNK_CHARACTERS } from '../../core/limits';
import type { Entry } from '../../core/log/entry';
import { messageOf } from '../../core/message-of';
import type { Command, Reply } from '../../core/protocol/commands';
import { hasAppState, randomId, type PageMessage, type PanelMessage, type Viewer } from '../../core/protocol/messages';
import { isRemoteViewer } from '../../core/protocol/relay';
import { clockNow, inMicrotask, setBackgroundTimeout } from '../../core/runtime';
import type { Describe } from '../../core/values/meaning';
import { weigh } from '../../core/values/weigh';
import type { Adapter } from '../adapters/adapter';
import { ownPartOf } from '../adapters/own-adapter';
import { restoreSavedState, saveState } from '../commands/keep-state';
import type { Revive } from '../commands/revive';
import { runCommand } from '../commands/run-command';
import { loadSettings } from '../commands/settings';
import { pageBudget } from '../recording/history/budget';
import { Notebook } from '../recording/notes/notebook';
import { isRule, NOT_A_RULE } from '../recording/notes/rule';
import { RuleChecker } from '../recording/notes/rule-checker';
import { typedSecretsIn } from '../recording/notes/typed-secrets';
import { after, isPending } from '../travel/eventual';
import { isPauseOption, NOT_A_PAUSE_OPTION, type PauseOption } from '../page/pause/pause-option';
import { replayed } from '../page/replayed';
import { Reports } from '../travel/reports';
import { WriteRouter, type RouterOptions } from '../travel/write-router';
import { Feed } from './feed';
import { Pace } from './pace';
import { describeStatus } from './status';
import { hasOlderBridge } from './switchboard';

export interface ConnectionOptions extends Omit<RouterOptions, 'redaction'> {
  /** It came through the `connect()` of Redux DevTools. */
  readonly isClient?: boolean;
  readonly name: string;
  readonly redact?: readonly string[] | undefined;
  readonly describe?: Describe | undefined;
  readonly startsPaused?: boolean;
  readonly revive?: Revive | undefined;
  readonly schema?: unknown;
  readonly pause?: PauseOption | undefined;
}

/** A panel whose worker restarted is back well within this time. One that was closed must give the app back. */
const RELEASE_DELAY_MS = 3_000;
/** How long the app's sanitizers may run in one task. */
const SANITIZE_MS = 5;
const MAX_FEEDS = 32;

/** One connected store: its history, and the conversation with the panels that watch it. */
export class Connection {
  readonly id: string = randomId();
  readonly router: WriteRouter;
  readonly notebook: Notebook;
  readonly redaction: Redaction;
  readonly revive: Revive | undefined;
  readonly describe: Describe | undefined;
  keepsState: boolean;
  /** Hears each new entry. */
  onEntry: (() => void) | undefined;
  /** For `mcrel/recorder`. */
  readonly followers: Set<(entry: Entry) => void> = new Set();
  private readonly post: (message: PageMessage) => void;
  private readonly feeds = new Map<Viewer, Feed>();
  private readonly reports: Reports;
  private readonly checker: RuleChecker | undefined;
  private readonly pace = new Pace(() => this.flush());
  private upload: { readonly request: string; readonly decoder: Decoder } | undefined;
  private releaseTimer: ReturnType<typeof setTimeout> | undefined;
  private isStatusStale = false;
  private isWithdrawn = false;

  constructor(adapter: Adapter, options: ConnectionOptions, post: (message: PageMessage) => void) {
    this.post = post;
    this.revive = options.revive;
    this.describe = options.describe;
    this.redaction = new Redaction(options.redact ?? [], pageBudget().secrets);
    const onStatus = (): void => {
      this.isStatusStale = true;
      this.scheduleFlush();
    };
    this.notebook = new Notebook(options.name, ownPartOf(adapter).kind ?? 'generic', this.redaction, {
      onNote: (note) => (this.router.listing.charge(weigh(note)), this.scheduleFlush()),
      onStatus,
    });
    this.notebook.hidesLabels = options.actionSanitizer !== undefined;
    this.router = new WriteRouter(
      adapter,
      { ...options, redaction: this.redaction },
      { onEntry: () => this.noteEntry(), onStatus },
    );
    this.router.listing.onDropped = () => (this.trim(), onStatus());
    const isPauseValid = isPauseOption(options.pause);
    this.router.travel.page.configure(isPauseValid ? options.pause : true);
    if (!isPauseValid) this.router.notify('pause', `An option is ignored: ${NOT_A_PAUSE_OPTION}.`);
    this.noteAddress();
    const { schema } = options;
    if (isRule(schema))
      this.checker = new RuleChecker(schema, this.router.present, this.redaction, (note) => this.notebook.add(note));
    else if (schema !== undefined) this.router.notify('rule', `No state is checked: ${NOT_A_RULE}.`);
    const settings = loadSettings(this.name);
    this.router.present.paused = settings.paused || options.startsPaused === true;
    this.router.tracer.capturesAll ||= settings.trace;
    this.reports = new Reports(this.router);
    this.keepsState = settings.persist && !this.router.store.own.layer;
    if (this.keepsState) this.restoreKeptState(options.isClient === true);
    this.announce();
  }

  get name(): string {
    return this.notebook.name;
  }

  get hasOlderBridge(): boolean {
    return hasOlderBridge();
  }

  /** True for a moment after the last panel has gone, too. */
  get isWatched(): boolean {
    return this.feeds.size > 0 || this.releaseTimer !== undefined;
  }

  receive(message: PanelMessage): void {
    if (message.type === 'discover') return this.announce();
    if (message.type === 'detach') return this.detach(message.viewer);
    if (message.type === 'prefer' || message.store !== this.id) return;
    if (message.type === 'command') return this.receiveCommand(message.request, message.tokens);
    if (message.type === 'attach' && this.admits(message.viewer)) {
      clearTimeout(this.releaseTimer);
      this.releaseTimer = undefined;
      const log = this.router.listing.visible(0);
      this.feeds.set(message.viewer, new Feed(String(message.feed), log, message.next, this));
      this.greetApp();
      this.explainForPanels();
      this.isStatusStale = true;
    } else if (message.type === 'ack') {
      for (const feed of this.feeds.values()) if (feed.id === message.feed) feed.acknowledge(message.index);
      // Small updates wait for their timer, so that a steady stream is not sent one update at a time.
      const ready = [...this.feeds.values()].filter((feed) => feed.isReady);
      if (!ready.some((feed) => feed.isBehind)) return ready.length > 0 ? this.scheduleFlush() : undefined;
    }
    this.flush();
  }

  /** Call when the page is about to go. What the app saves then must be its present. */
  leavePage(): void {
    this.router.travel.page.leaveNow();
    this.keepState();
  }

  private restoreKeptState(isClient: boolean): void {
    const earlier = replayed();
    if (earlier) earlier.afterAll(() => restoreSavedState(this));
    // A connect() client starts listening only after it has announced its state.
    else if (isClient) inMicrotask(() => restoreSavedState(this));
    else restoreSavedState(this);
  }

  private keepState(): void {
    try {
      if (this.keepsState) saveState(this);
    } catch {
      // The next page finds a note of the failure, and shows it.
    }
  }

  /** Takes the store out of the panels. It is still recorded, and `announce` brings it back. */
  withdraw(): void {
    // A preserved log should end as the store did.
    if (this.feeds.size > 0) this.flush();
    this.isWithdrawn = true;
    this.feeds.clear();
    this.explainForPanels();
    const { travel } = this.router;
    travel.dropOut();
    travel.page.remove(travel);
    pageBudget().letGo(this.router.listing);
    this.keepState();
    this.release();
    this.pace.cancel();
    this.post({ type: 'bye', store: this.id });
  }

  close(): void {
    this.reports.stop();
    this.notebook.close();
    pageBudget().close(this.router.listing, this.redaction.root !== undefined);
  }

  private admits(viewer: Viewer): boolean {
    if (isRemoteViewer(viewer)) return this.feeds.has(viewer) || this.feeds.size < MAX_FEEDS;
    return viewer === 'extension' || viewer === 'page';
  }

  private noteAddress(): void {
    // The stub has noted it at the time.
    if (replayed()) return;
    const { log, travel } = this.router;
    if (travel.page.fate === 'present' || travel.isAway) travel.page.wrappers?.addresses.note(log.at(log.last)!.time);
  }

  private noteEntry(): void {
    const { log, store } = this.router;
    const [entry, { own }] = [log.at(log.last)!, store];
    this.noteAddress();
    try {
      const action = entry.details?.action;
      if (own.layer) {
        if (own.layer !== 'screen') this.notebook.noteCause(entry);
      } else
        this.notebook.explain(entry, {
          isDeferred: own.notifiesLater?.(action) === true,
          isQueued: own.isQueued?.(action) === true,
        });
    } catch (error) {
      this.router.notify('fault', `The cause of an update could not be read: ${messageOf(error)}`);
    }
    // A sanitizer may keep the value itself from a panel.
    const texts =
      own.layer || this.notebook.hidesLabels || this.router.listing.isSanitized
        ? []
        : typedSecretsIn(entry, () => log.head);
    const shown = texts.filter((text) => !this.redaction.secrets.equals(text));
    if (shown.length > 0) this.notebook.add({ kind: 'typed', first: entry.seq, last: entry.seq, texts: shown });
    for (const follower of this.followers) follower(entry);
    this.checker?.wake();
    this.trim();
    this.scheduleFlush();
    this.onEntry?.();
  }

  /** Renders are tracked, and the app's rule is run, only for a debugger. */
  private explainForPanels(): void {
    const isWatched = this.feeds.size > 0;
    const { log, store } = this.router;
    this.notebook.watch(isWatched && hasAppState(store.own.layer) ? log.last + 1 : undefined);
    this.checker?.setWatched(isWatched);
  }

  private greetApp(): void {
    const { store, travel } = this.router;
    try {
      store.own.setWatched?.(true);
      travel.refresh();
    } catch (error) {
      this.router.notify('fault', `The app's state could not be read back: ${messageOf(error)}`);
    }
  }

  /** Leaves the app as it would be with no debugger. */
  private release(): void {
    const { router } = this;
    const { travel } = router;
    clearTimeout(this.releaseTimer);
    this.releaseTimer = undefined;
    router.locked = false;
    router.breakpoints.set([], undefined);
    // A client may stop listening once it hears that the debugger has gone.
    void after(travel.isAway && travel.page.inTurn(() => travel.page.leave()), () => {
      if (this.feeds.size === 0) router.store.own.setWatched?.(false);
    });
  }

  private detach(viewer: Viewer): void {
    if (!this.feeds.delete(viewer) || this.feeds.size > 0) return;
    this.explainForPanels();
    this.trim();
    this.releaseTimer = setBackgroundTimeout(() => this.release(), RELEASE_DELAY_MS);
  }

  private receiveCommand(request: string, tokens: readonly unknown[]): void {
    if (this.upload?.request !== request) this.upload = { request, decoder: new Decoder() };
    const succeed = (value: unknown): void => this.reply(request, { value });
    const fail = (error: unknown): void => {
      const text = messageOf(error);
      this.reply(request, { error: this.redaction.censor(text) });
    };
    try {
      const [command] = this.upload.decoder.write(tokens);
      if (command === undefined) return;
      const result = runCommand(this, command as Command);
      if (isPending(result)) result.then(succeed, fail);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
    this.upload = undefined;
  }

  /** The command's effects go first, so that the panel has them when its request resolves. */
  private reply(request: string, reply: Reply): void {
    // The panel has given the request up, and a status would list the store again.
    if (this.isWithdrawn) return;
    this.isStatusStale = true;
    this.flush();
    const encoder = new Encoder(reply, this.redaction, this.describe);
    do this.post({ type: 'reply', store: this.id, request, tokens: encoder.take(CHUNK_CHARACTERS) });
    while (!encoder.isDone);
  }

  private trim(): void {
    const { listing } = this.router;
    if (listing.log.first === listing.oldest) return;
    let oldestUnsent = Infinity;
    for (const { next } of this.feeds.values()) oldestUnsent = Math.min(oldestUnsent, next ?? Infinity);
    listing.trim(oldestUnsent);
    this.notebook.trim(listing.log.first);
  }

  scheduleFlush(delay?: number): void {
    if (this.feeds.size > 0) this.pace.schedule(delay);
  }

  /** Posts at most one chunk for each panel, so that no task is long. */
  private flush(): void {
    const { router } = this;
    router.store.own.beforeSend?.();
    this.pace.cancel();
    for (const [viewer, feed] of this.feeds) {
      try {
        feed.log = router.listing.visible(clockNow() + SANITIZE_MS);
        if (feed.isReady)
          this.post({ type: 'chunk', store: this.id, oldest: router.listing.oldest, ...feed.takeChunk() });
        if (feed.isReady || feed.log.last < router.log.last) this.scheduleFlush(0);
      } catch (error) {
        this.detach(viewer);
        router.notify('fault', `The history could not be sent: ${String(error)}`);
      }
    }
    this.trim();
    if (this.isStatusStale) this.announce();
  }

  announce(): void {
    const { travel } = this.router;
    travel.name = this.name;
    travel.page.stores.add(travel);
    this.isWithdrawn = false;
    this.isStatusStale = false;
    this.post({ type: this.router.store.own.layer ? 'layer' : 'status', store: this.id, status: describeStatus(this) });
  }
}
