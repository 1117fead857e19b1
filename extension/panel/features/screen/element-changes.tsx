import { useMemo, type ReactNode } from 'react';
import type { Entry } from '../../../../bridge/core/log/entry';
import { hasAppState } from '../../../../bridge/core/protocol/messages';
import { eventOf } from '../../../../bridge/inspector/queries/row-kinds';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import type { ScreenMoments } from '../../../../bridge/inspector/screen/moments';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { Button, IconButton } from '../../widgets/button';
import { RowList } from '../cause/entry-link';

const MAX_CHANGES = 50;

interface ElementChangesProps {
  readonly name: string;
  readonly times: readonly number[];
  readonly moments: ScreenMoments;
  /** Undefined for an element with no text. */
  readonly onSaveTest: (() => void) | undefined;
  readonly onClose: () => void;
}

/** A change of state says more than the click or the request that led to it. */
function mostTelling(rows: readonly TimelineRow[]): readonly TimelineRow[] {
  const writes = rows.filter(
    ({ store, entry }) =>
      hasAppState(store.status.layer) && entry.changes.length > 0 && entry.details?.origin !== 'start',
  );
  const listed = writes.filter(({ store, entry }) => !store.status.layer || !entry.details?.origin);
  return listed.length > 0 ? listed : rows.filter((row) => eventOf(row)).slice(-1);
}

/** The entries after which a picked element changed, latest first. */
export function ElementChanges({ name, times, moments, onSaveTest, onClose }: ElementChangesProps): ReactNode {
  const { rows, unexplained } = useMemo(() => {
    const lists = times.slice(-MAX_CHANGES).map((time) => mostTelling(moments.rowsBehind(time)));
    const byEntry = new Map<Entry, TimelineRow>(lists.flat().map((row) => [row.entry, row]));
    return { rows: [...byEntry.values()].reverse(), unexplained: lists.filter(({ length }) => length === 0).length };
  }, [times, moments]);
  return (
    <div className="element-changes" role="group" aria-label="Changes of the element">
      <div className="bar">
        <span className="mono clip grow">{name}</span>
        {onSaveTest && (
          <Button title="Save a Playwright test that fails while the element shows this text" onClick={onSaveTest}>
            Wrong: save a test
          </Button>
        )}
        <IconButton icon="close" label="Close the element's changes" onClick={onClose} />
      </div>
      <div className="diff-body" tabIndex={0}>
        <RowList title="It changed after" rows={rows} />
        {times.length === 0 && <p className="dim diff-note">It has not changed in the recording.</p>}
        {unexplained > 0 && <p className="dim diff-note">{formatCount(unexplained, 'change')} followed no entry.</p>}
        {times.length > MAX_CHANGES && <p className="dim diff-note">These are its last {MAX_CHANGES} changes.</p>}
      </div>
    </div>
  );
}
