import { useEffect, type ReactNode } from 'react';
import type { OpenPlayer } from '../../../player-messages';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { usePicture, useProjection } from './use-projection';

/** Keeps the recording laid over the page for as long as it is mounted, and says so. */
export function InPage({ scene, open }: { scene: Scene; open: OpenPlayer }): ReactNode {
  const panel = usePanel();
  const picture = usePicture(scene);
  const { shown } = useProjection(
    { ...picture, shot: picture.shot && { ...picture.shot, outline: undefined } },
    open,
    () => panel.showInPage(false),
  );
  useEffect(() => {
    function leave(event: KeyboardEvent): void {
      const { overlay } = panel.view.getState();
      if (event.key !== 'Escape' || overlay || (event.target as Element).matches('.field')) return;
      // DevTools would open its drawer.
      event.preventDefault();
      event.stopPropagation();
      panel.showInPage(false);
    }
    window.addEventListener('keydown', leave, true);
    return () => {
      window.removeEventListener('keydown', leave, true);
      // The page that it lay over has gone.
      if (!panel.screens.live) panel.showInPage(false);
    };
  }, [panel]);
  const problem = picture.note ?? shown?.problem;
  return (
    <p role="status" className="in-page-bar">
      The page shows the recording, and the app runs on behind it. Esc leaves. {problem}
      {!picture.shot && ' The page still shows the last picture.'}
    </p>
  );
}
