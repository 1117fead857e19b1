import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';

const MAX_NAMED = 4;

function describe({ status: { name, locked, paused } }: WatchedStore): string {
  return `${name} ${[locked && 'is locked', paused && 'is not being recorded'].filter(Boolean).join(' and ')}.`;
}

/** Tells of the stores that are not shown, and are locked or not being recorded. */
export function OtherStores({ store }: { store: WatchedStore | undefined }): ReactNode {
  const panel = usePanel();
  const others = panel.hub.stores.filter(
    (other) =>
      other !== store &&
      other.presence === 'live' &&
      (panel.showsAllStores
        ? (other.status.paused && !store?.status.paused) || (other.status.locked && !store?.status.locked)
        : other.status.locked),
  );
  if (others.length === 0) return null;
  return (
    <div role="status" className="notices">
      <p>
        {others.slice(0, MAX_NAMED).map((other) => (
          <span key={other.key}>
            {describe(other)}{' '}
            <button type="button" className="link" onClick={() => panel.pick(other)}>
              Show {other.status.name}
            </button>{' '}
          </span>
        ))}
        {others.length > MAX_NAMED && `So for ${formatCount(others.length - MAX_NAMED, 'more store')}.`}
      </p>
    </div>
  );
}
