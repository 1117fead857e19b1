import { useMemo, type ReactNode } from 'react';
import { factsOfKind } from '../../../../bridge/core/protocol/kinds';
import { Placeholder } from '../../../../bridge/core/values/stand-ins';
import { failureOf } from '../../../../bridge/inspector/text/action-text';
import { VISIT_NOTES } from '../../../../bridge/inspector/text/entry-text';
import { pretty } from '../../../../bridge/inspector/text/pretty';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { updateSource } from '../../../../bridge/inspector/text/update-source';
import type { Scene } from '../../state/scene';
import { Warnings } from '../cause/warnings';
import { CallSites, NoCallSite } from '../trace/call-sites';
import { ActionTree } from './action-tree';
import { ChangeList } from './change-list';

/** More would bury what follows, and say nothing that the overview does not. */
const MAX_WRITTEN_CHANGES = 40;

function describeEmpty({ state, entry: { details } }: Scene): string | undefined {
  if (state instanceof Placeholder) return 'The state is not known.';
  if (details?.origin === 'start') return 'The history starts here.';
  return details?.error === undefined ? 'This entry changed nothing.' : 'It failed, so the state stayed as it was.';
}

/** One entry: what went wrong, what it changed, who made it, and how it was written. */
export function EntryView({ scene }: { scene: Scene }): ReactNode {
  const { store, entry, state } = scene;
  const { changes, details, time } = entry;
  const failure = failureOf(entry);
  const isUpdate =
    factsOfKind(store.status).takesUpdates &&
    !details?.origin &&
    failure === undefined &&
    changes.length <= MAX_WRITTEN_CHANGES;
  const written = useMemo(
    () => isUpdate && updateSource(entry, state, { writeValue: (value) => pretty(value, 6, 200), width: 48 }),
    [isUpdate, entry, state],
  );
  return (
    <>
      <Warnings row={scene} />
      {failure !== undefined && <p className="failure mono">{failure}</p>}
      {details?.errorStack && <CallSites title="Thrown at" store={store} stack={details.errorStack} time={time} />}
      {details?.visit && <p className="dim diff-note">{VISIT_NOTES[details.visit]}</p>}
      {details?.echoes !== undefined && (
        <p className="dim diff-note">
          This includes {formatCount(details.echoes, 'write')} that the app made in the past.
        </p>
      )}
      <ChangeList scene={scene} replaced={details?.replaced} whenEmpty={describeEmpty(scene)} />
      {details?.equal !== undefined && (
        <p className="dim diff-note">
          {formatCount(details.equal, 'value was replaced by an equal one', 'values were replaced by equal ones')}.
        </p>
      )}
      {details?.stack ? (
        <CallSites title="Called at" store={store} stack={details.stack} time={time} />
      ) : (
        !details?.origin && !store.status.layer && <NoCallSite store={store} entry={entry} />
      )}
      {details?.action !== undefined && <ActionTree action={details.action} />}
      {written && (
        <div className="diff-section">
          <h3 className="dim">Update</h3>
          <pre className="code">{written}</pre>
        </div>
      )}
    </>
  );
}
