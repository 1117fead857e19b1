import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { usePanel } from '../../state/context';
import { useHubUpdates } from '../../state/use-hub-updates';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { SampleList } from './sample-list';

/** Says what would leave the page, before the past becomes the present. */
export function ContinueDialog({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  useHubUpdates(panel.hub);
  const page = panel.pageOf(store);
  function confirm(): void {
    panel.closeOverlay();
    void panel.travel(page.continueFromHere());
  }
  return (
    <Dialog title="Make this past the present?">
      <SampleList title="This will be sent" note="A request cannot be taken back." sample={page.status?.unsent} />
      <SampleList title="This will be saved" sample={page.status?.unsaved} />
      <p className="choices">
        <Button className="primary" onClick={confirm}>
          Continue
        </Button>
        <Button onClick={() => panel.closeOverlay()}>Stay in the past</Button>
      </p>
    </Dialog>
  );
}
