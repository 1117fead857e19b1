import { useEffect, useEffectEvent, type ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { usePanel } from '../../state/context';
import { IconButton } from '../../widgets/button';
import { addSourceMaps } from '../report/report-actions';
import { exportSession, whyNoExport } from './export';
import { importSession } from './files';

const INPUT_ID = 'session-file';

export const chooseSessionFile = (): void => document.getElementById(INPUT_ID)!.click();

/** Export and import. A file dropped anywhere on the panel is imported too, or taken as a source map. */
export function SessionButtons({ store }: { store: WatchedStore | undefined }): ReactNode {
  const panel = usePanel();

  async function importAll(files: readonly File[]): Promise<void> {
    const maps = files.filter(({ name }) => name.endsWith('.map'));
    for (const file of files.filter((each) => !maps.includes(each))) {
      await importSession(panel, file).catch((error: unknown) =>
        panel.report(`${file.name} was not imported. ${(error as Error).message}`),
      );
    }
    if (maps.length > 0) addSourceMaps(panel, maps);
  }

  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void importAll([...event.dataTransfer.files]);
  });
  useEffect(() => {
    const unmounted = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      window.addEventListener(type, onDrag, { signal: unmounted.signal });
    return () => unmounted.abort();
  }, []);

  return (
    <>
      <IconButton icon="upload" label="Import session" onClick={chooseSessionFile} />
      <IconButton
        icon="download"
        label="Export session"
        disabled={!store?.log}
        whyNot={whyNoExport(panel, store)}
        onClick={() => void exportSession(panel, store!).catch((error: unknown) => panel.report(error))}
      />
      <input
        id={INPUT_ID}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          void importAll([...target.files!]);
          // Otherwise choosing the same file again would be no change.
          target.value = '';
        }}
      />
    </>
  );
}
