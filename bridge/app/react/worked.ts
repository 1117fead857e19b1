import { FLAG, type Fiber, type FiberRoot } from './fiber';

export type ChildrenOf = (parent: Fiber) => readonly Fiber[];

const NONE: readonly Fiber[] = [];

const marksOf = ({ lanes, childLanes }: Fiber): number => lanes | childLanes;

/** React only passed through it, so no work below it has come from above. */
function wasPassed(fiber: Fiber, before: Fiber): boolean {
  const isSame = fiber.memoizedProps === before.memoizedProps && fiber.memoizedState === before.memoizedState;
  return isSame && !fiber.deletions && !(fiber.flags & (FLAG.performedWork | FLAG.didCapture));
}

/** Of a fiber's two versions, the old one keeps the marks of the updates that are now done. */
function newerOf(fiber: Fiber): Fiber | undefined {
  const other = fiber.alternate;
  if (!other || marksOf(fiber) === marksOf(other)) return undefined;
  const shared = marksOf(fiber) & marksOf(other);
  return [fiber, other].find((version) => marksOf(version) === shared);
}

/** For the fibers above those that were updated, the children that lead there. It spares a walk along a long list. */
function findShortcuts({ current, memoizedUpdaters }: FiberRoot): Map<Fiber, Fiber[]> {
  const ways = new Map<Fiber | null, Fiber[]>();
  const seen = new Set<Fiber | null>();
  for (const updater of memoizedUpdaters ?? [])
    for (let fiber = updater; fiber.return && !seen.has(fiber); fiber = fiber.return) {
      seen.add(fiber);
      if (fiber.alternate) seen.add(fiber.alternate);
      if (!ways.get(fiber.return)?.push(fiber)) ways.set(fiber.return, [fiber]);
    }
  const shortcuts = new Map<Fiber, Fiber[]>();
  const parents = [current];
  for (const parent of parents) {
    const before = parent.alternate;
    if (!before || !wasPassed(parent, before)) continue;
    const children = [...(ways.get(parent) ?? []), ...(ways.get(before) ?? [])].map(newerOf);
    if (children.length === 0 || !children.every((child): child is Fiber => child?.return === parent)) continue;
    // Some work has no updater, such as the retry of a Suspense boundary.
    const explained = children.reduce((marks, child) => marks | marksOf(child.alternate!), parent.childLanes);
    if (before.childLanes & ~explained) continue;
    shortcuts.set(
      parent,
      children.sort((a, b) => a.index - b.index),
    );
    for (const child of children) parents.push(child);
  }
  return shortcuts;
}

/** Gives the children that the last commit may have changed. Call before React works on the root again. */
export function workedChildren(root: FiberRoot): ChildrenOf {
  const shortcuts = findShortcuts(root);
  return (parent) => {
    if (!parent.child || parent.child === parent.alternate?.child) return NONE;
    const children = shortcuts.get(parent) ?? [];
    if (children.length === 0)
      for (let child: Fiber | null = parent.child; child; child = child.sibling) children.push(child);
    return children;
  };
}

/** All those, parents first. */
export function workedFibers(root: FiberRoot): Fiber[] {
  const childrenOf = workedChildren(root);
  const fibers: Fiber[] = [];
  const visit = (fiber: Fiber): void => {
    fibers.push(fiber);
    for (const child of childrenOf(fiber)) visit(child);
  };
  visit(root.current);
  return fibers;
}
