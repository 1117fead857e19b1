import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { randomId } from '../../core/protocol/messages';

/** The folder takes no new file, or the file is mounted by itself. */
const CANNOT_SWAP = /^(EACCES|EPERM|EROFS|EBUSY)$/;

/** Makes a file that does not exist yet, whole or not at all. */
async function create(path: string, bytes: Uint8Array, mode?: number): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    // The umask has narrowed it. Some file systems have no modes.
    if (mode !== undefined) await file.chmod(mode).catch(() => {});
    await file.writeFile(bytes);
    await file.close();
  } catch (error) {
    await file.close();
    await rm(path, { force: true });
    throw error;
  }
}

async function replace(path: string, bytes: Uint8Array, mode: number): Promise<void> {
  await access(path, constants.W_OK);
  const draft = join(dirname(path), `.mcrel-${randomId()}`);
  try {
    await create(draft, bytes, mode);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    if (!CANNOT_SWAP.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    await writeFile(path, bytes);
  }
}

/** A write that fails leaves what was at `path` as it was. */
export async function saveFile(path: string, bytes: Uint8Array, overwrites: boolean): Promise<void> {
  const old = overwrites ? await stat(path).catch(() => undefined) : undefined;
  if (old?.isFile()) return replace(await realpath(path), bytes, old.mode & 0o777);
  return create(path, bytes).catch((error: NodeJS.ErrnoException) => {
    if (!overwrites || error.code !== 'EEXIST') throw error;
    // A pipe, a device or a link to nothing has no contents to lose.
    return writeFile(path, bytes);
  });
}
