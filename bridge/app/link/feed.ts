import { Encoder } from '../../core/codec/encoder';
import { SentTexts } from '../../core/codec/ids';
import type { Redaction } from '../../core/codec/redaction';
import type { Token } from '../../core/codec/tokens';
import { CHUNK_CHARACTERS } from '../../core/limits';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { entriesRecord, snapshotRecord } from '../../core/protocol/records';
import type { Describe } from '../../core/values/meaning';
import { openInstances } from './open-instances';

const CHUNK_PARTS = 10;
const CHUNK_MS = 5;
/** With more on their way, every core is busy and the page's garbage collections turn into long tasks. */
const MAX_UNACKNOWLEDGED = 2;
const MAX_BATCH_CHANGES = 1_000;

export interface Chunk {
  readonly feed: string;
  readonly index: number;
  readonly progress: number;
  readonly tokens: readonly Token[];
}

/** How the app wants its values shown. */
interface Presentation {
  readonly redaction: Redaction | undefined;
  readonly describe: Describe | undefined;
}

/** Sends one panel a log: a snapshot if it needs one, then the entries, no faster than the panel takes them. */
export class Feed {
  readonly id: string;
  /** The first entry not yet given to the encoder; null until the snapshot is. */
  next: number | null;
  /** A sanitized log is made anew if it has fallen too far behind. */
  log: Log;
  private readonly redaction: Redaction | undefined;
  private readonly describe: Describe | undefined;
  private readonly stacks = new SentTexts();
  private encoder: Encoder | undefined;
  private sent = 0;
  private acknowledged = 0;

  constructor(id: string, log: Log, next: number | null, { redaction, describe }: Presentation) {
    this.id = id;
    this.log = log;
    this.next = next !== null && Number.isInteger(next) && next <= log.last + 1 ? next : null;
    this.redaction = redaction;
    this.describe = describe;
  }

  get isReady(): boolean {
    const hasMore = this.encoder !== undefined || this.next === null || this.next <= this.log.last;
    return hasMore && this.sent - this.acknowledged < MAX_UNACKNOWLEDGED;
  }

  /** Whether more than one chunk's worth is waiting. */
  get isBehind(): boolean {
    return this.encoder !== undefined || this.log.last - (this.next ?? -Infinity) > MAX_BATCH_CHANGES;
  }

  acknowledge(index: number): void {
    if (index >= this.acknowledged && index < this.sent) this.acknowledged = index + 1;
  }

  /** Call only when `isReady`. */
  takeChunk(): Chunk {
    const encoder = this.encoder ?? new Encoder(this.nextRecord(), this.redaction, this.describe);
    const tokens: Token[] = [];
    // Time bounds a chunk too, because the first ones run before the engine has compiled the encoder.
    const deadline = performance.now() + CHUNK_MS;
    for (
      let part = 0;
      part < CHUNK_PARTS && (part === 0 || (!encoder.isDone && performance.now() < deadline));
      part++
    ) {
      for (const token of encoder.take(CHUNK_CHARACTERS / CHUNK_PARTS)) tokens.push(token);
    }
    this.encoder = encoder.isDone ? undefined : encoder;
    return { feed: this.id, index: this.sent++, progress: Math.round(encoder.progress * 100) / 100, tokens };
  }

  private nextRecord(): object {
    const { log } = this;
    if (this.next === null || this.next < log.first) {
      this.next = log.first;
      return snapshotRecord(log.stateAt(log.first - 1), log.first, log.itemKeys, this.redaction);
    }
    const entries: Entry[] = [];
    const options = { itemKeys: log.itemKeys, describe: this.describe };
    for (let weight = 0; weight < MAX_BATCH_CHANGES && this.next <= log.last; this.next++) {
      const entry = log.at(this.next)!;
      entries.push(openInstances(entry, options, this.redaction));
      weight += entry.changes.length || 1;
    }
    return entriesRecord(entries, this.redaction, this.stacks);
  }
}
