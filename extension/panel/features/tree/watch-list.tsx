import type { ReactNode } from 'react';
import { valueAt } from '../../../../bridge/core/values/children';
import { pathText, preview, toneOf } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/panel';
import { IconButton } from '../../widgets/button';
import { Icon } from '../../widgets/icon';
import { setWatch } from './watches';

export function WatchList({ scene, onReveal }: { scene: Scene; onReveal: (path: PatchPath) => void }): ReactNode {
  const panel = usePanel();
  const watches = useView((view) => view.watches).filter(({ storeName }) => storeName === scene.store.status.name);
  if (watches.length === 0) return null;
  return (
    <ul className="watches" aria-label="Watch list">
      {watches.map(({ path, breaks }, index) => {
        const value = valueAt(scene.state, path);
        return (
          <li key={index}>
            <Icon name="pin" />
            <button type="button" className="link mono clip" onClick={() => onReveal(path)}>
              {pathText(path)}
            </button>
            <span className={`mono clip grow tone-${toneOf(value)}`}>{preview(value)}</span>
            {breaks && <span className="badge">breaks on change</span>}
            <IconButton
              icon="close"
              label={`Unpin ${pathText(path)}`}
              onClick={() => setWatch(panel, scene, path, undefined)}
            />
          </li>
        );
      })}
    </ul>
  );
}
