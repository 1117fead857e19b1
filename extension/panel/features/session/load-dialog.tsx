import { useEffect, useState, type ReactNode } from 'react';
import * as v from 'valibot';
import { UserData } from '../../../../bridge/core/codec/encoder';
import type { Command } from '../../../../bridge/core/protocol/commands';
import { describeStore } from '../../../../bridge/inspector/link/describe-store';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { CommandForm } from '../edit/command-form';

const shortfallList = v.array(v.string());

const SANITIZED =
  "Whatever the app's stateSanitizer changed: the sanitizer's output is loaded, unless the app has the same value hidden there now.";

function loadCommand({ store, seq, state }: Scene, isTrial: boolean): Command {
  return { name: 'load', state: new UserData(state), label: `Load #${seq} of ${store.status.name}`, isTrial };
}

/** Puts a state of an imported or preserved session into a live store, after listing what that cannot restore. */
export function LoadDialog({ scene, targets }: { scene: Scene; targets: readonly WatchedStore[] }): ReactNode {
  const panel = usePanel();
  const [target, setTarget] = useState(
    targets.find(({ status }) => status.name === scene.store.status.name) ?? targets[0]!,
  );
  const [trial, setTrial] = useState<{ target: WatchedStore; shortfalls: readonly string[] }>();
  useEffect(() => {
    void target
      .request(loadCommand(scene, true))
      .then((reply) => v.parse(shortfallList, reply))
      .catch((error: unknown) => [(error as Error).message])
      .then((shortfalls) => setTrial({ target, shortfalls }));
  }, [scene, target]);
  const shortfalls =
    trial?.target === target ? [...(scene.store.status.sanitized ? [SANITIZED] : []), ...trial.shortfalls] : undefined;

  return (
    <CommandForm
      title={`Load state #${scene.seq} into the app`}
      verb="Load"
      store={target}
      isReady={shortfalls !== undefined}
      buildCommand={() => loadCommand(scene, false)}
      onDone={() => panel.pick(target)}
    >
      <label className="typed-field">
        <span className="dim">Into</span>
        <select
          className="grow"
          value={targets.indexOf(target)}
          onChange={(event) => setTarget(targets[Number(event.target.value)]!)}
        >
          {targets.map((store, index) => (
            <option key={store.key} value={index}>
              {describeStore(store)}
            </option>
          ))}
        </select>
      </label>
      <p>
        {!shortfalls
          ? 'Checking what can be restored…'
          : shortfalls.length === 0
            ? 'Everything can be restored.'
            : 'These cannot be restored as they were:'}
      </p>
      {shortfalls && shortfalls.length > 0 && (
        <pre className="code shortfalls" tabIndex={0}>
          {shortfalls.join('\n')}
        </pre>
      )}
    </CommandForm>
  );
}
