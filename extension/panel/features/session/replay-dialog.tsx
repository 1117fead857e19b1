import { factsOfKind } from '../../../../bridge/core/protocol/kinds';
import { UserData } from '../../../../bridge/core/codec/encoder';
import { typeOfAction } from '../../../../bridge/core/log/entry';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import type { OpenedSession } from '../../../../bridge/inspector/session/read-file';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import type { Panel } from '../../state/panel';
import { ReplaceForm } from './replace-form';

const MAX_TYPES = 5;

/** Asks whether a file of actions should run on a connected Redux store. Any list of objects with a `type` looks like one. */
export function offerReplay(
  panel: Panel,
  { store: session, replay }: OpenedSession,
  shown: WatchedStore | undefined,
): void {
  const target = [shown, ...panel.hub.stores].find(
    (other) => other && factsOfKind(other.status).hasReducer && other.whyNot('import') === undefined,
  );
  if (!replay?.isWhole || !target) return;
  const { actions, preloaded } = replay;
  const { name } = target.status;
  const count = formatCount(actions.length, 'action');
  const types = [...new Set(actions.map(typeOfAction))];
  panel.show(
    <ReplaceForm
      key={session.key}
      title={`Replay ${count} on ${name}?`}
      verb="Replay"
      outcome={`Replayed ${count} on ${name}.`}
      store={target}
      buildCommand={() => ({
        name: 'replay-actions',
        actions: new UserData(actions),
        preloaded: new UserData(preloaded),
      })}
      onDone={() => panel.hub.remove(session)}
    >
      <p>
        {session.status.name} holds actions and no states: {types.slice(0, MAX_TYPES).join(', ')}
        {types.length > MAX_TYPES && ' and more'}.
      </p>
      <p>
        A replay replaces the state of {name}. It starts from{' '}
        {preloaded === undefined ? 'the initial' : "the file's preloaded"} state, and runs them through the reducer.
        Cancel only lists them.
      </p>
    </ReplaceForm>,
  );
}
