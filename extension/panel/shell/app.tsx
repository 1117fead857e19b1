import type { ReactNode } from 'react';
import { DiffPane } from '../features/diff/diff-pane';
import { ReportStrip } from '../features/report/report-strip';
import { InPage } from '../features/screen/in-page';
import { ScreenView } from '../features/screen/screen-view';
import { OfflineBar } from '../features/session/offline-bar';
import { chooseSessionFile } from '../features/session/session-buttons';
import { TimelinePane } from '../features/timeline/timeline-pane';
import { OtherStores } from '../features/travel/other-stores';
import { TravelBar } from '../features/travel/travel-bar';
import { PastBar } from '../features/travel/past-bar';
import { NoStatePane, StatePane } from '../features/tree/state-pane';
import { usePanel, useView } from '../state/context';
import { useHubUpdates } from '../state/use-hub-updates';
import { useMedia } from '../state/use-media';
import './app.css';
import { EmptyState, FoundLibraries, Receiving } from './empty-state';
import { Guard } from './guard';
import { Notices, Toast } from './notices';
import { Panes } from './panes';
import { useGlobalShortcuts } from './shortcuts';
import { Toolbar } from './toolbar';

const ROOM_FOR_SCREEN = '(min-width: 860px) and (min-height: 460px)';

export function App(): ReactNode {
  const panel = usePanel();
  useHubUpdates(panel.hub);
  useGlobalShortcuts(panel);
  const { overlay, screen, sourceMaps } = useView((view) => view);
  const hasRoom = useMedia(ROOM_FOR_SCREEN);
  const scene = panel.scene();
  const stateScene = scene && panel.stateScene(scene);
  const { store, target, page } = panel;
  const isBeside = hasRoom ? (screen.isBeside ?? store?.presence === 'imported') : undefined;
  const hasScreen = scene !== undefined && panel.screens.of(scene) !== undefined;
  const aside = hasScreen && isBeside && (
    <section className="pane" aria-label="Screen">
      <Guard retryKey={scene.entry}>
        <ScreenView scene={scene} isBeside />
      </Guard>
    </section>
  );
  const { openOverlay, live } = panel.screens;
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
          <Guard retryKey={scene.store}>
            <ReportStrip store={scene.store} onAddMaps={chooseSessionFile} />
          </Guard>
          <Panes aside={aside}>
            <Guard retryKey={scene.entry}>
              <TimelinePane scene={scene} />
            </Guard>
            <Guard retryKey={scene.entry}>
              <DiffPane
                key={sourceMaps}
                scene={scene}
                stateScene={stateScene}
                screen={hasScreen && !isBeside && <ScreenView scene={scene} isBeside={isBeside} />}
              />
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
          {screen.isInPage && openOverlay && <InPage key={live!.key} scene={scene} open={openOverlay} />}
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
