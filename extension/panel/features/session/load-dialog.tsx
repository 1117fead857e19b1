import { useEffect, useState, type ReactNode } from 'react';
import * as v from 'valibot';
import { UserData } from '../../../../bridge/core/codec/encoder';
import type { Command } from '../../../../bridge/core/protocol/commands';
import { describeStore } from '../../../../bridge/inspector/link/describe-store';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import type { Scene } from '../../state/scene';
import { findMismatches } from './mismatches';
import { ReplaceForm } from './replace-form';

const shortfallList = v.array(v.string());

const SANITIZED =
  "Whatever the app's stateSanitizer changed: the sanitizer's output is loaded, unless the app has the same value hidden there now.";

function loadCommand({ store, seq, state }: Scene, isTrial: boolean): Command {
  return { name: 'load', state: new UserData(state), label: `Load #${seq} of ${store.status.name}`, isTrial };
}

/** Puts a state of an imported or preserved session into a live store, after listing what that cannot restore. */
export function LoadDialog({ scene, targets }: { scene: Scene; targets: readonly WatchedStore[] }): ReactNode {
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
  const mismatches = findMismatches(
    { name: scene.store.status.name, state: scene.state },
    { name: target.status.name, state: target.log?.head },
  );

  return (
    <ReplaceForm
      title={`Load state #${scene.seq} into the app`}
      verb="Load"
      store={target}
      isReady={shortfalls !== undefined}
      buildCommand={() => loadCommand(scene, false)}
      outcome={`Loaded #${scene.seq} of ${scene.store.status.name} into ${target.status.name}.`}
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
      {mismatches.length > 0 && (
        <p className="problem">This state may not fit the app, which may crash or save it. {mismatches.join(' ')}</p>
      )}
      {!shortfalls && <p>Checking what can be restored…</p>}
      {shortfalls?.length === 0 && mismatches.length === 0 && <p>Everything can be restored.</p>}
      {shortfalls && shortfalls.length > 0 && <p>These cannot be restored as they were:</p>}
      {shortfalls && shortfalls.length > 0 && (
        <pre className="code shortfalls" tabIndex={0}>
          {shortfalls.join('\n')}
        </pre>
      )}
    </ReplaceForm>
  );
}
