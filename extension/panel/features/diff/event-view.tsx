import type { ReactNode } from 'react';
import type { Navigation, PageError, PageEvent, Step } from '../../../../bridge/core/log/page-events';
import { resolveLink } from '../../../../bridge/inspector/queries/causes';
import { rowsAfter, takeRows } from '../../../../bridge/inspector/queries/groups';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { ERROR_SOURCE_TEXTS } from '../../../../bridge/inspector/text/event-text';
import { rowLabel } from '../../../../bridge/inspector/queries/row-text';
import { usePanel } from '../../state/context';
import { Facts } from '../../widgets/facts';
import { RowList } from '../cause/entry-link';
import { CallSites } from '../trace/call-sites';
import { BodyView } from './event-parts';
import { RequestView } from './request-view';

const MAX_FOLLOWERS = 50;

const WAYS: Record<Navigation['way'], string> = {
  load: 'The page loaded',
  reload: 'The page reloaded',
  push: 'A new history item',
  replace: 'The history item was replaced',
  traverse: 'Back or Forward',
};

function Stack({ title, row: { store, entry } }: { title: string; row: TimelineRow }): ReactNode {
  const stack = entry.details?.stack;
  return stack && <CallSites title={title} store={store} stack={stack} time={entry.time} />;
}

function Followers({ row, whenNone }: { row: TimelineRow; whenNone?: string }): ReactNode {
  const panel = usePanel();
  const followers = takeRows(rowsAfter(row.entry, panel.frameOf(row.store)), MAX_FOLLOWERS, panel.hiddenKinds);
  if (followers.rows.length === 0) return whenNone && <p className="diff-section dim">{whenNone}</p>;
  return <RowList title="What followed" {...followers} />;
}

function ErrorView({ row, error }: { row: TimelineRow; error: PageError }): ReactNode {
  const stores = usePanel().frameOf(row.store);
  const { message, source, component, boundary, changes = [] } = error;
  const found = changes.flatMap(({ entry, path }) => {
    const changed = resolveLink(entry, row.store, stores);
    return changed ? { changed, path } : [];
  });
  return (
    <>
      <p className="failure mono">{message}</p>
      <Facts facts={{ Error: ERROR_SOURCE_TEXTS[source], Component: component, Boundary: boundary }} />
      <RowList
        title="The last changes to what it read or was passed"
        rows={found.map(({ changed }) => changed)}
        notes={found.map(({ path }) => path)}
      />
      {found.length < changes.length && <p className="dim diff-note">Earlier changes are no longer in the history.</p>}
      <Stack title={source === 'console' ? 'Logged at' : 'Thrown at'} row={row} />
    </>
  );
}

const valueOf = ({ action, value }: Step): string | undefined =>
  value === undefined ? (action === 'type' ? 'Not recorded' : undefined) : JSON.stringify(value);

/** A step, a navigation, a request, a message, an error or console output. */
export function EventView({ row, event }: { row: TimelineRow; event: PageEvent }): ReactNode {
  switch (event.type) {
    case 'request':
      return (
        <RequestView row={row} request={event}>
          <Stack title="Sent at" row={row} />
        </RequestView>
      );
    case 'error':
      return <ErrorView row={row} error={event} />;
    case 'step':
      return (
        <>
          <Facts facts={{ Step: rowLabel(row), Value: event.action === 'press' ? undefined : valueOf(event) }} />
          <Followers row={row} whenNone="Nothing that is listed followed from it." />
        </>
      );
    case 'navigation':
      return (
        <>
          <Facts facts={{ Address: event.address, How: WAYS[event.way] }} />
          <Followers row={row} />
        </>
      );
    case 'message':
      return (
        <>
          <Facts facts={{ [event.direction === 'in' ? 'From' : 'To']: event.address }} />
          <Followers row={row} />
          <BodyView title="Message" body={event.body} whyNone="Messages are kept only while the panel is open." />
        </>
      );
    default:
      return (
        <>
          <div className="diff-section">
            <h3 className="dim">console.{event.level}</h3>
            <pre className="code">{event.message}</pre>
          </div>
          <Stack title="Logged at" row={row} />
        </>
      );
  }
}
