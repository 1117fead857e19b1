import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { momentOf } from '../../../../bridge/inspector/queries/moments';
import type { WholePage } from '../../../../bridge/inspector/queries/whole-page';
import { describeSample, describeWaiting } from '../../../../bridge/inspector/text/page-text';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import { Button, IconButton } from '../../widgets/button';
import { EntryLink } from '../cause/entry-link';
import { ContinueDialog } from './continue-dialog';
import { WritesDialog } from './writes-dialog';

const BRIDGE_2_0 =
  'This page has an older mcrel package, where any write in the past makes that the present. Lock first, or update it.';
const BRIDGE_2_1 = 'It has an older mcrel package, where a click in the past makes that the present.';
const LATE = 'Something that started before Mcrel did is probably not paused.';

function Fact({ title, children }: { title: string; children: string | false | undefined }): ReactNode {
  return (
    children && (
      <span className="badge" title={`${children}\n${title}`}>
        {children}
      </span>
    )
  );
}

function FirstDifference({ store }: { store: WatchedStore }): ReactNode {
  const seq = store.status.rerun?.firstDifference;
  if (seq === null) return <span>Every result is the same.</span>;
  const entry = seq === undefined ? undefined : store.log?.at(seq);
  return (
    entry && (
      <span>
        The result first differs at <EntryLink row={{ store, entry }} />.
      </span>
    )
  );
}

const totalOf = ({ stores }: WholePage, count: 'background' | 'echoes' | 'sinceJump' | 'conflicts'): number =>
  stores.reduce(
    (sum, { status, isAway }) => sum + (isAway || count === 'conflicts' ? (status.visit?.[count] ?? 0) : 0),
    0,
  );

/** What is waiting, and what the past was not let to do. */
function PastFacts({ page }: { page: WholePage }): ReactNode {
  const { status, traveller } = page;
  const whyNotPaused = status ? status.whyNotPaused : BRIDGE_2_1;
  const waiting = status && describeWaiting(status.waiting);
  const [arrived, written] = [totalOf(page, 'background'), totalOf(page, status ? 'sinceJump' : 'echoes')];
  return (
    <>
      <span>{whyNotPaused === null ? 'The app is paused.' : `The app is not paused. ${whyNotPaused}`}</span>
      {traveller && <FirstDifference store={traveller} />}
      <Fact title="They run on Back to live.">{waiting && `Waiting: ${waiting}`}</Fact>
      <Fact title="Only Continue from here sends this.">{describeSample('Not sent', status?.unsent)}</Fact>
      <Fact title="Only this page sees it, until Continue from here.">
        {describeSample('Not saved', status?.unsaved)}
      </Fact>
      <Fact title="The past cannot do this.">{describeSample('Cancelled', status?.cancelled)}</Fact>
      <Fact title="Timers, replies and clicks go on in the present.">
        {arrived > 0 && `${formatCount(arrived, 'write')} to the present`}
      </Fact>
      <Fact title="What the app shows may differ from the entry. Back to live drops these.">
        {written > 0 && `${formatCount(written, 'write')} in the past`}
      </Fact>
    </>
  );
}

/** What has crashed, or could not be paused or given back. */
function Problems({ page, store }: { page: WholePage; store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const { status, traveller, stores } = page;
  const entry = traveller?.status.cursor === null ? undefined : traveller?.log?.at(traveller.shownSeq);
  const gaps = entry ? momentOf(stores, traveller!, entry).gaps : [];
  const lines = [status?.crash, ...(status?.problems ?? []), ...gaps, status?.isLate && LATE].filter(Boolean);
  if (lines.length === 0) return null;
  return (
    <div className="problems" role="status">
      <span className="grow">{lines.join(' ')}</span>
      {status?.isLate && (
        <Button title="With the panel open, a page is watched from its start" onClick={() => void panel.reload(store)}>
          Reload the page
        </Button>
      )}
      {!page.isAway && <IconButton icon="close" label="Dismiss" onClick={() => void page.tell('dismiss')} />}
    </div>
  );
}

function Ways({ page, store }: { page: WholePage; store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const { status, traveller, branched } = page;
  if (page.isAway) {
    const hasOutput = status && status.unsent.count + status.unsaved.count > 0;
    return (
      <Button
        title="Make what the app shows the present"
        whyNot={(traveller ?? store).whyNot('branch')}
        onClick={() =>
          hasOutput ? panel.show(<ContinueDialog store={store} />) : void panel.travel(page.continueFromHere())
        }
      >
        Continue from here
      </Button>
    );
  }
  if (branched.length === 0) return null;
  const stores = branched.filter((each) => !each.status.layer);
  return (
    <>
      <Button
        title="Whatever has happened on this branch, replies too, stays behind in the timeline"
        onClick={() => void panel.travel(page.undoBranch())}
      >
        Return to the present you left{stores.length === 1 && ` (#${stores[0]!.status.visit!.left})`}
      </Button>
      <IconButton icon="close" label="Stay on this branch" onClick={() => void page.tell('forget-left')} />
    </>
  );
}

/** What a jump or a lock has done to the app, and the ways on. Absent when there is nothing to say. */
export function PastBar({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const page = panel.pageOf(store);
  const { isAway, stores, status } = page;
  const blocked = stores.reduce((sum, { status: { locked, blocked } }) => sum + (locked || isAway ? blocked : 0), 0);
  const conflicts = totalOf(page, 'conflicts');
  const keepsLists = stores.some(({ status: { visit } }) => visit);
  const hasBranched = !isAway && page.branched.length > 0;
  const hasProblems = status && (status.problems.length > 0 || status.isLate);
  const hasFacts = isAway || hasBranched || blocked + conflicts > 0;
  if (store.presence !== 'live' || !(hasFacts || hasProblems)) return null;
  const withheld = status ? status.unsent.count + status.unsaved.count + status.cancelled.count : 0;
  const hasList = keepsLists && (blocked + conflicts + withheld + totalOf(page, 'echoes') > 0 || status?.isLate);
  return (
    <div className="past-bar" role="group" aria-label="Past">
      <Problems page={page} store={store} />
      {(hasFacts || hasList) && (
        <div className="bar">
          <span className="counts grow">
            {isAway && (keepsLists ? <PastFacts page={page} /> : <span>{BRIDGE_2_0}</span>)}
            {hasBranched && <span>The app went on from the past.</span>}
            {conflicts > 0 && (
              <span className="badge conflict" title="Changes made in the past that the present has not taken">
                {formatCount(conflicts, 'conflict')}
              </span>
            )}
            <Fact title="Writes that the lock refused.">
              {blocked > 0 && formatCount(blocked, 'blocked', 'blocked')}
            </Fact>
            {hasList && (
              <button type="button" className="link" onClick={() => panel.show(<WritesDialog store={store} />)}>
                List writes
              </button>
            )}
          </span>
          {keepsLists && <Ways page={page} store={store} />}
        </div>
      )}
    </div>
  );
}
