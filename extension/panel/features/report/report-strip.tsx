import { useMemo, type ReactNode } from 'react';
import { frameKeyOf } from '../../../../bridge/inspector/link/frames';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { rowLabel } from '../../../../bridge/inspector/queries/row-text';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { storyOf, type Story } from '../../../../bridge/inspector/report/story';
import { describeAct, describeStart, factsOf } from '../../../../bridge/inspector/report/story-text';
import { usePanel } from '../../state/context';
import { Button } from '../../widgets/button';
import { Facts } from '../../widgets/facts';
import { copySummary, saveTest } from './report-actions';
import './report.css';

const MAX_STEPS = 200;

const quote = (text: string): string => `"${text}"`;

function Steps({ story }: { story: Story }): ReactNode {
  const panel = usePanel();
  const { acts, error } = story;
  const skipped = Math.max(0, acts.length - MAX_STEPS);
  const link = (row: TimelineRow, text: string): ReactNode => (
    <button type="button" className="link" onClick={() => panel.reveal(row)}>
      {text}
    </button>
  );
  return (
    <ol aria-label="Steps" start={skipped > 0 ? skipped + 2 : 1}>
      {skipped === 0 && <li>{describeStart(story, quote)}</li>}
      {acts.slice(skipped).map((act, index) => (
        <li key={index}>{link(act, describeAct(act.event, quote))}</li>
      ))}
      {error && <li className="report-error">{link(error, rowLabel(error))}</li>}
    </ol>
  );
}

/** Tells the story of the report that `store` is from, if it is from one. */
export function ReportStrip({ store, onAddMaps }: { store: WatchedStore; onAddMaps: () => void }): ReactNode {
  const panel = usePanel();
  const file = frameKeyOf(store);
  const header = panel.pageFiles.get(file)?.report;
  const story = useMemo(() => header && storyOf(panel.frameOf(store), header), [panel, store, header]);
  if (!story) return null;
  const { note } = story.header;
  const perform = (run: () => Promise<void>) => () => panel.perform({ label: '', run });
  return (
    <details
      key={file}
      className="report"
      aria-label="Bug report"
      open={Boolean(note || story.error) && matchMedia('(min-height: 400px)').matches}
    >
      <summary className="clip">Bug report{note && <span className="dim">: {note}</span>}</summary>
      <div className="report-body" tabIndex={0}>
        <div>
          {note && <p className="report-note">{note}</p>}
          <p className="report-buttons">
            <Button onClick={perform(() => saveTest(panel, store))}>Save a Playwright test</Button>
            <Button onClick={perform(() => copySummary(panel, store))}>Copy the summary</Button>
            <Button onClick={onAddMaps}>Add source maps</Button>
          </p>
        </div>
        <div className="report-steps">
          <Steps story={story} />
        </div>
        <Facts facts={Object.fromEntries(factsOf(story))} />
      </div>
    </details>
  );
}
