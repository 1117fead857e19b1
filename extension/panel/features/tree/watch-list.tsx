import type { ReactNode } from 'react';
import { itemPathText, preview, toneOf } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { IconButton } from '../../widgets/button';
import { Icon } from '../../widgets/icon';
import { MiddleCut } from '../../widgets/middle-cut';
import { swapWatch, watchesOf } from '../values/watches';

const GUESS = 'The items of this list have no key, so this may be another item. The itemKeys option names one.';

export function WatchList({ scene, onReveal }: { scene: Scene; onReveal: (path: PatchPath) => void }): ReactNode {
  const panel = usePanel();
  useView((view) => view.watches);
  const watches = watchesOf(panel, scene);
  if (watches.length === 0) return null;
  return (
    <ul className="watches" aria-label="Watch list">
      {watches.map((watch, index) => {
        const tracker = watch.place.find(scene.store.log!, scene.seq, scene.state);
        const { path, isCertain } = tracker;
        const value = tracker.valueIn(scene.state);
        const name = itemPathText(tracker.itemPath);
        return (
          <li key={index}>
            <Icon name="pin" />
            <button type="button" className="link mono" disabled={!path} onClick={() => onReveal(path!)}>
              <MiddleCut text={name} />
            </button>
            <span className={`mono clip grow tone-${toneOf(value)}`}>{preview(value)}</span>
            {!isCertain && (
              <span className="badge" title={GUESS}>
                a guess
              </span>
            )}
            {watch.breaks && <span className="badge">breaks on change</span>}
            <IconButton icon="close" label={`Unpin ${name}`} onClick={() => swapWatch(panel, watch, undefined)} />
          </li>
        );
      })}
    </ul>
  );
}
