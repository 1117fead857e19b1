import type { CSSProperties, HTMLAttributes, ReactNode } from 'react';
import { lateReplies } from '../../../../bridge/inspector/queries/late-replies';
import { eventOf, kindOfRow } from '../../../../bridge/inspector/queries/row-kinds';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { failureOf } from '../../../../bridge/inspector/text/action-text';
import { formatTime, VISIT_NOTES } from '../../../../bridge/inspector/text/entry-text';
import { hasFailed } from '../../../../bridge/inspector/text/event-text';
import { rowLabel, rowSummary } from '../../../../bridge/inspector/queries/row-text';
import { shortLabel } from '../../../../bridge/inspector/text/short-label';
import { MiddleCut } from '../../widgets/middle-cut';
import { KindIcon } from '../cause/kind-icon';
import type { Membership } from './groups';

interface EntryOptionProps extends HTMLAttributes<HTMLDivElement> {
  readonly row: TimelineRow;
  readonly group: Membership | undefined;
  /** Whether rows leave room for a twisty. */
  readonly hasGroups: boolean;
  readonly onFold: (isOpen: boolean) => void;
  readonly showsStore: boolean;
  /** The app shows this row's moment. */
  readonly isInApp: boolean;
}

/** A summary of up to this length, such as `0 → 7`, keeps its room beside any label. */
const MAX_BRIEF = 12;

function FoldMark({ row, group, onFold }: Pick<EntryOptionProps, 'row' | 'group' | 'onFold'>): ReactNode {
  if (group && group.step.entry !== row.entry)
    return (
      <span
        className="fold-mark guide"
        data-apart={group.isApart || undefined}
        title={`After ${rowLabel(group.step)}`}
      />
    );
  const fold = group?.fold;
  if (!fold) return <span className="fold-mark" />;
  return (
    <span
      className="fold-mark"
      data-open={fold.isOpen}
      title={fold.isOpen ? 'Fold what followed' : 'Show what followed'}
      onClick={(event) => {
        event.stopPropagation();
        onFold(!fold.isOpen);
      }}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      <span className="twisty" />
    </span>
  );
}

/** Where room is short, each kind gives up what says least: a step its role, an address its middle, a message its end. */
function Label({ row }: { row: TimelineRow }): ReactNode {
  const event = eventOf(row);
  const label = rowLabel(row);
  if (!event) return <MiddleCut className="entry-label" text={label} short={shortLabel(row.entry)} />;
  if (event.type === 'request')
    return (
      <span className="entry-label request">
        {event.method} <MiddleCut text={label.slice(event.method.length + 1)} />
      </span>
    );
  if (event.type === 'navigation' || event.type === 'message')
    return <MiddleCut className="entry-label" text={label} />;
  const role = event.type === 'step' && event.name ? `${event.role} ` : '';
  const at = role ? label.indexOf(`${role}"`) : -1;
  return (
    <span className="entry-label clip" title={label}>
      {at < 0 ? (
        label
      ) : (
        <>
          {label.slice(0, at)}
          <span className="entry-role if-roomy">{role}</span>
          {label.slice(at + role.length)}
        </>
      )}
    </span>
  );
}

function Badges({ row: { store, entry } }: { row: TimelineRow }): ReactNode {
  const { skipped, rerun } = store.status;
  const broken = store.notes.at('rule', entry.seq);
  const late = store.status.layer === 'events' ? undefined : lateReplies(store).get(entry.seq);
  const runsAt = rerun?.swapped.find(([, seq]) => seq === entry.seq)?.[0];
  return (
    <>
      {entry.details?.error !== undefined && <span className="badge failed">failed</span>}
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
    </>
  );
}

export function EntryOption(props: EntryOptionProps): ReactNode {
  const { row, group, hasGroups, onFold, showsStore, isInApp, ...rest } = props;
  const { store, entry } = row;
  const { cursor, name, layer } = store.status;
  const event = eventOf(row);
  const isAhead = cursor !== null && entry.seq > cursor;
  const isProblem = event?.type === 'request' ? hasFailed(event) : failureOf(entry) !== undefined;
  const { place, text } = rowSummary(row);
  const hidden = group?.fold?.hidden ?? 0;
  return (
    <div
      role="option"
      aria-current={isInApp || undefined}
      className={`row entry${isAhead ? ' ahead' : ''}`}
      data-kind={kindOfRow(row)}
      data-unlabelled={!entry.label || layer === 'components' || undefined}
      data-origin={entry.details?.origin}
      {...rest}
    >
      {hasGroups && <FoldMark row={row} group={group} onFold={onFold} />}
      <span className="entry-seq dim mono">{layer ? <KindIcon row={row} /> : entry.seq}</span>
      {showsStore && !layer && (
        <span className="badge store clip entry-store" title={name}>
          {name}
        </span>
      )}
      <Label row={row} />
      {hidden > 0 && <span className="badge store fold-count">+{hidden.toLocaleString('en-US')}</span>}
      <Badges row={row} />
      {isInApp && (
        <span className="badge" title="The app shows this state of the store">
          in app
        </span>
      )}
      <span
        className={`entry-summary mono ${isProblem ? 'problem' : 'dim'}`}
        style={{ '--brief': text.length <= MAX_BRIEF ? text.length : 0 } as CSSProperties}
      >
        {place && <MiddleCut className="entry-place" text={place} />}
        <span className="clip">{text}</span>
      </span>
      <time className="dim mono">{formatTime(entry.time)}</time>
    </div>
  );
}
