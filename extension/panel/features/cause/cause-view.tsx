import type { ReactNode } from 'react';
import { causesOf, type CauseStep } from '../../../../bridge/inspector/queries/causes';
import { eventText, parentText, replyText } from '../../../../bridge/inspector/text/note-text';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import './cause.css';
import { EntryLink } from './entry-link';
import { Warnings } from './warnings';

function Step({ step }: { step: CauseStep }): ReactNode {
  if (step.kind === 'event') return <span className="mono">{eventText(step)}</span>;
  if (step.kind === 'reply') return replyText(step);
  const { row, parent } = step;
  return (
    <>
      {parentText(step)} {row ? <EntryLink row={row} /> : parent && `#${parent.seq} in ${parent.store}`}
    </>
  );
}

function whyUnknown({ store: { status, presence }, entry: { details } }: Scene): string {
  if (details?.origin === 'start') return 'The history starts here.';
  if (details?.origin === 'gap') return 'This entry sums up the changes made while recording was paused.';
  if (details?.origin === 'panel' || details?.origin === 'continued')
    return 'Your time travel or edit made this entry.';
  if (presence === 'imported') return 'The file has no cause for this entry.';
  if (!status.renders) return 'This page has an older mcrel package, which records no causes. Update the package.';
  return 'No event, entry or reply is known to have led to it. A timer may have: see its call site, under Diff.';
}

/** What led to the selected entry, nearest first. */
export function CauseView({ scene }: { scene: Scene }): ReactNode {
  const steps = causesOf(scene, usePanel().hub.stores);
  return (
    <>
      <Warnings row={scene} />
      {steps.length === 0 ? (
        <p className="dim diff-note">{whyUnknown(scene)}</p>
      ) : (
        <ol className="causes">
          {steps.map((step, index) => (
            <li key={index}>
              <Step step={step} />
            </li>
          ))}
        </ol>
      )}
    </>
  );
}
