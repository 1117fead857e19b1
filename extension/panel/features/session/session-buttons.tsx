import { useEffect, useEffectEvent, type ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { usePanel } from '../../state/context';
import { IconButton } from '../../widgets/button';
import { exportSession, importSession } from './files';

const INPUT_ID = 'session-file';

export const chooseSessionFile = (): void => document.getElementById(INPUT_ID)!.click();

/** Export and import. A file dropped anywhere on the panel is imported too. */
export function SessionButtons({ store }: { store: WatchedStore | undefined }): ReactNode {
  const panel = usePanel();
  const refusals = (panel.page?.stores ?? [store]).map((each) => each?.status.unsupported.export);

  async function importAll(files: readonly File[]): Promise<void> {
    for (const file of files) {
      await importSession(panel, file).catch((error: unknown) =>
        panel.report(`${file.name} was not imported. ${(error as Error).message}`),
      );
    }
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
        whyNot={refusals.includes(undefined) ? undefined : refusals[0]}
        onClick={() => void exportSession(panel, store!).catch((error: unknown) => panel.report(error))}
      />
      <input
        id={INPUT_ID}
        type="file"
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
