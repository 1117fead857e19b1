import type { ReactNode } from 'react';
import type { HttpRequest } from '../../../../bridge/core/log/page-events';
import { rowsAfter, takeRows } from '../../../../bridge/inspector/queries/groups';
import { makersOf } from '../../../../bridge/inspector/queries/page-requests';
import { firstEntryOf } from '../../../../bridge/inspector/queries/requests';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { formatTime } from '../../../../bridge/inspector/text/entry-text';
import { hasFailed, statusText } from '../../../../bridge/inspector/text/event-text';
import { formatMs } from '../../../../bridge/inspector/text/note-text';
import { usePanel } from '../../state/context';
import { Facts } from '../../widgets/facts';
import { EntryLink, RowList } from '../cause/entry-link';
import { BodyView } from './event-parts';

const MAX_CAUSED = 50;
const UNWATCHED = 'Bodies are kept only while the panel is open.';

function whyNoReply({ state }: HttpRequest, wasWatched: boolean): string {
  if (state === 'pending') return 'No reply has come yet.';
  if (state === 'done') return wasWatched ? 'The app has not read it whole, or there was none.' : UNWATCHED;
  return state === 'aborted' ? 'The request was aborted.' : 'No reply came.';
}

interface RequestViewProps {
  readonly row: TimelineRow;
  readonly request: HttpRequest;
  /** Its call site. */
  readonly children: ReactNode;
}

export function RequestView({ row, request, children }: RequestViewProps): ReactNode {
  const panel = usePanel();
  const stores = panel.frameOf(row.store);
  const { method, address, duration, requestBody, responseBody } = request;
  const [maker] = makersOf(row, stores);
  // A call site is taken on the same terms as the bodies.
  const wasWatched = row.entry.details?.stack !== undefined;
  const took = duration === undefined ? '' : `${formatMs(Math.max(duration, 1))}, `;
  return (
    <>
      <Facts
        facts={{
          Request: `${method} ${address}`,
          Status: <span className={hasFailed(request) ? 'problem' : undefined}>{statusText(request)}</span>,
          Time: `${took}from ${formatTime(row.entry.time)}`,
          'Made by': maker && <EntryLink row={{ store: maker.store, entry: firstEntryOf(maker) }} />,
        }}
      />
      <RowList title="Its reply caused" {...takeRows(rowsAfter(row.entry, stores), MAX_CAUSED, panel.hiddenKinds)} />
      {children}
      {method !== 'GET' && method !== 'HEAD' && (
        <BodyView title="Request body" body={requestBody} whyNone={wasWatched ? 'None was recorded.' : UNWATCHED} />
      )}
      <BodyView title="Response body" body={responseBody} whyNone={whyNoReply(request, wasWatched)} />
    </>
  );
}
