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

interface History {
  readonly store: WatchedStore;
  readonly base: unknown;
  readonly entries: readonly Entry[];
  readonly notes: readonly Note[];
}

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

/** A store's history as it is now. Entries that arrive meanwhile are not in it. */
function takeHistory(store: WatchedStore): History {
  const log = store.log!;
  const entries = Array.from({ length: log.size }, (_, index) => log.at(log.first + index)!);
  return { store, entries, base: log.stateAt(log.first - 1), notes: store.notes.list };
}

/** An object with the fields of `header`, and the records. */
async function writeHistory(
  { store, base, notes, ...taken }: History,
  header: object,
  pause: Pause,
): Promise<string[]> {
  const { name, kind, start, sanitized } = store.status;
  const entries = await withMappedStacks(store, taken.entries, pause);
  const fields = JSON.stringify({ ...header, name, kind, start, ...(sanitized && { sanitized }) });
  const parts = [`${fields.slice(0, -1)},"records":[`];
  let written = 0;
  for (const record of recordsOf(base, entries, store.log!.itemKeys, notes)) {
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
  parts.push('\n]}');
  return parts;
}

function toFile(parts: readonly string[]): Blob {
  const file = new Blob([...parts, '\n'], { type: 'application/json' });
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(
      `This session takes ${Math.round(file.size / 1e6)} MB, and a file may take ${MAX_FILE_BYTES / 1e6} MB. Clear the log or redact large paths.`,
    );
  }
  return file;
}

export async function writeSession(store: WatchedStore, pause: Pause): Promise<Blob> {
  return toFile(await writeHistory(takeHistory(store), { format: FORMAT_NAME, version: 1 }, pause));
}

/** The stores and the layers of a page, as they all are at this moment. */
export async function writePageSession(stores: readonly WatchedStore[], pause: Pause): Promise<Blob> {
  const histories = stores.filter(({ log }) => log).map(takeHistory);
  const parts = [`{"format":"${FORMAT_NAME}","version":${FORMAT_VERSION},"stores":[\n`];
  for (const [index, history] of histories.entries()) {
    const { layer, frame } = history.store.status;
    const written = await writeHistory(history, { layer, frame }, (done) => pause((index + done) / histories.length));
    parts.push(index === 0 ? '' : ',\n', written.join(''));
  }
  return toFile([...parts, '\n]}']);
}
