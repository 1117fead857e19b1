import type { HTMLAttributes, ReactNode } from 'react';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { failureOf } from '../../../../bridge/inspector/text/action-text';
import { entryLabel, entrySummary, formatTime, VISIT_NOTES } from '../../../../bridge/inspector/text/entry-text';
import { MiddleCut } from '../../widgets/middle-cut';

interface EntryOptionProps extends HTMLAttributes<HTMLDivElement> {
  readonly row: TimelineRow;
  readonly showsStore: boolean;
}

export function EntryOption({ row: { store, entry }, showsStore, ...rest }: EntryOptionProps): ReactNode {
  const { cursor, name, skipped } = store.status;
  const isAhead = cursor !== null && entry.seq > cursor;
  const { place, text } = entrySummary(entry);
  return (
    <div
      role="option"
      aria-current={entry.seq === cursor || undefined}
      className={isAhead ? 'row entry ahead' : 'row entry'}
      data-origin={entry.details?.origin}
      {...rest}
    >
      <span className="entry-seq dim mono">{entry.seq}</span>
      {showsStore && <span className="badge store clip">{name}</span>}
      <MiddleCut className="entry-label" text={entryLabel(entry)} />
      {entry.details?.error !== undefined && <span className="badge failed">failed</span>}
      {skipped.includes(entry.seq) && <span className="badge">skipped</span>}
      {entry.details?.visit && (
        <span className="badge" title={VISIT_NOTES[entry.details.visit]}>
          during visit
        </span>
      )}
      {entry.seq === cursor && <span className="badge">in app</span>}
      <span className={`entry-summary mono ${failureOf(entry) === undefined ? 'dim' : 'problem'}`}>
        {place && <MiddleCut className="entry-place" text={place} />}
        <span className="clip">{text}</span>
      </span>
      <time className="dim mono">{formatTime(entry.time)}</time>
    </div>
  );
}
