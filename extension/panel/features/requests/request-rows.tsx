import type { ReactNode } from 'react';
import { rowsLinkingTo, takeRows } from '../../../../bridge/inspector/queries/groups';
import type { JoinedRequest, Socket } from '../../../../bridge/inspector/queries/page-requests';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { hasFailed, statusText } from '../../../../bridge/inspector/text/event-text';
import { formatMs } from '../../../../bridge/inspector/text/note-text';
import { preview } from '../../../../bridge/inspector/text/preview';
import { rowLabel, rowName } from '../../../../bridge/inspector/queries/row-text';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';

const MAX_CAUSED = 2;

interface RowProps {
  readonly scene: Scene;
  /** Where a time is on the waterfall, in percent. */
  readonly place: (time: number) => number;
}

/** Undefined while it is under way. */
export function endOf(request: JoinedRequest | Socket): number | undefined {
  if ('messages' in request) return request.messages.at(-1)!.entry.time;
  const { maker, http } = request;
  if (maker) return maker.end?.time;
  return http!.event.duration === undefined ? undefined : http!.entry.time + http!.event.duration;
}

function RowLink({ row, title, children }: { row: TimelineRow; title: string; children?: string }): ReactNode {
  const panel = usePanel();
  return (
    <button type="button" className="link mono" title={title} onClick={() => panel.reveal(row)}>
      {children ?? (row.store.status.layer ? rowLabel(row) : `#${row.entry.seq}`)}
    </button>
  );
}

/** Selects a request's or a message's own row, and shows it. */
function EventLink({ row, children }: { row: TimelineRow; children: string }): ReactNode {
  const panel = usePanel();
  function show(): void {
    panel.reveal(row);
    panel.view.setState({ tab: 'Diff' });
  }
  return (
    <button type="button" className="link mono clip" title={children} onClick={show}>
      {children}
    </button>
  );
}

function Caused({ by, except }: { by: TimelineRow; except?: unknown }): ReactNode {
  const panel = usePanel();
  const stores = panel.page
    ? panel.frameOf(by.store).filter(({ status }) => status.layer !== 'events')
    : [panel.store!];
  const { rows, hasMore } = takeRows(rowsLinkingTo(by.entry, stores), MAX_CAUSED, panel.hiddenKinds);
  return (
    <>
      {rows.map(
        (row, index) =>
          row.entry !== except && <RowLink key={index} row={row} title={`Select ${rowName(row)}, which it caused`} />,
      )}
      {hasMore && <span className="dim">…</span>}
    </>
  );
}

function Bar({ left, right }: { left: number; right: number }): ReactNode {
  return (
    <span className="waterfall" aria-hidden>
      <span style={{ left: `${left}%`, width: `${right - left}%` }} />
    </span>
  );
}

export function RequestRow(props: RowProps & { request: JoinedRequest; showsStore: boolean }): ReactNode {
  const { request, scene, showsStore, place } = props;
  const { maker, http, time } = request;
  const status = maker?.status ?? (hasFailed(http!.event) ? 'failed' : http!.event.state);
  const link = (entry: TimelineRow['entry'] | undefined, what: string): ReactNode => {
    const { store } = maker!;
    const title = `Select the entry of ${store.status.name} where it ${what}`;
    return entry && store.log!.at(entry.seq) && <RowLink row={{ store, entry }} title={title} />;
  };
  const end = endOf(request);
  const hasStart = !maker || maker.start !== undefined;
  const argument = maker?.argument === undefined ? '' : preview(maker.argument, 60);
  const isCurrent = [maker?.start, maker?.end, http?.entry].includes(scene.entry);
  // A query can fail on a reply that came well.
  const statuses = new Set([http && statusText(http.event), (!http || (maker && status !== 'done')) && status]);
  return (
    <li data-status={status} aria-current={isCurrent || undefined}>
      <span className="request-name mono">
        {maker && (
          <span className="clip" title={`${maker.name} ${argument}`}>
            {showsStore && <span className="badge store">{maker.store.status.name}</span>}
            {maker.name} <span className="dim">{argument}</span>
          </span>
        )}
        {http && <EventLink row={http}>{rowLabel(http)}</EventLink>}
      </span>
      <span className="request-status">{[...statuses].filter(Boolean).join(' ')}</span>
      <span className="request-time dim mono">{hasStart && end ? formatMs(Math.max(end - time, 1)) : ''}</span>
      <span className="request-entries">
        {maker && link(maker.start, 'started')} {maker && link(maker.end, 'ended')}
        {http && <Caused by={http} except={maker?.end} />}
      </span>
      <Bar left={hasStart ? place(time) : 0} right={end === undefined ? 100 : place(end)} />
      {maker?.error !== undefined && <span className="request-error problem mono">{maker.error}</span>}
    </li>
  );
}

/** Its links are to the latest message, and to what the latest that came in caused. */
export function SocketRow({ socket: { messages, time }, scene, place }: RowProps & { socket: Socket }): ReactNode {
  const last = messages.at(-1)!;
  const received = messages.filter(({ event }) => event.direction === 'in');
  return (
    <li aria-current={messages.some(({ entry }) => entry === scene.entry) || undefined}>
      <span className="request-name mono">
        <EventLink row={last}>{`socket ${last.event.address}`}</EventLink>
      </span>
      <span className="request-status">{received.length.toLocaleString('en-US')} in</span>
      <span className="request-time">{(messages.length - received.length).toLocaleString('en-US')} out</span>
      <span className="request-entries">{received.length > 0 && <Caused by={received.at(-1)!} />}</span>
      <Bar left={place(time)} right={place(last.entry.time)} />
    </li>
  );
}
