import type { Decoder } from '../../core/codec/decoder';
import { Encoder } from '../../core/codec/encoder';
import { CHUNK_CHARACTERS, LIMITS } from '../../core/limits';
import type { Log } from '../../core/log/log';
import { messageOf } from '../../core/message-of';
import type { Command } from '../../core/protocol/commands';
import {
  randomId,
  type Feature,
  type PageMessage,
  type PanelMessage,
  type StoreStatus,
  type Viewer,
} from '../../core/protocol/messages';
import { isRerun, NO_RERUN, type RerunPlan } from '../../core/protocol/rerun';
import { Mirror } from './mirror';
import type { NoteIndex } from './note-index';
import { readFields } from './read-records';
import { RerunPreview } from './rerun-preview';

export type Presence = 'live' | 'reconnecting' | 'gone' | 'imported';

type MessageOf<T extends PageMessage['type']> = Extract<PageMessage, { type: T }>;

export interface Line {
  readonly storeId: string;
  readonly viewer: Viewer;
  send(message: PanelMessage): void;
}

interface PendingRequest {
  readonly decoder: Decoder;
  resolve(value: unknown): void;
  reject(error: Error): void;
}

const MAX_FAILURES = 3;

const ABSENCE: Record<Exclude<Presence, 'live'>, string> = {
  reconnecting: 'Reconnecting to the page.',
  gone: 'This store is no longer in the page.',
  imported: 'An imported session has no app.',
};

/** One store as the panel knows it: its status, its mirrored history, and the line to it while it is live. */
export class WatchedStore {
  readonly key: string;
  readonly mirror: Mirror;
  readonly preview: RerunPreview = new RerunPreview({
    current: () => ({ log: this.log, plan: this.rerunPlan }),
    fetch: () => this.request({ name: 'preview' }),
  });
  presence: Presence;
  /** From 0 to 1, while a large value is on its way. */
  progress: number | undefined;
  problem: string | undefined;
  /** The layers that its notes may link to. */
  layers: () => readonly WatchedStore[] = () => [];
  private latestStatus: StoreStatus;
  private readonly line: Line | undefined;
  private readonly requests = new Map<string, PendingRequest>();
  private feed = '';
  private nextChunk = 0;
  private failures = 0;

  constructor(key: string, status: StoreStatus, line: Line | undefined, mirror: Mirror = new Mirror()) {
    this.key = key;
    this.latestStatus = status;
    this.line = line;
    this.mirror = mirror;
    this.presence = line ? 'reconnecting' : 'imported';
  }

  get status(): StoreStatus {
    return this.latestStatus;
  }

  /** Another store's growth can drop this one's entries, with no chunk to tell of it. */
  set status(status: StoreStatus) {
    this.latestStatus = status;
    if (status.oldest !== undefined) this.mirror.dropBefore(status.oldest);
  }

  get log(): Log | undefined {
    return this.mirror.log;
  }

  get notes(): NoteIndex {
    return this.mirror.notes;
  }

  /** The entry whose state the app shows. */
  get shownSeq(): number {
    const { first = 0, last = 0 } = this.log ?? {};
    return Math.max(first, Math.min(this.status.cursor ?? last, last));
  }

  /** Whether the app shows anything but its present. */
  get isAway(): boolean {
    return this.presence === 'live' && (this.status.cursor !== null || isRerun(this.rerunPlan));
  }

  /** How the actions have been run again for what the app shows. */
  get rerunPlan(): RerunPlan {
    return { ...NO_RERUN, ...this.status.rerun, skipped: this.status.skipped };
  }

  get droppedCount(): number {
    return Math.max(0, (this.log?.first ?? 0) - this.status.start);
  }

  /** Why a feature that needs the app cannot be used now; undefined if it can. */
  whyNot(feature?: Feature): string | undefined {
    return this.presence === 'live' ? feature && this.status.unsupported[feature] : ABSENCE[this.presence];
  }

  /** Asks for the entries that the mirror lacks, or for everything. */
  attach(fromScratch: boolean = false): void {
    if (!this.line) return;
    const { storeId: store, viewer } = this.line;
    this.presence = 'live';
    this.feed = randomId();
    this.nextChunk = 0;
    this.mirror.interrupt();
    const next = this.log && !fromScratch ? this.log.last + 1 : null;
    this.line.send({ type: 'attach', store, viewer, feed: this.feed, next });
  }

  lose(presence: 'reconnecting' | 'gone'): void {
    this.presence = presence;
    this.progress = undefined;
    for (const request of this.requests.values()) request.reject(new Error('The connection to the page was lost.'));
    this.requests.clear();
  }

  receiveChunk({ store, feed, index, oldest, progress, isLight, tokens }: MessageOf<'chunk'>): void {
    if (feed !== this.feed || index < this.nextChunk || this.presence !== 'live') return;
    try {
      if (index > this.nextChunk) throw new Error('a message was lost');
      this.nextChunk++;
      // Acknowledged first, so that the page encodes the next chunk while this one is decoded.
      if (!isLight) this.line?.send({ type: 'ack', store, feed, index });
      const before = this.log;
      const lastBefore = before?.last;
      this.mirror.write(tokens);
      this.mirror.dropBefore(Math.max(oldest, (this.log?.last ?? 0) + 1 - LIMITS.maxEntries));
      this.progress = this.mirror.isMidRecord ? progress : undefined;
      if (this.log === before && this.log?.last !== lastBefore) this.failures = 0;
    } catch (error) {
      this.recover(error);
    }
  }

  receiveReply({ request, tokens }: MessageOf<'reply'>): void {
    const pending = this.requests.get(request);
    if (!pending) return;
    try {
      const replies = pending.decoder.write(tokens);
      if (replies.length === 0) return;
      const { value, error } = readFields(replies[0], 'a reply');
      if (typeof error === 'string') pending.reject(new Error(error.slice(0, 4 * LIMITS.label)));
      else pending.resolve(value);
    } catch {
      pending.reject(new Error('The page sent a malformed reply.'));
    }
    this.requests.delete(request);
  }

  /** Resolves with the page's answer, or rejects with its reason. */
  request(command: Command): Promise<unknown> {
    const { line } = this;
    if (!line || this.presence !== 'live') return Promise.reject(new Error(this.whyNot()));
    return new Promise((resolve, reject) => {
      const request = randomId();
      this.requests.set(request, { resolve, reject, decoder: this.mirror.createDecoder() });
      const encoder = new Encoder(command);
      do line.send({ type: 'command', store: line.storeId, request, tokens: encoder.take(CHUNK_CHARACTERS) });
      while (!encoder.isDone);
    });
  }

  /** Resumes; then starts over; then gives up and says so. */
  private recover(error: unknown): void {
    this.progress = undefined;
    if (++this.failures < MAX_FAILURES) return this.attach(this.failures > 1);
    this.feed = '';
    const cause = messageOf(error);
    this.problem = `The panel stopped following this store: ${cause}. This can happen when the state is changed in place. Reopen the panel to try again.`;
  }
}
