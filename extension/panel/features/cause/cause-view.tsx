import type { ReactNode } from 'react';
import { causesOf, whyUnknown, type CauseStep } from '../../../../bridge/inspector/queries/causes';
import { changeMeanwhile } from '../../../../bridge/inspector/queries/changed-meanwhile';
import { eventText, parentText, replyText } from '../../../../bridge/inspector/text/note-text';
import { placeText } from '../../../../bridge/inspector/queries/row-text';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import './cause.css';
import { EntryLink, RowSummary } from './entry-link';
import { Warnings } from './warnings';

function Step({ step }: { step: CauseStep }): ReactNode {
  const panel = usePanel();
  const { row } = step;
  if (step.kind === 'parent') {
    const { parent } = step;
    return (
      <>
        {parentText(step)} {row ? <EntryLink row={row} /> : parent && `#${parent.seq} in ${parent.store}`}
      </>
    );
  }
  const text = step.kind === 'event' ? <span className="mono">{eventText(step)}</span> : replyText(step);
  if (!row) return text;
  return (
    <button type="button" className="link entry-link" onClick={() => panel.reveal(row)}>
      {text}
    </button>
  );
}

/** What led to the selected entry, nearest first. */
export function CauseView({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const stores = [...panel.frameOf(scene.store), ...panel.hub.stores];
  const steps = causesOf(scene, stores);
  const meanwhile = changeMeanwhile(scene, stores);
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
      {meanwhile && (
        <p className="diff-section meanwhile">
          After this entry's {meanwhile.since} began, <span className="mono">{placeText(scene, meanwhile.path)}</span>{' '}
          was also changed by <EntryLink row={meanwhile.row} /> <RowSummary row={meanwhile.row} />
        </p>
      )}
    </>
  );
}
