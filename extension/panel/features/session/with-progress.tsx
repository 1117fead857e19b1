import { useEffect, type ReactNode } from 'react';
import type { Pause } from '../../../../bridge/inspector/session/format';
import { Store, useStore } from '../../../../store/index';
import type { Panel } from '../../state/panel';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { nextTask } from '../../state/next-task';

const SLICE_MS = 25;
/** Work that ends sooner shows no dialog, which would only flash. */
const QUIET_MS = 150;

interface ProgressProps {
  readonly title: string;
  readonly progress: Store<{ done: number }>;
  readonly cancellation: AbortController;
}

function ProgressDialog({ title, progress, cancellation }: ProgressProps): ReactNode {
  const done = useStore(progress, (state) => state.done);
  // Closing the dialog in any way cancels the work.
  useEffect(() => () => cancellation.abort(), [cancellation]);
  return (
    <Dialog title={title}>
      <div className="dialog-actions">
        <progress className="grow" aria-label={title} value={done || undefined} />
        <Button onClick={() => cancellation.abort()}>Cancel</Button>
      </div>
    </Dialog>
  );
}

/** Runs long work with a progress bar. Gives undefined if the user cancelled it. */
export async function withProgress<T>(
  panel: Panel,
  title: string,
  work: (pause: Pause) => Promise<T>,
): Promise<T | undefined> {
  const progress = new Store({ done: 0 });
  const cancellation = new AbortController();
  let isShown = false;
  const timer = setTimeout(() => {
    isShown = true;
    panel.show(<ProgressDialog title={title} progress={progress} cancellation={cancellation} />);
  }, QUIET_MS);
  let sliceEnd = 0;
  try {
    return await work(async (done) => {
      if (performance.now() < sliceEnd) return;
      progress.setState({ done });
      await nextTask();
      cancellation.signal.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    });
  } catch (error) {
    if (cancellation.signal.aborted) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    if (isShown) panel.closeOverlay();
  }
}
