import { ABSENT } from '../values/children';
import { deepEqual } from '../values/equal';
import { NO_COUNTERPARTS, Reviver } from './revive';
import type { CommandTarget } from './target';

const MAX_LISTED = 100;

export interface Revived {
  readonly state: unknown;
  /** What could not be restored as it was saved. */
  readonly shortfalls: readonly string[];
}

/** With `base`, the state that the saved run began with, whatever that run left alone follows the code. */
export function reviveState({ recorder, revive }: CommandTarget, saved: unknown, base: unknown = ABSENT): Revived {
  recorder.present.catchUp();
  const reviver = new Reviver(revive);
  const state = reviver.restore(saved, { live: recorder.log.head, shown: recorder.journal.visible().head, base });
  const shortfalls = reviver.shortfalls
    .slice(0, MAX_LISTED)
    .map(({ path, reason }) => `${recorder.describePath(path)}: ${reason}`);
  if (reviver.shortfalls.length > MAX_LISTED) shortfalls.push(`and ${reviver.shortfalls.length - MAX_LISTED} more`);
  return { state, shortfalls };
}

/** Runs recorded actions through the reducer, as new entries. Middleware is left out, so no effect happens twice. */
export function replayActions(target: CommandTarget, actions: readonly unknown[], preloaded: unknown): void {
  const { recorder, revive } = target;
  const { redux } = recorder.source;
  if (!redux) throw new Error('Only a Redux store can replay actions.');
  recorder.present.catchUp();
  const start = preloaded === undefined ? recorder.initialState : reviveState(target, preloaded).state;
  recorder.travel.storePresentSoon();
  // Every state is computed first, so that a reducer that throws changes nothing.
  let state = start;
  const steps = actions.map((saved) => {
    const action = new Reviver(revive).restore(saved, NO_COUNTERPARTS);
    return { action, state: (state = redux.reduce(state, action)) };
  });
  if (!deepEqual(start, recorder.log.head))
    recorder.present.become({ state: start }, 'Reset for imported actions', { origin: 'panel' });
  for (const step of steps) recorder.present.become(step, undefined, { action: step.action });
  recorder.travel.goToPresent();
}
