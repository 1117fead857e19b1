import type { ReactNode } from 'react';
import { Placeholder } from '../../../../bridge/core/values/stand-ins';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { Button } from '../../widgets/button';
import { LoadDialog } from './load-dialog';

/** Stands above a history that has no app behind it. */
export function OfflineBar({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { store, state } = scene;
  const targets = panel.hub.stores.filter((other) => (other.whyNot('import') ?? other.whyNot('jump')) === undefined);
  const whyNot =
    state instanceof Placeholder
      ? 'This session holds no states.'
      : targets.length === 0
        ? 'No store in the page can take a state.'
        : undefined;
  return (
    <div className="bar offline">
      <span className="clip grow">
        {store.presence === 'imported' ? 'An imported session.' : 'This store is no longer in the page.'}
      </span>
      <Button whyNot={whyNot} onClick={() => panel.show(<LoadDialog scene={scene} targets={targets} />)}>
        Load into app
      </Button>
      <Button onClick={() => panel.hub.remove(store)}>Close session</Button>
    </div>
  );
}
