import type { ReactNode } from 'react';
import { causesOf, whyUnknown, type CauseStep } from '../../../../bridge/inspector/queries/causes';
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

/** What led to the selected entry, nearest first. */
export function CauseView({ scene }: { scene: Scene }): ReactNode {
  const steps = causesOf(scene, usePanel().hub.stores);
  return (
    <>
      <Warnings row={scene} />
      {steps.length === 0 ? (
        <p className="dim diff-note">{whyUnknown(scene, 'under Diff')}</p>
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
