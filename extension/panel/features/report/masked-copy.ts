import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { readSession } from '../../../../bridge/inspector/session/read-file';
import { savePage } from '../../../../bridge/inspector/session/write-file';

const goOn = (): Promise<void> => Promise.resolve();

/** The histories as a reader of their export would get them. */
export async function maskedCopy(parts: readonly WatchedStore[]): Promise<readonly WatchedStore[]> {
  const { file } = await savePage(
    parts.filter(({ status }) => status.unsupported.export === undefined),
    goOn,
    {},
  );
  return (await readSession(file, '', goOn)).stores;
}
