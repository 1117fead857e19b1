import { frameKeyOf } from '../../../../bridge/inspector/link/frames';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { toFileName } from '../../../../bridge/inspector/session/file-name';
import { readSession } from '../../../../bridge/inspector/session/read-file';
import { writePageSession, writeSession } from '../../../../bridge/inspector/session/write-file';
import type { Panel } from '../../state/panel';
import { offerReplay } from './replay-dialog';
import { withProgress } from './with-progress';

/** The browser may still be reading the file when the click returns. */
const DOWNLOAD_TIME_MS = 60_000;

/** Saves the whole page, or `store` if that is picked. */
export async function exportSession(panel: Panel, store: WatchedStore): Promise<void> {
  const { page } = panel;
  const own = page?.parts.filter(({ status }) => status.unsupported.export === undefined);
  // The screen would show what a store has kept from being exported.
  const parts = own && [...own, ...(own.length === page!.parts.length ? panel.screens.with(own) : [])];
  const name = page && page.stores.length !== 1 ? 'page' : (page?.stores[0] ?? store).status.name;
  const file = await withProgress(panel, 'Exporting the session', (pause) =>
    parts ? writePageSession(parts, pause) : writeSession(store, pause),
  );
  if (!file) return;
  const time = new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-');
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(file),
    download: `${toFileName(name)}-${time}.mcrel.json`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME_MS);
}

/** Nothing in the panel changes until the whole file has been read. */
export async function importSession(panel: Panel, file: File): Promise<void> {
  const opened = await withProgress(panel, `Importing ${file.name}`, (pause) => readSession(file, file.name, pause));
  if (!opened) return;
  const { store, stores, screens } = opened;
  const shown = panel.target;
  const isPage = stores.length > 1 || store.status.layer !== undefined;
  if (isPage) panel.pageFiles.set(frameKeyOf(store), file.name);
  for (const each of [...stores, ...screens]) panel.hub.add(each);
  panel.pick(isPage ? { file: frameKeyOf(store) } : store);
  panel.view.setState({ toast: null, filter: '' });
  offerReplay(panel, opened, shown);
}

/** Closes the whole file that `store` is from, or all that has left the page with it. */
export function closeSession(panel: Panel, store: WatchedStore): void {
  const isOfPage = panel.pageFiles.delete(frameKeyOf(store));
  const together = panel.frameOf(store).filter(({ presence }) => presence === store.presence);
  const isLast = together.every((other) => other === store || other.status.layer);
  const closesAll = isOfPage || (store.presence === 'gone' && (store.status.layer !== undefined || isLast));
  if (isOfPage) panel.pick('all');
  for (const each of closesAll ? [...together, ...panel.screens.with(together)] : [store]) panel.hub.remove(each);
}
