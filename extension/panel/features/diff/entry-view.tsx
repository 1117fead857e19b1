import { useMemo, useState, type ReactNode } from 'react';
import { Placeholder } from '../../../../bridge/core/values/stand-ins';
import { VISIT_NOTES } from '../../../../bridge/inspector/text/entry-text';
import { pretty } from '../../../../bridge/inspector/text/pretty';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { updateSource } from '../../../../bridge/inspector/text/update-source';
import type { Scene } from '../../state/panel';
import { CallSites } from '../trace/call-sites';
import { ChangeList } from './change-list';

const MAX_WRITTEN_CHANGES = 500;

const ACTION_LINES = 8;

function ActionView({ action }: { action: unknown }): ReactNode {
  const [lines, setLines] = useState(ACTION_LINES);
  const [text, longerText] = useMemo(
    () => [pretty(action, lines, 50 * lines), pretty(action, lines + 1, 50 * lines + 1)],
    [action, lines],
  );
  return (
    <div className="diff-section">
      <h3 className="dim">Action</h3>
      <pre className="code">{text}</pre>
      {text !== longerText && (
        <button type="button" className="link" onClick={() => setLines(lines * 8)}>
          Show more of the action
        </button>
      )}
    </div>
  );
}

/** One entry: who made it, what it changed, and how it was written. */
export function EntryView({ scene }: { scene: Scene }): ReactNode {
  const { store, entry } = scene;
  const { log } = store;
  const isInTree = scene.seq === entry.seq;
  const earlier = useMemo(() => (isInTree ? undefined : log!.stateAt(entry.seq)), [isInTree, log, entry]);
  const state = isInTree ? scene.state : earlier;
  const { changes, details } = entry;
  const isUpdate = store.status.kind === 'mcrel' && !details?.origin && changes.length <= MAX_WRITTEN_CHANGES;
  const written = useMemo(
    () => isUpdate && updateSource(entry, state, { writeValue: (value) => pretty(value, 6, 200), width: 48 }),
    [isUpdate, entry, state],
  );
  return (
    <>
      {details?.stack && <CallSites store={store} stack={details.stack} />}
      {details?.visit && <p className="dim diff-note">{VISIT_NOTES[details.visit]}</p>}
      {details?.echoes !== undefined && (
        <p className="dim diff-note">
          This includes {formatCount(details.echoes, 'write')} with which the app answered the jump.
        </p>
      )}
      {details?.action !== undefined && <ActionView action={details.action} />}
      <ChangeList
        changes={changes}
        replaced={details?.replaced}
        state={state}
        whenEmpty={
          state instanceof Placeholder
            ? 'The state is not known.'
            : details?.origin === 'start'
              ? 'The history starts here.'
              : 'This entry changed nothing.'
        }
      />
      {written && (
        <div className="diff-section">
          <h3 className="dim">Update</h3>
          <pre className="code">{written}</pre>
        </div>
      )}
    </>
  );
}
