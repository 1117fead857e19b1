import type { Fiber, Hook, Instance } from '../fiber';
import { hooksOf, type Slot } from '../own-state';

/** A component may answer a restore by setting its state again. */
export const MAX_WRITES = 3;

interface Update {
  readonly action: unknown;
  readonly lane: number;
  readonly next: Update;
}

/**
 * No action makes any reducer give a chosen state, and only a development build has `overrideHookState`. So an action
 * is dispatched, and as React queues it, it is marked as one whose result is known.
 */
function setHook(hook: Hook, value: unknown): void {
  const queue = hook.queue as Hook['queue'] & { pending: Update | null };
  const action = (): unknown => value;
  let { pending } = queue;
  const hear = (last: Update | null): void => {
    pending = last;
    let update = last?.next;
    while (update && update !== last && update.action !== action) update = update.next;
    if (update?.action !== action) return;
    Object.defineProperty(queue, 'pending', { value: last, writable: true });
    Object.assign(update, { hasEagerState: true, eagerState: value });
    // React 19 would still run the reducer in StrictMode. It skips an update that is due to be reverted.
    if (!('revertLane' in update)) return;
    Object.assign(update, { revertLane: update.lane });
    hook.baseState = value;
  };
  Object.defineProperty(queue, 'pending', { get: () => pending, set: hear });
  queue.dispatch!(action);
}

export function writeState(fiber: Fiber, slot: Slot, value: unknown): void {
  if (typeof slot === 'string') (fiber.stateNode as Instance).setState({ [slot]: value });
  else setHook(hooksOf(fiber)[slot]!, value);
}
