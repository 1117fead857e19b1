import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { writtenToPairs } from '../../core/masking/named-pairs';
import { recordsOf } from '../../core/protocol/records';
import {
  FORMAT_NAME,
  pageJson,
  slicesOf,
  writeHistories,
  type History,
  type Masking,
  type ReportHeader,
  type Written,
} from '../../core/protocol/session';
import type { WatchedStore } from '../link/watched-store';
import { mapStack } from '../queries/call-sites';
import { MAX_FILE_BYTES, type Pause } from './format';

/** A file, and the keys whose values were masked in it. */
export interface Saved {
  readonly file: Blob;
  readonly masked: readonly string[];
}

/** How many slices of work make half of the progress bar. Their number is not known ahead. */
const HALFWAY = 100;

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

/** What the entries from `first` on wrote into a field that is named like a secret by its neighbour. */
export function pairedSecretsIn(log: Log, first: number = log.first): string[] {
  const texts: string[] = [];
  for (let seq = Math.max(first, log.first); seq <= log.last; seq++)
    texts.push(...writtenToPairs(log.at(seq)!.changes, () => log.stateAt(seq)));
  return texts;
}

/** Takes the histories as they all are now. Entries that arrive meanwhile are not in them. */
async function write(
  stores: readonly WatchedStore[],
  headerOf: (store: WatchedStore) => object,
  pause: Pause,
  masking: Masking | undefined,
): Promise<Written> {
  const taken = stores.map((store) => {
    const log = store.log!;
    const entries = Array.from({ length: log.size }, (_, index) => log.at(log.first + index)!);
    return {
      store,
      entries,
      base: log.stateAt(log.first - 1),
      notes: store.notes.list,
      typed: masking ? pairedSecretsIn(log) : [],
    };
  });
  const histories: History[] = [];
  for (const { store, entries, base, notes, typed } of taken) {
    const { name, kind, start, sanitized } = store.status;
    const mapped = await withMappedStacks(store, entries, pause);
    histories.push({
      header: { ...headerOf(store), name, kind, start, ...(sanitized && { sanitized }) },
      slices: () => slicesOf(recordsOf(base, mapped, store.log!.itemKeys, notes)),
      typed,
    });
  }
  const work = writeHistories(histories, masking);
  for (let slices = 1; ; slices++) {
    const step = work.next();
    if (step.done) return step.value;
    await pause(slices / (slices + HALFWAY));
  }
}

function toSaved(parts: readonly string[], { masker }: Written): Saved {
  const file = new Blob([...parts], { type: 'application/json' });
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(
      `This session takes ${Math.round(file.size / 1e6)} MB, and a file may take ${MAX_FILE_BYTES / 1e6} MB. Clear the log or redact large paths.`,
    );
  }
  return { file, masked: [...(masker?.found ?? [])].sort() };
}

export async function saveStore(store: WatchedStore, pause: Pause, masking?: Masking): Promise<Saved> {
  const written = await write([store], () => ({ format: FORMAT_NAME, version: 1 }), pause, masking);
  return toSaved([...written.texts, '\n'], written);
}

/** The stores and the layers of a page. With `masking` it is a report. */
export async function savePage(
  stores: readonly WatchedStore[],
  pause: Pause,
  masking?: Masking,
  report?: ReportHeader,
): Promise<Saved> {
  const parts = stores.filter(({ log }) => log);
  const written = await write(parts, ({ status: { layer, frame } }) => ({ layer, frame }), pause, masking);
  return toSaved(pageJson(written, report), written);
}

export const writeSession = async (store: WatchedStore, pause: Pause): Promise<Blob> =>
  (await saveStore(store, pause)).file;
