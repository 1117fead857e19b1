import type { ReactNode } from 'react';
import { DiffPane } from '../features/diff/diff-pane';
import { OfflineBar } from '../features/session/offline-bar';
import { TimelinePane } from '../features/timeline/timeline-pane';
import { OtherStores } from '../features/travel/other-stores';
import { TravelBar } from '../features/travel/travel-bar';
import { PastBar } from '../features/travel/past-bar';
import { NoStatePane, StatePane } from '../features/tree/state-pane';
import { usePanel, useView } from '../state/context';
import { useHubUpdates } from '../state/use-hub-updates';
import './app.css';
import { EmptyState, FoundLibraries, Receiving } from './empty-state';
import { Guard } from './guard';
import { Notices, Toast } from './notices';
import { Panes } from './panes';
import { useGlobalShortcuts } from './shortcuts';
import { Toolbar } from './toolbar';

export function App(): ReactNode {
  const panel = usePanel();
  useHubUpdates(panel.hub);
  useGlobalShortcuts(panel);
  const { overlay } = useView((view) => view);
  const scene = panel.scene();
  const stateScene = scene && panel.stateScene(scene);
  const { store, target, page } = panel;
  const found = page?.stores.length === 0 && store?.presence !== 'imported' && (
    <div className="found" tabIndex={0}>
      <FoundLibraries />
    </div>
  );
  return (
    <div className="app">
      <Toolbar store={store} target={target} />
      <Notices store={target ?? store} />
      <OtherStores store={target} />
      {scene ? (
        <>
          {(scene.store.presence === 'imported' || scene.store.presence === 'gone') && (
            <OfflineBar store={scene.store} scene={stateScene} />
          )}
          <Panes>
            <Guard retryKey={scene.entry}>
              <TimelinePane scene={scene} />
            </Guard>
            <Guard retryKey={scene.entry}>
              <DiffPane scene={scene} stateScene={stateScene} />
            </Guard>
            <Guard retryKey={scene.entry}>
              {stateScene ? (
                <StatePane key={stateScene.store.status.name} scene={stateScene}>
                  {found}
                </StatePane>
              ) : (
                <NoStatePane>{found}</NoStatePane>
              )}
            </Guard>
          </Panes>
          <PastBar store={scene.store} />
          <TravelBar key={panel.merged ? 'all' : scene.store.key} scene={scene} />
        </>
      ) : store ? (
        <Receiving store={store} />
      ) : (
        <EmptyState />
      )}
      <Guard retryKey={overlay}>{overlay?.()}</Guard>
      <Toast />
    </div>
  );
}
