import type { FocusEvent, ReactNode } from 'react';
import type { Bookmark } from '../../../../bridge/inspector/queries/bookmark';
import { hasPageRequests } from '../../../../bridge/inspector/queries/page-requests';
import { eventOf } from '../../../../bridge/inspector/queries/row-kinds';
import { itemPathText } from '../../../../bridge/inspector/text/preview';
import { rowLabel } from '../../../../bridge/inspector/queries/row-text';
import { shortLabel } from '../../../../bridge/inspector/text/short-label';
import { usePanel, useView } from '../../state/context';
import { rangeOf, type Scene } from '../../state/scene';
import { ENTRY_TABS } from '../../state/view-state';
import { Button, IconButton } from '../../widgets/button';
import { MiddleCut } from '../../widgets/middle-cut';
import { Tabs } from '../../widgets/tabs';
import { CauseView } from '../cause/cause-view';
import { HistoryView } from '../history/history-view';
import { RendersView } from '../renders/renders-view';
import { requestSources, RequestsView } from '../requests/requests-view';
import { ChangeList } from './change-list';
import './diff.css';
import { EntryView } from './entry-view';
import { EventView } from './event-view';

interface DiffPaneProps {
  readonly scene: Scene;
  /** What the State pane shows, where a value's history may have been asked for. */
  readonly stateScene: Scene | undefined;
  /** What the Screen tab holds. Without it there is no such tab. */
  readonly screen: ReactNode;
}

export function DiffPane({ scene, stateScene, screen }: DiffPaneProps): ReactNode {
  const panel = usePanel();
  const { store, entry, anchor } = scene;
  const tracing = useView((view) => view.traced);
  const tracedScene = [scene, stateScene].find((each) => each && each.store.key === tracing?.key);
  const traced = tracedScene && (tracing!.place as Bookmark);
  const event = eventOf(scene);
  const sources = requestSources(panel, store);
  const tabs = ENTRY_TABS.filter((name) =>
    name === 'Screen' ? Boolean(screen) : name !== 'Requests' || hasPageRequests(sources),
  );
  // A value's history and a range have no cause or renders of their own.
  const tab = useView((view) => (traced || anchor || !tabs.includes(view.tab) ? 'Diff' : view.tab));
  const hasEqualSelection = store.notes.at('renders', entry.seq)?.components.some(({ equal }) => equal > 0);
  const [first, last] = rangeOf(scene);
  const title = traced
    ? itemPathText(traced.path)
    : anchor
      ? `#${first} to #${last}, net`
      : store.status.layer
        ? rowLabel(scene)
        : `#${entry.seq} ${shortLabel(entry)}`;

  /** The next entry would take the control away from under the keyboard. */
  function holdEntry({ target, currentTarget }: FocusEvent): void {
    const isOnControl = target !== currentTarget && target.matches(':focus-visible');
    if (isOnControl && !scene.chosen && store.log!.at(entry.seq) === entry) panel.select(scene);
  }

  return (
    <section className="pane" aria-label={tab}>
      <div className="bar entry-bar">
        {traced || anchor ? (
          <h2 className="if-not-tight">{traced ? 'History' : 'Diff'}</h2>
        ) : (
          <Tabs
            label="About the entry"
            names={tabs}
            selected={tab}
            flagged={hasEqualSelection ? ['Renders'] : []}
            onSelect={(name) => panel.view.setState({ tab: name })}
          />
        )}
        <MiddleCut className={traced || anchor ? 'dim' : 'dim entry-title'} text={title} />
        {(traced || anchor) && (
          <IconButton
            icon="close"
            label={traced ? 'Close the history' : 'Stop comparing'}
            onClick={() => panel.view.setState({ traced: null, anchor: null })}
          />
        )}
        <span className="grow" />
        <Button
          aria-label="Jump to this state"
          title={`Move the app to ${store.status.layer ? 'this moment' : `#${last}`}`}
          whyNot={store.whyNot('jump')}
          onClick={() => void panel.jump(store, last)}
        >
          <span>
            Jump<span className="if-wide"> to this state</span>
          </span>
        </Button>
      </div>
      {traced ? (
        <HistoryView scene={tracedScene} place={traced} />
      ) : tab === 'Screen' ? (
        screen
      ) : tab !== 'Diff' ? (
        <div
          className="diff-body"
          tabIndex={0}
          onFocus={holdEntry}
          key={tab === 'Requests' ? tab : `${store.key} ${tab}`}
        >
          {tab === 'Cause' && <CauseView scene={scene} />}
          {tab === 'Renders' && <RendersView scene={scene} />}
          {tab === 'Requests' && <RequestsView scene={scene} sources={sources} />}
        </div>
      ) : (
        <div className="diff-body" tabIndex={0} onFocus={holdEntry} key={`${store.key} ${first} ${last}`}>
          {anchor ? (
            <ChangeList scene={scene} whenEmpty="Together, these entries changed nothing." />
          ) : event ? (
            <EventView row={scene} event={event} />
          ) : (
            <EntryView scene={scene} />
          )}
        </div>
      )}
    </section>
  );
}
