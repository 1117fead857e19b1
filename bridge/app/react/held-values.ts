import { fibersOf, TAG, type Fiber, type FiberRoot } from './fiber';
import { hooksOf } from './own-state';
import { workedFibers } from './worked';

/** Of a tree, for a look at what kind of app it is. */
const MAX_SAMPLED = 5_000;

const valueOf = ({ memoizedProps }: Fiber): unknown => (memoizedProps as { readonly value?: unknown } | null)?.value;

/** What the providers hold. With `onlyNew`, only those that the last commit gave a value, at the cost of that commit. */
export function providedValues(root: FiberRoot, onlyNew: boolean): unknown[] {
  const values: unknown[] = [];
  for (const fiber of onlyNew ? workedFibers(root) : fibersOf(root.current)) {
    const before = onlyNew ? fiber.alternate : null;
    if (fiber.tag === TAG.provider && valueOf(fiber) !== (before && valueOf(before))) values.push(valueOf(fiber));
  }
  return values;
}

export interface Sample {
  /** Of hooks and of providers. */
  readonly values: unknown[];
  readsAStore: boolean;
}

export function sampleValues(roots: readonly FiberRoot[]): Sample {
  const sample: Sample = { values: [], readsAStore: false };
  const queue = roots.map(({ current }) => current);
  for (const fiber of queue) {
    if (fiber.tag === TAG.provider) sample.values.push(valueOf(fiber));
    for (const { memoizedState, queue: source } of hooksOf(fiber)) {
      // Some bindings keep their store in a tuple.
      sample.values.push(memoizedState, ...(Array.isArray(memoizedState) ? memoizedState.slice(0, 2) : []));
      sample.readsAStore ||= source?.getSnapshot !== undefined;
    }
    for (const next of [fiber.child, fiber.sibling]) if (next && queue.length < MAX_SAMPLED) queue.push(next);
  }
  return sample;
}
