import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import { Button, IconButton } from '../../widgets/button';
import { EntryLink } from '../cause/entry-link';
import { WritesDialog } from './writes-dialog';

const OLDER_BRIDGE =
  'This page has an older mcrel package, where any write in the past makes that the present. Lock first, or update it.';

function Count({ count, one, many, title }: { count: number; one: string; many?: string; title: string }): ReactNode {
  return (
    count > 0 && (
      <span className={one === 'conflict' ? 'badge conflict' : 'badge'} title={title}>
        {formatCount(count, one, many)}
      </span>
    )
  );
}

function FirstDifference({ store }: { store: WatchedStore }): ReactNode {
  const seq = store.status.rerun?.firstDifference;
  if (seq === undefined) return null;
  const entry = seq === null ? undefined : store.log?.at(seq);
  return (
    <span>
      {entry ? (
        <>
          The result first differs at <EntryLink row={{ store, entry }} />.
        </>
      ) : (
        seq === null && 'Every result is the same.'
      )}
    </span>
  );
}

/** What has happened to a store's writes during a visit or a lock, and the ways on. Absent when there is nothing to say. */
export function VisitBar({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const { isAway } = store;
  const { visit, locked, blocked, name } = store.status;
  if (store.presence !== 'live') return null;
  const blockedCount = (locked || isAway) && (
    <Count count={blocked} one="blocked" many="blocked" title="Writes that the lock refused" />
  );
  if (!visit) {
    return (
      (isAway || (locked && blocked > 0)) && (
        <div className="bar visit" role="group" aria-label="Visit">
          <span className="grow">{isAway && OLDER_BRIDGE}</span>
          {blockedCount}
        </div>
      )
    );
  }
  const { conflicts, left, isBystander } = visit;
  const away = isAway ? panel.reach(store).filter((each) => each.isAway) : [];
  const total = (count: 'background' | 'echoes'): number =>
    away.reduce((sum, { status }) => sum + (status.visit?.[count] ?? 0), 0);
  const hasOwn = conflicts > 0 || (isAway && visit.echoes > 0) || ((locked || isAway) && blocked > 0);
  const listed = hasOwn ? store : away.find(({ status }) => status.visit?.echoes);
  if (!isAway && !listed && left === null) return null;
  return (
    <div className="bar visit" role="group" aria-label="Visit">
      <span className="counts grow">
        {panel.showsAllStores && !isAway && <span className="badge store clip">{name}</span>}
        {isAway && (
          <span>
            {isBystander && !panel.showsAllStores ? "Held for another store's visit." : 'The present is parked.'}
          </span>
        )}
        {isAway && <FirstDifference store={store} />}
        {!isAway && left !== null && <span>The app went on from the past.</span>}
        {isAway && (
          <>
            <Count
              count={total('background')}
              one="background write"
              title="Timers and replies. They went to the present."
            />
            <Count
              count={total('echoes')}
              one="echo"
              many="echoes"
              title="The app's answers to the jump. Back to live drops them."
            />
          </>
        )}
        <Count count={conflicts} one="conflict" title="Changes made in the past that the present has not taken" />
        {blockedCount}
        {listed && (
          <button type="button" className="link" onClick={() => panel.show(<WritesDialog store={listed} />)}>
            List writes
          </button>
        )}
      </span>
      {isAway && (
        <Button
          title="Make the shown state the present"
          whyNot={store.whyNot('branch')}
          onClick={() => void panel.change(store, { name: 'continue', seq: null })}
        >
          Continue from here
        </Button>
      )}
      {!isAway && left !== null && (
        <>
          <Button
            title="Whatever has happened on this branch, replies too, stays behind in the timeline"
            onClick={() => void panel.returnToLeft(store)}
          >
            Return to the present you left (#{left})
          </Button>
          <IconButton
            icon="close"
            label="Stay on this branch"
            onClick={() =>
              panel.reach(store).forEach((each) => each.status.visit && void panel.run(each, { name: 'forget-left' }))
            }
          />
        </>
      )}
    </div>
  );
}
