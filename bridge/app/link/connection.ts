import { Decoder } from '../../core/codec/decoder';
import { Encoder } from '../../core/codec/encoder';
import { Redaction } from '../../core/codec/redaction';
import { CHUNK_CHARACTERS, LIMITS } from '../../core/limits';
import { messageOf } from '../../core/message-of';
import type { Command, Reply } from '../../core/protocol/commands';
import {
  randomId,
  type PageMessage,
  type PanelMessage,
  type StoreStatus,
  type Viewer,
} from '../../core/protocol/messages';
import type { Describe } from '../../core/values/meaning';
import type { Source } from '../adapters/source';
import { restoreSavedState, saveState } from '../commands/keep-state';
import type { Revive } from '../commands/revive';
import { runCommand } from '../commands/run-command';
import { loadSettings } from '../commands/settings';
import type { ListingOptions } from '../history/listing';
import type { TraceOptions } from '../writes/tracer';
import { WriteRouter } from '../writes/write-router';
import { Feed } from './feed';

export interface ConnectionOptions extends Omit<ListingOptions, 'redaction'>, TraceOptions {
  readonly name: string;
  readonly redact?: readonly string[] | undefined;
  readonly describe?: Describe | undefined;
  readonly startsPaused?: boolean;
  readonly revive?: Revive | undefined;
}

/** Updates within this time share one message. */
const FLUSH_DELAY_MS = 8;
/** A panel whose worker restarted is back well within this time. One that was closed must give the app back. */
const RELEASE_DELAY_MS = 3_000;
/** How long the app's sanitizers may run in one task. */
const SANITIZE_MS = 5;

function describeFrame(): string | null {
  if (window.top === window) return null;
  const { host, pathname, protocol } = window.location;
  // The path of a data: address is the whole document.
  return (host ? host + pathname : protocol === 'about:' ? protocol + pathname : `a ${protocol} frame`).slice(
    0,
    LIMITS.label,
  );
}

/** One connected store: its history, and the conversation with the panels that watch it. */
export class Connection {
  readonly id: string = randomId();
  name: string;
  readonly router: WriteRouter;
  readonly redaction: Redaction | undefined;
  readonly revive: Revive | undefined;
  readonly describe: Describe | undefined;
  keepsState: boolean;
  /** Hears each new entry. */
  onEntry: (() => void) | undefined;
  private readonly post: (message: PageMessage) => void;
  private readonly feeds = new Map<Viewer, Feed>();
  private readonly stopObserving: () => void;
  private upload: { readonly request: string; readonly decoder: Decoder } | undefined;
  private flushTimer: ReturnType<typeof setTimeout> | undefined;
  private releaseTimer: ReturnType<typeof setTimeout> | undefined;
  private isStatusStale = false;

  constructor(source: Source, options: ConnectionOptions, post: (message: PageMessage) => void) {
    this.name = options.name;
    this.post = post;
    this.revive = options.revive;
    this.describe = options.describe;
    this.redaction = options.redact?.length ? new Redaction(options.redact) : undefined;
    this.router = new WriteRouter(
      source,
      { ...options, maxEntries: Math.min(options.maxEntries, LIMITS.maxEntries), redaction: this.redaction },
      {
        onEntry: () => {
          this.trim();
          this.scheduleFlush();
          this.onEntry?.();
        },
        onStatus: () => {
          this.isStatusStale = true;
          this.scheduleFlush();
        },
      },
    );
    const settings = loadSettings(this.name);
    this.router.present.paused = settings.paused || options.startsPaused === true;
    this.router.tracer.capturesAll ||= settings.trace;
    this.stopObserving = source.observe(this.router);
    this.keepsState = settings.persist;
    // A connect() client starts listening only after it has announced its state.
    if (this.keepsState && source.kind === 'client') queueMicrotask(() => restoreSavedState(this));
    else if (this.keepsState) restoreSavedState(this);
    this.announce();
  }

  receive(message: PanelMessage): void {
    if (message.type === 'discover') return this.announce();
    if (message.type === 'detach') return this.detach(message.viewer);
    if (message.type === 'prefer' || message.store !== this.id) return;
    if (message.type === 'command') return this.receiveCommand(message.request, message.tokens);
    if (message.type === 'attach' && (message.viewer === 'extension' || message.viewer === 'page')) {
      clearTimeout(this.releaseTimer);
      const log = this.router.listing.visible(0);
      this.feeds.set(message.viewer, new Feed(String(message.feed), log, message.next, this));
      this.greetApp();
      this.isStatusStale = true;
    } else if (message.type === 'ack') {
      for (const feed of this.feeds.values()) if (feed.id === message.feed) feed.acknowledge(message.index);
      // Small updates wait for their timer, so that a steady stream is not sent one update at a time.
      if (![...this.feeds.values()].some((feed) => feed.isBehind)) return this.scheduleFlush();
    }
    this.flush();
  }

  /** Call when the page is about to go. What the app saves then must be its present. */
  leavePage(): void {
    this.router.travel.finish();
    try {
      if (this.keepsState) saveState(this);
    } catch {
      // The next page finds a note of the failure, and shows it.
    }
  }

  /** Takes the store out of the panels. It is still recorded, and `announce` brings it back. */
  withdraw(): void {
    this.feeds.clear();
    this.leavePage();
    this.release();
    clearTimeout(this.flushTimer);
    this.flushTimer = undefined;
    this.post({ type: 'bye', store: this.id });
  }

  close(): void {
    this.stopObserving();
  }

  private greetApp(): void {
    const { source } = this.router;
    try {
      source.setWatched?.(true);
      source.refresh?.();
    } catch (error) {
      this.router.notify('fault', `The app's state could not be read back: ${messageOf(error)}`);
    }
  }

  /** Leaves the app as it would be with no debugger. */
  private release(): void {
    const { router } = this;
    clearTimeout(this.releaseTimer);
    router.locked = false;
    router.breakpoints.set([], undefined);
    const stop = (): void => {
      if (this.feeds.size === 0) router.source.setWatched?.(false);
    };
    try {
      if (router.travel.visit) router.travel.jump(null);
    } catch {
      // The next panel finds the notice.
    }
    // A client may stop listening once it hears that the debugger has gone.
    if (router.travel.visit?.ending) void router.travel.visit.ending.then(stop);
    else stop();
  }

  private detach(viewer: Viewer): void {
    if (!this.feeds.delete(viewer) || this.feeds.size > 0) return;
    this.trim();
    this.releaseTimer = setTimeout(() => this.release(), RELEASE_DELAY_MS);
  }

  private receiveCommand(request: string, tokens: readonly unknown[]): void {
    if (this.upload?.request !== request) this.upload = { request, decoder: new Decoder() };
    const succeed = (value: unknown): void => this.reply(request, { value });
    const fail = (error: unknown): void => {
      const text = messageOf(error);
      this.reply(request, { error: this.redaction?.censor(text) ?? text });
    };
    try {
      const [command] = this.upload.decoder.write(tokens);
      if (command === undefined) return;
      const result = runCommand(this, command as Command);
      if (result instanceof Promise) result.then(succeed, fail);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
    this.upload = undefined;
  }

  /** The command's effects go first, so that the panel has them when its request resolves. */
  private reply(request: string, reply: Reply): void {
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
  }

  private scheduleFlush(delay: number = FLUSH_DELAY_MS): void {
    if (this.flushTimer === undefined && this.feeds.size > 0) this.flushTimer = setTimeout(() => this.flush(), delay);
  }

  /** Posts at most one chunk for each panel, so that no task is long. */
  private flush(): void {
    clearTimeout(this.flushTimer);
    this.flushTimer = undefined;
    const { router } = this;
    for (const [viewer, feed] of this.feeds) {
      try {
        feed.log = router.listing.visible(performance.now() + SANITIZE_MS);
        if (feed.isReady)
          this.post({ type: 'chunk', store: this.id, oldest: router.listing.oldest, ...feed.takeChunk() });
        if (feed.isReady || feed.log.last < router.log.last) this.scheduleFlush(0);
      } catch (error) {
        this.feeds.delete(viewer);
        router.notify('fault', `The history could not be sent: ${String(error)}`);
      }
    }
    this.trim();
    if (this.isStatusStale) this.announce();
  }

  announce(): void {
    const { router } = this;
    const { visit, ledger, left, isBystander } = router.travel;
    const status: StoreStatus = {
      name: this.name.slice(0, LIMITS.label),
      kind: router.source.kind,
      frame: describeFrame(),
      start: router.listing.start,
      cursor: visit?.seq ?? null,
      locked: router.locked,
      blocked: ledger.blocked.count,
      paused: router.present.paused,
      trace: router.tracer.capturesAll,
      persist: this.keepsState,
      sanitized: router.listing.isSanitized,
      skipped: visit?.skipped ?? [],
      unsupported: router.source.unsupported,
      notices: [...router.present.notices.values()].map((notice) => notice.slice(0, 2 * LIMITS.label)),
      visit: {
        background: ledger.background,
        echoes: ledger.echoes.count,
        conflicts: ledger.conflicts.size,
        isBystander,
        left: left?.seq ?? null,
      },
    };
    this.isStatusStale = false;
    this.post({ type: 'status', store: this.id, status });
  }
}
