import { useMemo, type ReactNode } from 'react';
import type { Scene } from '../app/panel';
import { pretty } from '../model/text/pretty';
import { updateSource } from '../model/text/update-source';
import { CallSites } from '../trace/call-sites';
import { ChangeList } from './change-list';

const MAX_WRITTEN_CHANGES = 500;

/** One entry: who made it, what it changed, and how it was written. */
export function EntryView({ scene: { store, entry, state } }: { scene: Scene }): ReactNode {
  const { changes, details } = entry;
  const isUpdate = store.status.kind === 'mcrel' && !details?.origin && changes.length <= MAX_WRITTEN_CHANGES;
  const written = useMemo(
    () => isUpdate && updateSource(entry, state, { writeValue: (value) => pretty(value, 6, 200), width: 48 }),
    [isUpdate, entry, state],
  );
  return (
    <>
      {details?.stack && <CallSites store={store} stack={details.stack} />}
      <ChangeList
        changes={changes}
        replaced={details?.replaced}
        state={state}
        whenEmpty={details?.origin === 'start' ? 'The history starts here.' : 'This entry changed nothing.'}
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
