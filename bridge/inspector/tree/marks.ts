import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import { PathTrie } from '../text/path-trie';

export type Mark = 'added' | 'changed' | 'moved' | 'within';

const MAX_OPENED = 8;
const SHELF_SIZE = 256;

/** A removal shows on what held the value. */
const shownDepth = ({ op, path }: Change): number => (op === 'remove' ? path.length - 1 : path.length);

/** Neighbouring items share a shelf, so that a long list is not sorted item by item for the few rows in view. */
const shelfOf = (key: unknown): unknown => (typeof key === 'number' ? Math.floor(key / SHELF_SIZE) : key);

/** The changes at and below one place. They are sorted by child only when a row is drawn. */
class Node {
  private readonly changes: readonly Change[];
  private readonly depth: number;
  private readonly children = new Map<unknown, Node>();
  private shelves: Map<unknown, Change[]> | undefined;
  private own: Change | undefined;

  constructor(changes: readonly Change[], depth: number) {
    this.changes = changes;
    this.depth = depth;
  }

  get mark(): Mark | undefined {
    this.shelves ??= this.shelve();
    const { own, changes } = this;
    if (!own) return changes.length > 0 ? 'within' : undefined;
    return own.op === 'replace' ? 'changed' : own.move === undefined ? 'added' : 'moved';
  }

  child(key: unknown): Node | undefined {
    const shelf = (this.shelves ??= this.shelve()).get(shelfOf(key));
    if (shelf && !this.children.has(key)) {
      const changes =
        typeof key === 'number' ? shelf.filter(({ path }) => Object.is(keyOfSegment(path[this.depth]!), key)) : shelf;
      this.children.set(key, new Node(changes, this.depth + 1));
    }
    return this.children.get(key);
  }

  private shelve(): Map<unknown, Change[]> {
    const shelves = new Map<unknown, Change[]>();
    let shelf: Change[] | undefined;
    let name: unknown;
    for (const change of this.changes) {
      if (shownDepth(change) <= this.depth) {
        if (change.op !== 'remove') this.own ??= change;
        continue;
      }
      const wanted = shelfOf(keyOfSegment(change.path[this.depth]!));
      if (!shelf || wanted !== name) {
        shelf = shelves.get((name = wanted));
        if (!shelf) shelves.set(name, (shelf = []));
      }
      shelf.push(change);
    }
    return shelves;
  }
}

/** Where changes show in the state that they led to. Their paths must be final. */
export class Marks {
  /** The branches to open so that the first changes are in view. */
  readonly opened: PathTrie<boolean> = new PathTrie();
  readonly firstPath: PatchPath | undefined;
  private readonly root: Node;

  constructor(changes: readonly Change[]) {
    this.root = new Node(changes, 0);
    const first = changes.slice(0, MAX_OPENED);
    for (const { path } of first) this.opened.set(path.slice(0, -1), true, () => true);
    this.firstPath = first[0]?.path.slice(0, shownDepth(first[0]));
  }

  get(path: PatchPath): Mark | undefined {
    return path.reduce<Node | undefined>((parent, step) => parent?.child(keyOfSegment(step)), this.root)?.mark;
  }
}
