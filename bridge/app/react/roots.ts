import { allContainers } from '../page/elements';
import type { Fiber, FiberRoot } from './fiber';

const MARK = '__reactContainer$';

function rootOf(container: object): FiberRoot | undefined {
  const mark = Object.keys(container).find((key) => key.startsWith(MARK));
  return mark ? ((Reflect.get(container, mark) as Fiber | null)?.stateNode as FiberRoot | undefined) : undefined;
}

/** By the mark that React leaves on each container, since a React that loaded before the hook reports to nobody. */
export function findRoots(): FiberRoot[] {
  return allContainers()
    .flatMap((container) => rootOf(container) ?? [])
    .filter((root) => 'identifierPrefix' in root);
}

/** False once the app has unmounted it. */
export const isInUse = (root: FiberRoot): boolean => rootOf(root.containerInfo) === root;

/** Tells whether React has worked since it was last asked, or has work to do. */
export function watchWork(roots: readonly FiberRoot[]): () => boolean {
  let seen = roots.map(({ current }) => current);
  return () => {
    const before = seen;
    seen = roots.map(({ current }) => current);
    return roots.some((root, index) => root.callbackNode !== null || root.current !== before[index]);
  };
}
