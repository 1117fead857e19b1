import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { toFileName } from '../../../../bridge/inspector/session/file-name';
import { readSession } from '../../../../bridge/inspector/session/read-file';
import { writeSession } from '../../../../bridge/inspector/session/write-file';
import type { Panel } from '../../state/panel';
import { offerReplay } from './replay-dialog';
import { withProgress } from './with-progress';

/** The browser may still be reading the file when the click returns. */
const DOWNLOAD_TIME_MS = 60_000;

export async function exportSession(panel: Panel, store: WatchedStore): Promise<void> {
  const file = await withProgress(panel, 'Exporting the session', (pause) => writeSession(store, pause));
  if (!file) return;
  const time = new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-');
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: `${toFileName(store.status.name)}-${time}.mcrel.json`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME_MS);
}

/** Nothing in the panel changes until the whole file has been read. */
export async function importSession(panel: Panel, file: File): Promise<void> {
  const opened = await withProgress(panel, `Importing ${file.name}`, (pause) => readSession(file, file.name, pause));
  if (!opened) return;
  const shown = panel.store;
  panel.hub.add(opened.store);
  panel.pick(opened.store);
  panel.view.setState({ toast: null, filter: '' });
  offerReplay(panel, opened, shown);
}
