import { frameKeyOf } from '../../../../bridge/inspector/link/frames';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { storyOf } from '../../../../bridge/inspector/report/story';
import { readSession } from '../../../../bridge/inspector/session/read-file';
import type { Panel } from '../../state/panel';
import { offerReplay } from './replay-dialog';
import { withProgress } from './with-progress';

/** Nothing in the panel changes until the whole file has been read. */
export async function importSession(panel: Panel, file: File): Promise<void> {
  const opened = await withProgress(panel, `Importing ${file.name}`, (pause) => readSession(file, file.name, pause));
  if (!opened) return;
  const { store, stores, screens, report } = opened;
  const shown = panel.target;
  const isPage = stores.length > 1 || store.status.layer !== undefined;
  if (isPage) panel.pageFiles.set(frameKeyOf(store), { name: file.name, report });
  for (const each of [...stores, ...screens]) panel.hub.add(each);
  panel.pick(isPage ? { file: frameKeyOf(store) } : store);
  panel.view.setState({ toast: null, filter: '' });
  const error = report && storyOf(stores)?.error;
  if (error) {
    panel.reveal(error);
    panel.view.setState({ tab: 'Diff' });
  }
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
