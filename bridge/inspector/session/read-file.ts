import * as v from 'valibot';
import { Encoder } from '../../core/codec/encoder';
import { LIMITS } from '../../core/limits';
import { randomId, type StoreStatus } from '../../core/protocol/messages';
import { Mirror } from '../link/mirror';
import { WatchedStore } from '../link/watched-store';
import { FORMAT_NAME, FORMAT_VERSION, SessionFileError, type Pause } from './format';
import { parseJson, readText } from './read-text';
import { isReduxExport, readReduxExport, type ReduxExport } from './redux-export';
import { recordsOf } from './write-file';

export interface OpenedSession {
  readonly store: WatchedStore;
  readonly replay?: ReduxExport['replay'];
}

const TOKENS_PER_SLICE = 20_000;

const versioned = v.object({ format: v.literal(FORMAT_NAME), version: v.pipe(v.number(), v.integer(), v.minValue(1)) });

const sessionFile = v.object({
  name: v.string(),
  kind: v.string(),
  start: v.pipe(v.number(), v.safeInteger()),
  sanitized: v.optional(v.boolean(), false),
  records: v.array(v.custom<unknown[]>(Array.isArray)),
});

function offlineStore(
  mirror: Mirror,
  known: Pick<StoreStatus, 'name' | 'kind' | 'start' | 'sanitized' | 'notices'>,
): WatchedStore {
  if (!mirror.log) throw new SessionFileError('The file is damaged: it has no entries.');
  const switches = { locked: false, paused: false, trace: false, persist: false };
  const status = {
    ...known,
    name: known.name.slice(0, LIMITS.label),
    ...switches,
    frame: null,
    cursor: null,
    blocked: 0,
    skipped: [],
    unsupported: {},
  };
  return new WatchedStore(`file/${randomId()}`, status, undefined, mirror);
}

async function readOwnFormat(
  data: v.InferOutput<typeof versioned>,
  pause: Pause,
  mirror: Mirror,
): Promise<OpenedSession> {
  if (data.version > FORMAT_VERSION) {
    throw new SessionFileError(
      `The file has format version ${data.version}, and this Mcrel reads up to version ${FORMAT_VERSION}. Update the Mcrel extension or package.`,
    );
  }
  const result = v.safeParse(sessionFile, data, { abortEarly: true });
  if (!result.success) throw new SessionFileError(`The file is damaged at ${v.getDotPath(result.issues[0])}.`);
  const { records, ...header } = result.output;
  const total = records.reduce((sum, tokens) => sum + tokens.length, 0);
  let done = 0;
  for (const tokens of records) {
    for (let at = 0; at < tokens.length; at += TOKENS_PER_SLICE) {
      mirror.write(tokens.slice(at, at + TOKENS_PER_SLICE));
      await pause((done + at) / total);
    }
    done += tokens.length;
    if (mirror.isMidRecord) throw new SessionFileError('The file is damaged: a record ends in the middle of a value.');
  }
  return { store: offlineStore(mirror, { ...header, notices: [] }) };
}

async function readContent(text: string, fileName: string, pause: Pause, mirror: Mirror): Promise<OpenedSession> {
  const data = parseJson(text);
  if (v.is(versioned, data)) return readOwnFormat(data, pause, mirror);
  if (!isReduxExport(data))
    throw new SessionFileError('The file is JSON, but neither a Mcrel session nor a Redux DevTools export.');
  const { base, entries, notices, replay } = await readReduxExport(text, data, pause);
  for (const record of recordsOf(base, entries)) mirror.write(new Encoder(record).take(Infinity));
  return {
    store: offlineStore(mirror, {
      name: fileName,
      // Redux DevTools saves the states only of a store that has no reducer to compute them.
      kind: replay ? 'redux' : 'client',
      start: 0,
      sanitized: false,
      notices,
    }),
    replay,
  };
}

/** Reads a session file or a Redux DevTools export. Rejects with a `SessionFileError`, or with what `pause` did. */
export async function readSession(
  file: Blob,
  fileName: string,
  pause: Pause,
  mirror: Mirror = new Mirror(),
): Promise<OpenedSession> {
  const text = await readText(file, pause);
  try {
    return await readContent(text, fileName, pause, mirror);
  } catch (error) {
    if (error instanceof SessionFileError || (error as Error).name === 'AbortError') throw error;
    throw new SessionFileError(`The file is damaged: ${(error as Error).message.slice(0, 300)}.`);
  }
}
