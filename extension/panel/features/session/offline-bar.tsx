import type { ReactNode } from 'react';
import { Placeholder } from '../../../../bridge/core/values/stand-ins';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { Button } from '../../widgets/button';
import { closeSession } from './files';
import { LoadDialog } from './load-dialog';

/** Stands above a history that has no app behind it. `scene` is the state that can be loaded. */
export function OfflineBar({ store, scene }: { store: WatchedStore; scene: Scene | undefined }): ReactNode {
  const panel = usePanel();
  const targets = panel.hub.stores.filter((other) => (other.whyNot('import') ?? other.whyNot('jump')) === undefined);
  const whyNot =
    !scene || scene.store.status.layer
      ? "Only a store's state can be loaded. Show one in the State pane."
      : scene.state instanceof Placeholder
        ? 'This session holds no states.'
        : targets.length === 0
          ? 'No store in the page can take a state.'
          : undefined;
  return (
    <div className="bar offline">
      <span className="clip grow">
        {store.presence === 'imported'
          ? 'An imported session.'
          : store.status.layer
            ? 'This page is no longer open.'
            : 'This store is no longer in the page.'}
      </span>
      <Button whyNot={whyNot} onClick={() => panel.show(<LoadDialog scene={scene!} targets={targets} />)}>
        Load into app
      </Button>
      <Button onClick={() => closeSession(panel, store)}>Close session</Button>
    </div>
  );
}
