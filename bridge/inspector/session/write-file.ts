import { Encoder } from '../../core/codec/encoder';
import { CHUNK_CHARACTERS } from '../../core/limits';
import type { Entry } from '../../core/log/entry';
import { entriesRecord, snapshotRecord } from '../../core/protocol/records';
import type { WatchedStore } from '../link/watched-store';
import { mapStack } from '../queries/call-sites';
import { FORMAT_NAME, FORMAT_VERSION, MAX_FILE_BYTES, type Pause } from './format';

const ENTRIES_PER_RECORD = 1_000;

/** Records for the state before the first of `entries`, and then for all of them. */
export function* recordsOf(base: unknown, entries: readonly Entry[]): Generator<object> {
  yield snapshotRecord(base, entries[0]!.seq);
  for (let start = 0; start < entries.length; start += ENTRIES_PER_RECORD) {
    yield entriesRecord(entries.slice(start, start + ENTRIES_PER_RECORD));
  }
}

async function withMappedStacks(store: WatchedStore, entries: readonly Entry[], pause: Pause): Promise<Entry[]> {
  const mapped = new Map<string, string>();
  for (const stack of new Set(entries.map(({ details }) => details?.stack))) {
    if (stack) mapped.set(stack, await mapStack(store, stack));
    await pause(0);
  }
  return entries.map((entry) =>
    entry.details?.stack ? { ...entry, details: { ...entry.details, stack: mapped.get(entry.details.stack) } } : entry,
  );
}

/** The history as it is now. Entries that arrive meanwhile are not in the file. */
export async function writeSession(store: WatchedStore, pause: Pause): Promise<Blob> {
  const log = store.log!;
  const { name, kind, start, sanitized } = store.status;
  const base = log.stateAt(log.first - 1);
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
  for (const record of recordsOf(base, entries)) {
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
