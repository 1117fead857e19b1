import { UserData } from '../../../../bridge/core/codec/encoder';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { toFileName } from '../../../../bridge/inspector/session/file-name';
import { readSession } from '../../../../bridge/inspector/session/read-file';
import { writeSession } from '../../../../bridge/inspector/session/write-file';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import type { Panel } from '../../state/panel';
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
  const { store, replay } = opened;
  const redux = [panel.store, ...panel.hub.stores].find(
    (other) => other?.status.kind === 'redux' && other.whyNot('import') === undefined,
  );
  if (replay?.isWhole && redux) {
    await redux.request({
      name: 'replay-actions',
      actions: new UserData(replay.actions),
      preloaded: new UserData(replay.preloaded),
    });
    panel.pick(redux);
    panel.tell(`Replayed ${formatCount(replay.actions.length, 'action')} on ${redux.status.name}.`);
  } else {
    panel.hub.add(store);
    panel.pick(store);
    panel.view.setState({ toast: null, filter: '' });
  }
}
