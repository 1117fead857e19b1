import type { RenderReason } from '../../core/log/notes';
import { childOf, entriesOf, sizeOf } from '../../core/values/children';
import { isCopyable, kindOf } from '../../core/values/kind';
import { TAG, type Fiber, type Hook } from './fiber';

/** Of a selection. A larger one is not called equal. */
const MAX_COMPARED = 5_000;
const MAX_DEPTH = 20;

function hasEqualContents(first: unknown, second: unknown): boolean {
  let left = MAX_COMPARED;
  function compare(a: unknown, b: unknown, depth: number): boolean {
    if (Object.is(a, b)) return true;
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return false;
    if (kind === 'date') return Number(a) === Number(b);
    if (depth > MAX_DEPTH || !isCopyable(a, kind)) return false;
    const size = sizeOf(a as object, kind);
    if ((left -= size) < 0 || size !== sizeOf(b as object, kind)) return false;
    for (const [key, child] of entriesOf(a as object, kind))
      if (!compare(child, childOf(b, kind, key), depth + 1)) return false;
    return true;
  }
  return compare(first, second, 0);
}

/** Whether a `useSyncExternalStore` of the component has a new value that `isWanted` accepts. */
function hasNewSelection(fiber: Fiber, before: Fiber, isWanted?: (now: unknown, then: unknown) => boolean): boolean {
  if (fiber.tag === TAG.class) return false;
  let earlier = before.memoizedState as Hook | null;
  for (let hook = fiber.memoizedState as Hook | null; hook && earlier; hook = hook.next, earlier = earlier.next) {
    if (!hook.queue?.getSnapshot || Object.is(hook.memoizedState, earlier.memoizedState)) continue;
    if (!isWanted || isWanted(hook.memoizedState, earlier.memoizedState)) return true;
  }
  return false;
}

function hasNewContext(fiber: Fiber, before: Fiber): boolean {
  let earlier = before.dependencies?.firstContext;
  for (let read = fiber.dependencies?.firstContext; read && earlier; read = read.next, earlier = earlier.next)
    if (!Object.is(read.memoizedValue, earlier.memoizedValue)) return true;
  return false;
}

export function reasonFor(fiber: Fiber, before: Fiber): RenderReason {
  // The old fiber keeps the mark of an update that was scheduled on the component itself.
  const isOwn = before.lanes !== 0;
  if (isOwn && hasNewSelection(fiber, before)) return 'store';
  if (hasNewContext(fiber, before)) return 'context';
  return isOwn ? 'state' : 'parent';
}

/** For a render by subscription: whether every new selection equals the one before. */
export function selectedEqual(fiber: Fiber, before: Fiber): boolean {
  return !hasNewSelection(fiber, before, (now, then) => !hasEqualContents(now, then));
}
