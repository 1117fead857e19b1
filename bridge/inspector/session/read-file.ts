import * as v from 'valibot';
import { Encoder } from '../../core/codec/encoder';
import { LIMITS } from '../../core/limits';
import { LAYERS, randomId, type StoreStatus } from '../../core/protocol/messages';
import { recordsOf } from '../../core/protocol/records';
import { FORMAT_NAME, FORMAT_VERSION, type ReportHeader } from '../../core/protocol/session';
import { Mirror } from '../link/mirror';
import { WatchedStore } from '../link/watched-store';
import { SessionFileError, type Pause } from './format';
import { parseJson, readText } from './read-text';
import { isReduxExport, readReduxExport, type ReduxExport } from './redux-export';

export interface OpenedSession {
  /** The first of the app's stores, or else a layer. */
  readonly store: WatchedStore;
  /** With the layers. Their keys are the same up to the last slash. */
  readonly stores: readonly WatchedStore[];
  /** The recordings of the screen, one for each document that the page loaded. */
  readonly screens: readonly WatchedStore[];
  /** Set for a file of the whole page that was masked as it was saved. */
  readonly report?: ReportHeader | undefined;
  readonly replay?: ReduxExport['replay'];
}

const MAX_STORES = 10_000;
const TOKENS_PER_SLICE = 20_000;

const versioned = v.object({ format: v.literal(FORMAT_NAME), version: v.pipe(v.number(), v.integer(), v.minValue(1)) });

const storeFields = v.object({
  layer: v.optional(v.picklist(LAYERS)),
  frame: v.optional(v.nullable(v.string()), null),
  name: v.string(),
  kind: v.string(),
  start: v.pipe(v.number(), v.safeInteger()),
  sanitized: v.optional(v.boolean(), false),
  records: v.array(v.custom<unknown[]>(Array.isArray)),
});

/** A layer that a later release brings is passed over, whatever its fields. */
const isKnown = (history: unknown): boolean =>
  !v.is(v.object({ layer: v.string() }), history) || v.is(v.picklist(LAYERS), history.layer);

const pageFields = v.object({
  report: v.optional(
    v.object({
      note: v.optional(v.string()),
      version: v.optional(v.string()),
      masked: v.optional(v.array(v.string()), []),
    }),
  ),
  stores: v.pipe(
    v.array(v.unknown()),
    v.maxLength(MAX_STORES),
    v.transform((all) => all.filter(isKnown)),
    v.array(storeFields),
  ),
});

function offlineStore(
  key: string,
  mirror: Mirror,
  known: Pick<StoreStatus, 'name' | 'kind' | 'start' | 'sanitized' | 'notices' | 'frame' | 'layer'>,
): WatchedStore {
  if (!mirror.log) throw new SessionFileError('The file is damaged: it has no entries.');
  const switches = { locked: false, paused: false, trace: false, persist: false };
  const status = {
    ...known,
    name: known.name.slice(0, LIMITS.label),
    ...switches,
    frame: known.frame && known.frame.slice(0, LIMITS.label),
    cursor: null,
    blocked: 0,
    skipped: [],
    unsupported: {},
  };
  return new WatchedStore(key, status, undefined, mirror);
}

async function readOwnFormat(
  data: v.InferOutput<typeof versioned>,
  pause: Pause,
  createMirror: () => Mirror,
): Promise<OpenedSession> {
  if (data.version > FORMAT_VERSION) {
    throw new SessionFileError(
      `The file has format version ${data.version}, and this Mcrel reads up to version ${FORMAT_VERSION}. Update the Mcrel extension or package.`,
    );
  }
  const result = v.safeParse(data.version === 1 ? storeFields : pageFields, data, { abortEarly: true });
  if (result.issues?.[0].type === 'max_length')
    throw new SessionFileError(`The file has more than the limit of ${MAX_STORES.toLocaleString('en-US')} stores.`);
  if (!result.success) throw new SessionFileError(`The file is damaged at ${v.getDotPath(result.issues[0])}.`);
  const histories = 'stores' in result.output ? result.output.stores : [result.output];
  const total = histories.flatMap(({ records }) => records).reduce((sum, tokens) => sum + tokens.length, 0);
  const [file, all] = [`file-${randomId()}`, [] as WatchedStore[]];
  let done = 0;
  for (const { records, layer, ...header } of histories) {
    const mirror = createMirror();
    for (const tokens of records) {
      for (let at = 0; at < tokens.length; at += TOKENS_PER_SLICE) {
        mirror.write(tokens.slice(at, at + TOKENS_PER_SLICE));
        await pause((done + at) / total);
      }
      done += tokens.length;
      if (mirror.isMidRecord)
        throw new SessionFileError('The file is damaged: a record ends in the middle of a value.');
    }
    all.push(offlineStore(`${file}/${all.length}`, mirror, { ...header, ...(layer && { layer }), notices: [] }));
  }
  const screens = all.filter(({ status }) => status.layer === 'screen');
  const stores = all.filter((each) => !screens.includes(each));
  const layers = stores.filter(({ status }) => status.layer);
  for (const each of stores) each.layers = () => layers;
  const store = stores.find(({ status }) => !status.layer) ?? stores[0];
  if (!store) throw new SessionFileError('The file holds no store, and no layer that this Mcrel knows.');
  return { store, stores, screens, report: 'stores' in result.output ? result.output.report : undefined };
}

async function readContent(
  text: string,
  fileName: string,
  pause: Pause,
  createMirror: () => Mirror,
): Promise<OpenedSession> {
  const data = parseJson(text);
  if (v.is(versioned, data)) return readOwnFormat(data, pause, createMirror);
  if (!isReduxExport(data))
    throw new SessionFileError('The file is JSON, but neither a Mcrel session nor a Redux DevTools export.');
  const { base, entries, notices, replay } = await readReduxExport(text, data, pause);
  const mirror = createMirror();
  for (const record of recordsOf(base, entries)) mirror.write(new Encoder(record).take(Infinity));
  const store = offlineStore(`file-${randomId()}/0`, mirror, {
    frame: null,
    name: fileName,
    // Redux DevTools saves the states only of a store that has no reducer to compute them.
    kind: replay ? 'redux' : 'client',
    start: 0,
    sanitized: false,
    notices,
  });
  return { store, stores: [store], screens: [], replay };
}

/** Reads a session file or a Redux DevTools export. Rejects with a `SessionFileError`, or with what `pause` did. */
export async function readSession(
  file: Blob,
  fileName: string,
  pause: Pause,
  createMirror: () => Mirror = () => new Mirror(),
): Promise<OpenedSession> {
  const text = await readText(file, pause);
  try {
    return await readContent(text, fileName, pause, createMirror);
  } catch (error) {
    if (error instanceof SessionFileError || (error as Error).name === 'AbortError') throw error;
    throw new SessionFileError(`The file is damaged: ${(error as Error).message.slice(0, 300)}.`);
  }
}
