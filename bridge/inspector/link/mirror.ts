import { PatchWriter } from '../../../store/core/patch-writer';
import { Decoder } from '../../core/codec/decoder';
import { Identities } from '../../core/codec/identities';
import { DecodeError } from '../../core/codec/tokens';
import { Log } from '../../core/log/log';
import type { Note } from '../../core/log/notes';
import { NoteIndex } from './note-index';
import { readNotes } from './read-notes';
import { readCount, readEntry, readFields, readItemKeys, readList } from './read-records';

/** May change a record in place, before it is read. */
export type Sieve = (record: Record<string, unknown>) => void;

/** The panel's copy of a store's history, built from the records of a feed or a file. */
export class Mirror {
  /** Absent until a snapshot and its first entry have come. */
  log: Log | undefined;
  readonly notes: NoteIndex = new NoteIndex();
  private readonly sieve: Sieve | undefined;
  private building: Log | undefined;
  private readonly identities = new Identities();
  private decoder = this.createDecoder();

  constructor(sieve?: Sieve) {
    this.sieve = sieve;
  }

  get isMidRecord(): boolean {
    return !this.decoder.isIdle;
  }

  /** Decodes keys and functions to the same objects as in the history. */
  createDecoder(): Decoder {
    return new Decoder(this.identities);
  }

  /** Forgets a half-received record. */
  interrupt(): void {
    this.decoder = this.createDecoder();
    this.building = this.log;
  }

  /** Throws on tokens that are malformed or do not fit. A record is taken whole or not at all. */
  write(tokens: readonly unknown[]): void {
    for (const value of this.decoder.write(tokens)) {
      const record = readFields(value, 'a record');
      this.sieve?.(record);
      if ('state' in record)
        this.building = new Log(
          record.state,
          readCount(record.first, 'the first entry'),
          readItemKeys(record.itemKeys),
        );
      else this.append(readList(record.entries, 'the entries'), readNotes(record.notes));
    }
  }

  /** Frees the entries before `seq`, and the notes about them. */
  dropBefore(seq: number): void {
    this.log?.dropBefore(seq);
    this.notes.dropBefore(this.log?.first ?? 0);
  }

  private append(items: readonly unknown[], notes: readonly Note[]): void {
    const log = this.building;
    if (!log) throw new DecodeError('entries came before the first state');
    const writer = new PatchWriter(log.head);
    const entries = items.map((item, index) => readEntry(item, log.last + 1 + index, writer));
    for (const entry of entries) log.push(entry);
    log.settle(writer.finish());
    for (const note of notes) this.notes.add(note);
    if (log.size > 0) this.log = log;
  }
}
