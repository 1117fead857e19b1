import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { pageRequests, type RequestSources } from '../../../../bridge/inspector/queries/page-requests';
import { hasFailed } from '../../../../bridge/inspector/text/event-text';
import { formatMs } from '../../../../bridge/inspector/text/note-text';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import type { Panel } from '../../state/panel';
import type { Scene } from '../../state/scene';
import { endOf, RequestRow, SocketRow } from './request-rows';
import './requests.css';

const MAX_ROWS = 200;

export function requestSources(panel: Panel, store: WatchedStore): RequestSources {
  const { page, hiddenKinds } = panel;
  const layers = (page?.parts ?? panel.frameOf(store)).filter(({ status }) => status.layer === 'events');
  return {
    stores: page?.stores ?? [store],
    http: hiddenKinds.includes('requests') ? [] : layers,
    sockets: hiddenKinds.includes('messages') ? [] : layers,
    isNarrowed: !page,
  };
}

/** The requests as a waterfall. It shows the latest, or those around an earlier selection. */
export function RequestsView({ scene, sources }: { scene: Scene; sources: RequestSources }): ReactNode {
  const all = pageRequests(sources);
  const reached = all.findLastIndex(({ time }) => time <= scene.entry.time);
  const first = Math.max(0, Math.min(all.length - MAX_ROWS, reached - MAX_ROWS / 2));
  const shown = all.slice(first, first + MAX_ROWS);
  const from = shown[0]!.time;
  const now = Math.max(...[...sources.stores, ...sources.http].map(({ log }) => log?.at(log.last)!.time ?? 0));
  const span = Math.max(...shown.map((request) => (endOf(request) ?? now) - from), 1);
  const place = (time: number): number => (100 * (time - from)) / span;
  const requests = all.flatMap((request) => ('messages' in request ? [] : request));
  const isMixed = new Set(requests.flatMap(({ maker }) => maker?.store ?? [])).size > 1;
  const failed = requests.filter(({ maker, http }) => (maker ? maker.status === 'failed' : hasFailed(http!.event)));
  return (
    <>
      <p className="dim diff-note">
        {shown.length < all.length && `${first + 1} to ${first + shown.length} of `}
        {formatCount(all.length, 'request')}
        {failed.length > 0 && `, ${failed.length} failed`}. The bars span {formatMs(span)}.
      </p>
      <ol className="requests">
        {shown.map((request, index) =>
          'messages' in request ? (
            <SocketRow key={first + index} socket={request} scene={scene} place={place} />
          ) : (
            <RequestRow key={first + index} request={request} scene={scene} showsStore={isMixed} place={place} />
          ),
        )}
      </ol>
    </>
  );
}
