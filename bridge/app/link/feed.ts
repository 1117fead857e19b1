import { Encoder } from '../../core/codec/encoder';
import { SentTexts } from '../../core/codec/ids';
import type { Redaction } from '../../core/codec/redaction';
import type { Token } from '../../core/codec/tokens';
import { CHUNK_CHARACTERS } from '../../core/limits';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import type { Note } from '../../core/log/notes';
import { entriesRecord, noteFields, snapshotRecord } from '../../core/protocol/records';
import { clockNow } from '../../core/runtime';
import type { Describe } from '../../core/values/meaning';
import { withoutEqualValues } from '../recording/history/equal-values';
import type { Notebook } from '../recording/notes/notebook';
import { openInstances } from './open-instances';

const CHUNK_PARTS = 10;
const CHUNK_MS = 5;
/** With more on their way, every core is busy and the page's garbage collections turn into long tasks. */
const MAX_UNACKNOWLEDGED = 2;
const MAX_BATCH_CHANGES = 1_000;
const MAX_BATCH_NOTES = 100;
/** An acknowledgement costs the page a task, so of chunks this small only one in so many gets one. */
const LIGHT_TOKENS = 1_000;
const LIGHT_RUN = 32;

export interface Chunk {
  readonly feed: string;
  readonly index: number;
  readonly progress: number;
  readonly isLight: boolean;
  readonly tokens: readonly Token[];
}

/** How the app wants its values shown. */
interface Presentation {
  readonly redaction: Redaction | undefined;
  readonly describe: Describe | undefined;
  readonly notebook: Notebook;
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
  private readonly notebook: Notebook;
  /** Counts the notebook's notes. A new feed sends them all, since a reader takes a note twice without harm. */
  private nextNote = 0;
  private readonly stacks = new SentTexts();
  private encoder: Encoder | undefined;
  private sent = 0;
  private unacknowledged: number[] = [];

  constructor(id: string, log: Log, next: number | null, { redaction, describe, notebook }: Presentation) {
    this.id = id;
    this.log = log;
    this.next = next !== null && Number.isInteger(next) && next <= log.last + 1 ? next : null;
    this.redaction = redaction;
    this.describe = describe;
    this.notebook = notebook;
  }

  get isReady(): boolean {
    const hasMore = this.encoder !== undefined || this.next === null || this.next <= this.log.last;
    return (hasMore || this.dueNote !== undefined) && this.unacknowledged.length < MAX_UNACKNOWLEDGED;
  }

  /** Whether more than one chunk's worth is waiting. */
  get isBehind(): boolean {
    return this.encoder !== undefined || this.log.last - (this.next ?? -Infinity) > MAX_BATCH_CHANGES;
  }

  acknowledge(index: number): void {
    if (index < this.sent) this.unacknowledged = this.unacknowledged.filter((other) => other > index);
  }

  /** Call only when `isReady`. */
  takeChunk(): Chunk {
    const encoder = this.encoder ?? new Encoder(this.nextRecord(), this.redaction, this.describe);
    const tokens: Token[] = [];
    // Time bounds a chunk too, because the first ones run before the engine has compiled the encoder.
    const deadline = clockNow() + CHUNK_MS;
    for (let part = 0; part < CHUNK_PARTS && (part === 0 || (!encoder.isDone && clockNow() < deadline)); part++) {
      for (const token of encoder.take(CHUNK_CHARACTERS / CHUNK_PARTS)) tokens.push(token);
      // A part ends at a long string. Several of those would outgrow a message.
      if (String(tokens.at(-1)).length > CHUNK_CHARACTERS) break;
    }
    this.encoder = encoder.isDone ? undefined : encoder;
    const index = this.sent++;
    const isLight = encoder.isDone && tokens.length < LIGHT_TOKENS && this.sent % LIGHT_RUN !== 0;
    if (!isLight) this.unacknowledged.push(index);
    return { feed: this.id, index, progress: Math.round(encoder.progress * 100) / 100, isLight, tokens };
  }

  /** The next note, once its entries have gone ahead. */
  private get dueNote(): Note | undefined {
    const { notes, dropped } = this.notebook;
    this.nextNote = Math.max(this.nextNote, dropped);
    const note = notes[this.nextNote - dropped];
    return note && note.last < (this.next ?? 0) ? note : undefined;
  }

  private takeNotes(): Note[] {
    const notes: Note[] = [];
    for (let note = this.dueNote; note && notes.length < MAX_BATCH_NOTES; note = this.dueNote) {
      notes.push(noteFields(note, (text) => this.notebook.censor(text)));
      this.nextNote++;
    }
    return notes;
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
      entries.push(openInstances(withoutEqualValues(entry), options, this.redaction));
      weight += entry.changes.length || 1;
    }
    const notes = this.takeNotes();
    return { ...entriesRecord(entries, this.redaction, this.stacks, log), ...(notes.length > 0 && { notes }) };
  }
}
