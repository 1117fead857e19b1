import type { CSSProperties, HTMLAttributes, ReactNode } from 'react';
import type { FoldedRow } from '../../../../bridge/inspector/queries/folded-rows';
import { lateReplies } from '../../../../bridge/inspector/queries/late-replies';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { failureOf } from '../../../../bridge/inspector/text/action-text';
import { entryLabel, entrySummary, formatTime, VISIT_NOTES } from '../../../../bridge/inspector/text/entry-text';
import { eventText } from '../../../../bridge/inspector/text/note-text';
import { shortLabel } from '../../../../bridge/inspector/text/short-label';
import { MiddleCut } from '../../widgets/middle-cut';

interface EntryOptionProps extends HTMLAttributes<HTMLDivElement> {
  readonly row: TimelineRow | FoldedRow;
  readonly onFold: (row: FoldedRow, isOpen: boolean) => void;
  readonly showsStore: boolean;
}

/** A summary of up to this length, such as `0 → 7`, keeps its room beside any label. */
const MAX_BRIEF = 12;

/** In a folded timeline, a group's first row tells its cause and its size. */
function describeGroup({ store, entry, followers }: FoldedRow): string {
  const event = store.notes.at('event', entry.seq);
  const cause = event ? eventText(event) : store.notes.at('reply', entry.seq) ? 'probably a reply' : '';
  return `${cause}${followers.length > 0 ? ` +${followers.length.toLocaleString('en-US')}` : ''}`.trim();
}

export function EntryOption({ row, showsStore, onFold, ...rest }: EntryOptionProps): ReactNode {
  const { store, entry } = row;
  const folded = 'head' in row ? row : undefined;
  const isFollower = folded && folded.head !== entry;
  const group = folded && !isFollower ? describeGroup(folded) : '';
  const { cursor, name, skipped, rerun } = store.status;
  const broken = store.notes.at('rule', entry.seq);
  const late = lateReplies(store).get(entry.seq);
  const runsAt = rerun?.swapped.find(([, seq]) => seq === entry.seq)?.[0];
  const isAhead = cursor !== null && entry.seq > cursor;
  const { place, text } = entrySummary(entry);
  return (
    <div
      role="option"
      aria-current={entry.seq === cursor || undefined}
      className={`row entry${isAhead ? ' ahead' : ''}${isFollower ? ' follower' : ''}`}
      data-unlabelled={!entry.label || undefined}
      data-origin={entry.details?.origin}
      {...rest}
    >
      {folded && (
        <span
          className="fold-mark"
          data-open={folded.isOpen}
          onClick={(event) => {
            event.stopPropagation();
            onFold(folded, !folded.isOpen);
          }}
        >
          {folded.followers.length > 0 && <span className="twisty" />}
        </span>
      )}
      <span className="entry-seq dim mono">{entry.seq}</span>
      {showsStore && (
        <span className="badge store clip entry-store" title={name}>
          {name}
        </span>
      )}
      <MiddleCut className="entry-label" text={entryLabel(entry)} short={shortLabel(entry)} />
      {entry.details?.error !== undefined && <span className="badge failed">failed</span>}
      {group && <span className="badge store clip">{group}</span>}
      {broken && <span className="badge failed">{broken.isInherited ? 'already invalid' : 'breaks schema'}</span>}
      {late && <span className="badge">{late.isGuess ? 'late reply?' : 'late reply'}</span>}
      {skipped.includes(entry.seq) && <span className="badge">skipped</span>}
      {runsAt !== undefined && <span className="badge">runs at #{runsAt}</span>}
      {entry.seq === rerun?.firstDifference && <span className="badge failed">first to differ</span>}
      {entry.details?.visit && (
        <span className="badge" title={VISIT_NOTES[entry.details.visit]}>
          while in the past
        </span>
      )}
      {entry.seq === cursor && <span className="badge">in app</span>}
      <span
        className={`entry-summary mono ${failureOf(entry) === undefined ? 'dim' : 'problem'}`}
        style={{ '--brief': text.length <= MAX_BRIEF ? text.length : 0 } as CSSProperties}
      >
        {place && <MiddleCut className="entry-place" text={place} />}
        <span className="clip">{text}</span>
      </span>
      <time className="dim mono">{formatTime(entry.time)}</time>
    </div>
  );
}
