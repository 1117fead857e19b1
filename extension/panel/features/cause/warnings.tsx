import type { ReactNode } from 'react';
import type { RuleNote } from '../../../../bridge/core/log/notes';
import { resolveLink } from '../../../../bridge/inspector/queries/causes';
import { lateReplies } from '../../../../bridge/inspector/queries/late-replies';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { formatMs } from '../../../../bridge/inspector/text/note-text';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { placeText } from '../../../../bridge/inspector/queries/row-text';
import { usePanel } from '../../state/context';
import './cause.css';
import { EntryLink } from './entry-link';

function BrokenRule({ note: { issues, more, isInherited } }: { note: RuleNote }): ReactNode {
  return (
    <div className="warning broken">
      <strong>{isInherited ? 'The schema was already broken here.' : 'This entry broke the schema.'}</strong>
      {issues.map(({ path, message }, index) => (
        <p key={index}>
          <span className="mono">{path}</span>: {message}
        </p>
      ))}
      {more > 0 && <p>And {formatCount(more, 'more issue')}.</p>}
    </div>
  );
}

/** Leads to the error, if the render after an entry threw. */
export function CrashWarning({ row: { store, entry } }: { row: TimelineRow }): ReactNode {
  const stores = usePanel().frameOf(store);
  const crash = store.notes.at('renders', entry.seq)?.crash;
  const error = crash && resolveLink(crash, store, stores);
  return (
    error && (
      <p className="warning broken">
        <strong>The render after it threw</strong> <EntryLink row={error} />
      </p>
    )
  );
}

/** What is wrong with an entry: a crash in its render, a late reply, or a broken rule. */
export function Warnings({ row }: { row: TimelineRow }): ReactNode {
  const { store, entry } = row;
  const late = lateReplies(store).get(entry.seq);
  const overwritten = late && store.log!.at(late.overwritten);
  const broken = store.notes.at('rule', entry.seq);
  return (
    <>
      <CrashWarning row={row} />
      {broken && <BrokenRule note={broken} />}
      {overwritten && (
        <p className="warning">
          <strong>{late.isGuess ? 'Probably a late reply.' : 'A late reply.'}</strong> It overwrote{' '}
          <span className="mono">{placeText(row, late.path)}</span> from{' '}
          <EntryLink row={{ store, entry: overwritten }} />, whose request started {formatMs(late.lead)} later. Abort
          the older request, or ignore its reply.
        </p>
      )}
    </>
  );
}
