import type { ReactNode } from 'react';
import { DiffPane } from '../features/diff/diff-pane';
import { OfflineBar } from '../features/session/offline-bar';
import { TimelinePane } from '../features/timeline/timeline-pane';
import { OtherStores } from '../features/travel/other-stores';
import { TravelBar } from '../features/travel/travel-bar';
import { PastBar } from '../features/travel/past-bar';
import { StatePane } from '../features/tree/state-pane';
import { usePanel, useView } from '../state/context';
import { useHubUpdates } from '../state/use-hub-updates';
import './app.css';
import { EmptyState, Receiving } from './empty-state';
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
  const { store } = panel;
  const scene = panel.scene();
  return (
    <div className="app">
      <Toolbar store={store} />
      <Notices store={store} />
      <OtherStores store={store} />
      {scene ? (
        <>
          {(scene.store.presence === 'imported' || scene.store.presence === 'gone') && <OfflineBar scene={scene} />}
          <Panes>
            <Guard retryKey={scene.entry}>
              <TimelinePane scene={scene} />
            </Guard>
            <Guard retryKey={scene.entry}>
              <DiffPane scene={scene} />
            </Guard>
            <Guard retryKey={scene.entry}>
              <StatePane key={scene.store.status.name} scene={scene} />
            </Guard>
          </Panes>
          <PastBar store={scene.store} />
          <TravelBar key={panel.showsAllStores ? 'all' : scene.store.key} scene={scene} />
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
