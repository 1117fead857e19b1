import { isComponent, TAG, type Fiber, type Hook, type Instance } from './fiber';

/** One `useState` or `useReducer`, by its place among the hooks, or one field of a class's state. */
export type Slot = number | string;

export type SlotValues = ReadonlyMap<Slot, unknown>;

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

export function isSameState(a: SlotValues | undefined, b: SlotValues | undefined): boolean {
  if (!a || !b || a.size !== b.size) return a === b;
  for (const [slot, value] of a) if (!Object.is(value, b.get(slot))) return false;
  return true;
}
