import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';

/** Values by path. A Map's object keys stay distinct, which paths written as text would not. */
export class PathTrie<T> {
  value: T | undefined;
  readonly children: Map<unknown, PathTrie<T>> = new Map();

  /** Sets `value` at `path`, and `onTheWay` at each node above it where that is given. */
  set(path: PatchPath, value: T, onTheWay?: (current: T | undefined) => T): void {
    const node = path.reduce<PathTrie<T>>((parent, segment) => {
      if (onTheWay) parent.value = onTheWay(parent.value);
      const key = keyOfSegment(segment);
      if (!parent.children.has(key)) parent.children.set(key, new PathTrie());
      return parent.children.get(key)!;
    }, this);
    node.value = value;
  }

  get(path: PatchPath): T | undefined {
    return path.reduce<PathTrie<T> | undefined>((node, segment) => node?.children.get(keyOfSegment(segment)), this)
      ?.value;
  }
}
