import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { messageOf } from '../../core/message-of';
import { QueryError } from '../../inspector/answers/answer';
import { Mirror, type Sieve } from '../../inspector/link/mirror';
import { MAX_FILE_BYTES } from '../../inspector/session/format';
import { readSession, type OpenedSession } from '../../inspector/session/read-file';
import { describeFileError } from './file-errors';
import type { Source } from './source';

const NO_STORE = 'Its page had no store. Ask for the whole page, with --page or the argument page.';

export async function readSessionBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const stats = await stat(path);
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    if (stats.size > MAX_FILE_BYTES) throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB`);
    return await readFile(path);
  } catch (error) {
    throw new QueryError(`Cannot read ${path}: ${describeFileError(error)}.`);
  }
}

export async function parseSession(
  path: string,
  bytes: Uint8Array<ArrayBuffer>,
  sieve?: Sieve,
): Promise<OpenedSession> {
  try {
    return await readSession(
      new Blob([bytes]),
      basename(path),
      () => Promise.resolve(),
      () => new Mirror(sieve),
    );
  } catch (error) {
    throw new QueryError(`${path}: ${messageOf(error)}`);
  }
}

export async function openFile(path: string, sieve?: Sieve): Promise<Source> {
  const { stores, replay, report, screens } = await parseSession(path, await readSessionBytes(path), sieve);
  return {
    hasStates: !replay,
    report,
    screens,
    listStores(withLayers) {
      const listed = stores.filter(({ status }) => withLayers || !status.layer);
      return listed.length > 0 ? Promise.resolve(listed) : Promise.reject(new QueryError(`${path}: ${NO_STORE}`));
    },
    catchUp: () => Promise.resolve(),
    close() {},
  };
}
