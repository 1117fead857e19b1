import { MAX_LISTED_COMPONENTS, type ComponentRenders, type RendersNote } from '../../core/log/notes';
import { shared } from '../../core/shared';
import { componentName, FLAG, isComponent, TAG, type Fiber, type FiberRoot } from './fiber';
import { changedScreen } from './on-screen';
import { reasonFor, selectedEqual } from './reason';
import { workedChildren, type ChildrenOf } from './worked';

export type Commit = Pick<RendersNote, 'components' | 'more' | 'isTimed' | 'crash'>;

class CommitReader {
  readonly groups = new Map<unknown, ComponentRenders>();

  /** Reads only the branches that React worked on. Returns whether they changed the DOM. */
  read(parent: Fiber, childrenOf: ChildrenOf): boolean {
    let hasChanged = false;
    for (const fiber of childrenOf(parent)) {
      const before = fiber.alternate;
      const isNewBelow = this.read(fiber, childrenOf);
      const isNew = before ? changedScreen(fiber, before) : fiber.tag === TAG.host || fiber.tag === TAG.text;
      if (isComponent(fiber) && (!before || fiber.flags & FLAG.performedWork))
        // Being moved is the parent's doing, and no result of this render.
        this.count(fiber, before, isNewBelow || fiber.deletions !== null);
      hasChanged ||= isNew || isNewBelow;
    }
    return hasChanged;
  }

  private count(fiber: Fiber, before: Fiber | null, hasChanged: boolean): void {
    let group = this.groups.get(fiber.type);
    if (!group) {
      const name = componentName(fiber);
      group = { name, ms: 0, store: 0, state: 0, context: 0, parent: 0, mount: 0, wasted: 0, equal: 0 };
      this.groups.set(fiber.type, group);
    }
    const reason = before ? reasonFor(fiber, before) : 'mount';
    group[reason]++;
    if (reason === 'parent' && (fiber.tag === TAG.simpleMemo || fiber.return?.tag === TAG.memo)) group.isMemo = true;
    group.ms += fiber.selfBaseDuration ?? 0;
    if (!before || hasChanged) return;
    group.wasted++;
    if (reason === 'store' && selectedEqual(fiber, before)) group.equal++;
  }
}

/** Call before React works on the root again. */
export function readCommit(root: FiberRoot): Commit {
  const { current } = root;
  const reader = new CommitReader();
  reader.read(current, workedChildren(root));
  const groups = [...reader.groups.values()].sort((a, b) => b.equal - a.equal || b.wasted - a.wasted || b.ms - a.ms);
  const components = groups.slice(0, MAX_LISTED_COMPONENTS);
  for (const group of components) group.ms = Math.round(group.ms * 100) / 100;
  return { components, more: groups.length - components.length, isTimed: current.actualDuration !== undefined };
}

interface Numbering {
  count: number;
  readonly latest: WeakMap<FiberRoot, { readonly current: Fiber; readonly id: number }>;
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.commits.1');

/** The same for all who hear one commit. Call at each, since a root takes turns between two fibers. */
export function numberCommit(root: FiberRoot): number {
  const numbering = shared<Numbering>(SHARED, () => ({ count: 0, latest: new WeakMap() }));
  if (numbering.latest.get(root)?.current !== root.current)
    numbering.latest.set(root, { current: root.current, id: ++numbering.count });
  return numbering.latest.get(root)!.id;
}
