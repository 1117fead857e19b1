import { Encoder } from '../../core/codec/encoder';
import { SentTexts } from '../../core/codec/ids';
import { CHUNK_CHARACTERS } from '../../core/limits';
import type { Entry } from '../../core/log/entry';
import type { Note } from '../../core/log/notes';
import { entriesRecord, snapshotRecord } from '../../core/protocol/records';
import type { ItemKeys } from '../../core/values/item-keys';
import type { WatchedStore } from '../link/watched-store';
import { mapStack } from '../queries/call-sites';
import { FORMAT_NAME, FORMAT_VERSION, MAX_FILE_BYTES, type Pause } from './format';

const ENTRIES_PER_RECORD = 1_000;

/** Records for the state before the first of `entries`, and then for all of them. */
export function* recordsOf(
  base: unknown,
  entries: readonly Entry[],
  itemKeys: ItemKeys = [],
  notes: readonly Note[] = [],
): Generator<object> {
  yield snapshotRecord(base, entries[0]!.seq, itemKeys);
  const stacks = new SentTexts();
  for (let start = 0; start < entries.length; start += ENTRIES_PER_RECORD) {
    yield entriesRecord(entries.slice(start, start + ENTRIES_PER_RECORD), undefined, stacks);
  }
  for (let start = 0; start < notes.length; start += ENTRIES_PER_RECORD)
    yield { entries: [], notes: notes.slice(start, start + ENTRIES_PER_RECORD) };
}

async function withMappedStacks(store: WatchedStore, entries: readonly Entry[], pause: Pause): Promise<Entry[]> {
  const mapped = new Map<string | undefined, string>();
  for (const { details, time } of entries) {
    for (const stack of [details?.stack, details?.errorStack]) {
      if (!stack || mapped.has(stack)) continue;
      mapped.set(stack, await mapStack(store, { stack, time }));
      await pause(0);
    }
  }
  return entries.map((entry) => {
    const { details } = entry;
    if (!details?.stack && !details?.errorStack) return entry;
    return {
      ...entry,
      details: { ...details, stack: mapped.get(details.stack), errorStack: mapped.get(details.errorStack) },
    };
  });
}

/** The history as it is now. Entries that arrive meanwhile are not in the file. */
export async function writeSession(store: WatchedStore, pause: Pause): Promise<Blob> {
  const log = store.log!;
  const { name, kind, start, sanitized } = store.status;
  const base = log.stateAt(log.first - 1);
  const notes = store.notes.list;
  const entries = await withMappedStacks(
    store,
    Array.from({ length: log.size }, (_, index) => log.at(log.first + index)!),
    pause,
  );
  const header = JSON.stringify({
    format: FORMAT_NAME,
    version: FORMAT_VERSION,
    name,
    kind,
    start,
    ...(sanitized && { sanitized }),
  });
  const parts = [`${header.slice(0, -1)},"records":[`];
  let written = 0;
  for (const record of recordsOf(base, entries, log.itemKeys, notes)) {
    const encoder = new Encoder(record);
    let separator = written === 0 ? '\n[' : ',\n[';
    do {
      const tokens = encoder.take(CHUNK_CHARACTERS);
      if (tokens.length > 0) parts.push(separator, JSON.stringify(tokens).slice(1, -1));
      separator = ',';
      await pause(
        written === 0 ? encoder.progress / 2 : Math.min(1, 0.5 + (written * ENTRIES_PER_RECORD) / entries.length / 2),
      );
    } while (!encoder.isDone);
    parts.push(']');
    written++;
  }
  const file = new Blob([...parts, '\n]}\n'], { type: 'application/json' });
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(
      `This session takes ${Math.round(file.size / 1e6)} MB, and a file may take ${MAX_FILE_BYTES / 1e6} MB. Clear the log or redact large paths.`,
    );
  }
  return file;
}
