import { ABSENT } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { NO_COUNTERPARTS, Reviver } from './revive';
import type { CommandTarget } from './target';

const MAX_LISTED = 100;

export interface Revived {
  readonly state: unknown;
  /** What could not be restored as it was saved. */
  readonly shortfalls: readonly string[];
}

/** With `base`, the state that the saved run began with, whatever that run left alone follows the code. */
export function reviveState({ router, revive }: CommandTarget, saved: unknown, base: unknown = ABSENT): Revived {
  router.present.catchUp();
  const reviver = new Reviver(revive, router.log.itemKeys);
  const state = reviver.restore(saved, { live: router.log.head, shown: router.listing.visible().head, base });
  const shortfalls = reviver.shortfalls
    .slice(0, MAX_LISTED)
    .map(({ path, reason }) => `${router.describePath(path)}: ${reason}`);
  if (reviver.shortfalls.length > MAX_LISTED) shortfalls.push(`and ${reviver.shortfalls.length - MAX_LISTED} more`);
  return { state, shortfalls };
}

/** Runs recorded actions through the reducer, as new entries. Middleware is left out, so no effect happens twice. */
export function replayActions(target: CommandTarget, actions: readonly unknown[], preloaded: unknown): void {
  const { router, revive } = target;
  const { store } = router;
  if (!store.own.reducer) throw new Error('Only a Redux store can replay actions.');
  router.present.catchUp();
  const start = preloaded === undefined ? router.initialState : reviveState(target, preloaded).state;
  // Every state is computed first, so that a reducer that throws changes nothing.
  let state = start;
  const steps = actions.map((saved) => {
    const action = new Reviver(revive).restore(saved, NO_COUNTERPARTS);
    return { action, state: (state = store.reduce(state, action)) };
  });
  if (!deepEqual(start, router.log.head))
    router.present.become({ state: start }, 'Reset for imported actions', { origin: 'panel' });
  for (const step of steps) router.present.become(step, undefined, { action: step.action });
  router.travel.goToPresent();
}
