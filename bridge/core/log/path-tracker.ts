import type { PatchPath, PathSegment, PierceSegment } from '../../../store/types/patch';
import type { Change } from '../diff/diff';
import { ABSENT, valueAt } from '../values/children';
import { idOf } from '../values/item-keys';
import { findItems, isItemStep, toItemPath, type ItemPath, type ItemStep } from '../values/item-path';
import { sharedLength } from '../values/path';
import type { Log } from './log';

/** What one entry did to a tracked place. */
export interface Crossing {
  /** The changes at, above or below the place, each with the place's path at that moment. */
  readonly touches: readonly { readonly change: Change; readonly path: PatchPath }[];
  /** One of its items left, came back or was replaced, so only the states tell what became of the value. */
  readonly wasUprooted: boolean;
}

const UNTOUCHED: Crossing = { touches: [], wasUprooted: false };

/**
 * Follows one place through a history. An item with a key is found again wherever it turns up. One without is
 * followed as it shifts and moves, and is lost once it is removed.
 */
export class PathTracker {
  /** False once an item with no key may have been mistaken for another. */
  isCertain: boolean = true;
  readonly followsItems: boolean;
  private readonly steps: (PathSegment | ItemStep)[];
  /** The depth of the first item that is not in the state, or else the path's length. */
  private missingAt: number;
  /** The same, for an item that cannot come back. */
  private lostAt: number;
  private plainPath: PatchPath | undefined;

  /** Items with no key are taken to be at their last known index in `state`. */
  constructor(path: ItemPath, state: unknown) {
    this.steps = [...path];
    this.followsItems = path.some(isItemStep);
    this.lostAt = path.length;
    this.missingAt = findItems(state, this.steps);
  }

  /** `path` leads to the place in the state of entry `seq`. */
  static at(log: Log, seq: number, path: PatchPath): PathTracker {
    const state = log.stateAt(seq);
    return new PathTracker(toItemPath(state, path, log.itemKeys), state);
  }

  /** Undefined while one of its items is not in the state. */
  get path(): PatchPath | undefined {
    return this.missingAt < this.steps.length ? undefined : this.lastSeenAt;
  }

  get itemPath(): ItemPath {
    return [...this.steps];
  }

  get lastSeenAt(): PatchPath {
    return (this.plainPath ??= this.steps.map((step) => (isItemStep(step) ? { pierce: step.pierce } : step)));
  }

  valueIn(state: unknown): unknown {
    return this.missingAt < this.steps.length ? ABSENT : valueAt(state, this.steps);
  }

  /** Goes from the state of one entry to that of another, in either direction. */
  travel(log: Log, from: number, to: number): this {
    if (!this.followsItems) return this;
    for (let seq = from + 1; seq <= to; seq++) this.cross(log.at(seq)!.changes, false, () => log.stateAt(seq));
    for (let seq = from; seq > to; seq--) this.cross(log.at(seq)!.changes, true, () => log.stateAt(seq - 1));
    return this;
  }

  /** Goes through one entry's changes. `arrival` gives the state on their other side, and is seldom needed. */
  cross(changes: readonly Change[], isBackwards: boolean, arrival: () => unknown): Crossing {
    const { steps } = this;
    let touches: Crossing['touches'][number][] | undefined;
    let wasUprooted = false;
    let pendingMove: number | undefined;
    let [deepestEdit, shallowestSibling] = [-1, Infinity];
    for (let count = 0; count < changes.length; count++) {
      const change = changes[isBackwards ? changes.length - 1 - count : count]!;
      const { op, path, move } = change;
      const inserts = op === (isBackwards ? 'remove' : 'add');
      const depth = path.length - 1;
      if (pendingMove !== undefined) {
        if (!inserts || move !== pendingMove) continue;
        this.moveTo(depth, (path[depth] as PierceSegment).pierce as number);
        pendingMove = undefined;
        continue;
      }
      const shared = Math.min(sharedLength(path, steps), this.missingAt);
      const fork = steps[shared];
      if (isItemStep(fork) && !fork.item && shared <= depth) shallowestSibling = Math.min(shallowestSibling, shared);
      const step = steps[depth];
      if (op !== 'replace' && shared >= depth && depth < this.missingAt && isItemStep(step)) {
        const index = (path[depth] as PierceSegment).pierce as number;
        if (inserts ? index <= step.pierce : index < step.pierce) this.moveTo(depth, step.pierce + (inserts ? 1 : -1));
        else if (!inserts && index === step.pierce && move !== undefined) pendingMove = move;
        else if (!inserts && index === step.pierce) {
          this.missingAt = depth;
          if (!step.item) this.lostAt = depth;
          wasUprooted = true;
        }
      } else if (move === undefined || shared < path.length) {
        deepestEdit = Math.max(deepestEdit, shared);
        if (this.swapsItem(path, shared, isBackwards ? change.previous : change.value)) wasUprooted = true;
        if (this.missingAt === steps.length && (shared === path.length || shared === steps.length))
          (touches ??= []).push({ change, path: this.lastSeenAt });
      }
    }
    // A list of such items that is sorted and fetched again looks like edits of each.
    if (deepestEdit > shallowestSibling) this.isCertain = false;
    if (wasUprooted) {
      this.missingAt = findItems(arrival(), steps, this.lostAt);
      this.plainPath = undefined;
    }
    return touches || wasUprooted ? { touches: touches ?? [], wasUprooted } : UNTOUCHED;
  }

  private moveTo(depth: number, pierce: number): void {
    this.steps[depth] = { ...(this.steps[depth] as ItemStep), pierce };
    this.plainPath = undefined;
  }

  /** Whether a change that puts `value` at `path` could take one of the items away, or bring one back. */
  private swapsItem(path: PatchPath, shared: number, value: unknown): boolean {
    const { steps, missingAt } = this;
    if (shared === path.length) {
      const below = steps.slice(shared).filter(isItemStep);
      if (below.some(({ item }) => !item)) this.isCertain = false;
      const own = steps[shared - 1];
      const isOtherItem = isItemStep(own) && own.item !== null && idOf(value, own.item.key) !== own.item.id;
      if (isOtherItem || below.some(({ item }) => item)) return true;
    }
    const holder = steps[path.length - 2];
    const isKeyWrite = isItemStep(holder) && holder.item?.key === path.at(-1);
    if (isKeyWrite && shared >= path.length - 1) return true;
    const wanted = shared === missingAt ? (steps[missingAt] as ItemStep | undefined)?.item : undefined;
    if (!wanted) return false;
    const isBack =
      path.length === shared + 1
        ? idOf(value, wanted.key) === wanted.id
        : path.length === shared + 2 && isKeyWrite && value === wanted.id;
    if (isBack && steps.slice(shared).some((step) => isItemStep(step) && !step.item)) this.isCertain = false;
    return isBack;
  }
}
