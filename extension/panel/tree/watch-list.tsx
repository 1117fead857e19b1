import type { ReactNode } from 'react';
import { valueAt } from '../../../bridge/panel-api';
import type { PatchPath } from '../../../store/vanilla';
import { usePanel, useView } from '../app/context';
import type { Scene } from '../app/panel';
import { pathText, preview, toneOf } from '../model/text/preview';
import { IconButton } from '../ui/button';
import { Icon } from '../ui/icon';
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
