import { isComponent, TAG, type Fiber, type Hook, type Instance } from './fiber';

/** One `useState` or `useReducer`, by its place among the hooks, or one field of a class's state. */
export type Slot = number | string;

interface Update {
  readonly action: unknown;
  readonly lane: number;
  readonly next: Update;
}

export function hooksOf(fiber: Fiber): Hook[] {
  const hooks: Hook[] = [];
  if (!isComponent(fiber) || fiber.tag === TAG.class) return hooks;
  for (let hook = fiber.memoizedState as Hook | null; hook; hook = hook.next) hooks.push(hook);
  return hooks;
}

/** `useOptimistic` looks the same, and only a development build, which tells it by name, objects to a write. */
export const isStateHook = ({ queue }: Hook): boolean =>
  Boolean(queue?.dispatch && queue.lastRenderedReducer && !queue.dispatch.name.includes('Optimistic'));

export function readState(fiber: Fiber): Map<Slot, unknown> | undefined {
  const slots: [Slot, unknown][] =
    fiber.tag === TAG.class
      ? Object.entries((fiber.stateNode as Instance).state ?? {})
      : hooksOf(fiber).flatMap((hook, index) => (isStateHook(hook) ? [[index, hook.memoizedState]] : []));
  return slots.length > 0 ? new Map(slots) : undefined;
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
