import type { ReactNode } from 'react';
import type { Entry } from '../../../../bridge/core/log/entry';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { firstEntryOf, requestsOf, type Request } from '../../../../bridge/inspector/queries/requests';
import { formatMs } from '../../../../bridge/inspector/text/note-text';
import { formatCount, preview } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import './requests.css';

const MAX_ROWS = 200;

interface RequestRowProps {
  readonly request: Request;
  readonly scene: Scene;
  readonly showsStore: boolean;
  /** Where a time is on the waterfall, in percent. */
  readonly place: (time: number) => number;
}

function RequestRow({ request, scene, showsStore, place }: RequestRowProps): ReactNode {
  const panel = usePanel();
  const { store, name, argument, start, end, status, error } = request;
  const link = (entry: Entry | undefined, what: string): ReactNode =>
    entry &&
    store.log!.at(entry.seq) && (
      <button
        type="button"
        className="link mono"
        title={`Select the entry of ${store.status.name} where it ${what}`}
        onClick={() => panel.select({ store, entry })}
      >
        #{entry.seq}
      </button>
    );
  const left = start ? place(start.time) : 0;
  const text = argument === undefined ? '' : preview(argument, 60);
  return (
    <li data-status={status} aria-current={scene.entry === start || scene.entry === end || undefined}>
      <span className="request-name mono clip" title={`${name} ${text}`}>
        {showsStore && <span className="badge store">{store.status.name}</span>}
        {name} <span className="dim">{text}</span>
      </span>
      <span className="request-status">{status}</span>
      <span className="request-time dim mono">{start && end ? formatMs(Math.max(end.time - start.time, 1)) : ''}</span>
      <span className="request-entries">
        {link(start, 'started')} {link(end, 'ended')}
      </span>
      <span className="waterfall" aria-hidden>
        <span style={{ left: `${left}%`, width: `${(end ? place(end.time) : 100) - left}%` }} />
      </span>
      {error !== undefined && <span className="request-error problem mono">{error}</span>}
    </li>
  );
}

/** The requests of queries and thunks, as a waterfall. It shows the latest, or those around an earlier selection. */
export function RequestsView({ scene, stores }: { scene: Scene; stores: readonly WatchedStore[] }): ReactNode {
  const all = requestsOf(stores);
  const reached = all.findLastIndex((request) => firstEntryOf(request).time <= scene.entry.time);
  const first = Math.max(0, Math.min(all.length - MAX_ROWS, reached - MAX_ROWS / 2));
  const shown = all.slice(first, first + MAX_ROWS);
  const from = firstEntryOf(shown[0]!).time;
  const to = Math.max(...shown.map((request) => (request.end ?? request.store.log!.at(request.store.log!.last)!).time));
  const span = Math.max(to - from, 1);
  const isMixed = all.some(({ store }) => store !== all[0]!.store);
  const failed = all.filter(({ status }) => status === 'failed').length;
  return (
    <>
      <p className="dim diff-note">
        {shown.length < all.length && `${first + 1} to ${first + shown.length} of `}
        {formatCount(all.length, 'request')}
        {failed > 0 && `, ${failed} failed`}. The bars span {formatMs(span)}.
      </p>
      <ol className="requests">
        {shown.map((request) => (
          <RequestRow
            key={`${request.store.key} ${firstEntryOf(request).seq}`}
            request={request}
            scene={scene}
            showsStore={isMixed}
            place={(time) => (100 * (time - from)) / span}
          />
        ))}
      </ol>
    </>
  );
}
