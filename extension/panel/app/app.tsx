import type { ReactNode } from 'react';
import { DiffPane } from '../diff/diff-pane';
import { OfflineBar } from '../session/offline-bar';
import { TimelinePane } from '../timeline/timeline-pane';
import { Toolbar } from '../toolbar/toolbar';
import { OtherStores } from '../travel/other-stores';
import { TravelBar } from '../travel/travel-bar';
import { VisitBar } from '../travel/visit-bar';
import { StatePane } from '../tree/state-pane';
import './app.css';
import { usePanel, useView } from './context';
import { EmptyState, Receiving } from './empty-state';
import { Guard } from './guard';
import { Notices, Toast } from './notices';
import { Panes } from './panes';
import { useGlobalShortcuts } from './shortcuts';
import { useHubUpdates } from './use-hub-updates';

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
          <VisitBar store={scene.store} />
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
