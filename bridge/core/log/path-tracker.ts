import type { PatchPath, PathSegment, PierceSegment } from '../../../store/types/patch';
import type { Change } from '../diff/diff';
import { childAt } from '../values/children';
import { sharedLength } from '../values/path';

/** `covers`: the change is at the tracked place or at a parent. `inside`: it is below. */
export type Relation = 'covers' | 'inside' | undefined;

/** Follows one place in the state through changes, while array items around it come, go and move. */
export class PathTracker {
  readonly path: PathSegment[];
  /** The place was in an array item that has been removed. */
  isGone: boolean = false;
  private readonly isIndex: boolean[] = [];
  private readonly isGap: boolean;
  private pendingMove: number | undefined;

  /**
   * `state` is one in which `path` leads to the place. It tells array indexes from numeric Map keys.
   * With `isGap`, the place is the gap before an item, which stays when that item goes.
   */
  constructor(state: unknown, path: PatchPath, isGap: boolean = false) {
    this.isGap = isGap;
    this.path = [...path];
    let container = state;
    for (const segment of path) {
      this.isIndex.push(Array.isArray(container));
      container = childAt(container, segment);
    }
  }

  /** To go back in time, pass inverted changes in reverse order. */
  step({ op, path, move }: Change): Relation {
    if (this.isGone) return undefined;
    const depth = path.length - 1;
    if (this.pendingMove !== undefined) {
      if (op === 'add' && move === this.pendingMove) {
        this.path[depth] = path[depth]!;
        this.pendingMove = undefined;
      }
      return undefined;
    }
    const shared = sharedLength(path, this.path);
    if (op !== 'replace' && shared >= depth && this.isIndex[depth]) {
      const index = (path[depth] as PierceSegment).pierce as number;
      const own = (this.path[depth] as PierceSegment).pierce as number;
      if (index === own && this.isGap && depth === this.path.length - 1) return undefined;
      if (op === 'add' && index <= own) this.path[depth] = { pierce: own + 1 };
      else if (op === 'remove' && index < own) this.path[depth] = { pierce: own - 1 };
      else if (op === 'remove' && index === own) {
        this.pendingMove = move;
        this.isGone = move === undefined;
      }
      return this.isGone ? 'covers' : undefined;
    }
    if (shared === path.length) return move === undefined ? 'covers' : undefined;
    return shared === this.path.length ? 'inside' : undefined;
  }
}
