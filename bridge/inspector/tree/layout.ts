import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import { sharedObjects } from '../../core/codec/decoder';
import { ABSENT, childOf, keysOf, segmentFor, valueAt } from '../../core/values/children';
import { isContainer, kindOf, type Kind } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { samePath } from '../../core/values/path';
import type { PathTrie } from '../text/path-trie';

export interface TreeRow {
  readonly path: PatchPath;
  readonly key: unknown;
  /** `ABSENT` for a hole in an array. */
  readonly value: unknown;
  readonly parentKind: Kind;
  readonly position: number;
  readonly siblings: number;
  /** Undefined when there is nothing to open. */
  readonly isOpen: boolean | undefined;
  /** Another place where the same object stands. */
  readonly linksTo: PatchPath | undefined;
}

interface Branch {
  readonly value: object;
  readonly kind: Kind;
  readonly path: PatchPath;
  readonly size: number;
  /** The open children, by ascending position. */
  readonly open: { readonly position: number; readonly branch: Branch }[];
  /** Rows below this one. */
  rows: number;
}

type Openness = readonly (PathTrie<boolean> | undefined)[];

const OPEN_BY_DEFAULT = 12;

// Mirrored containers never change, so what is known of one holds for as long as it lives.
const keyLists = new WeakMap<object, unknown[]>();
const homes = new WeakMap<object, PatchPath>();

function cachedKeys(container: object, kind: Kind): unknown[] {
  if (!keyLists.has(container)) keyLists.set(container, keysOf(container, kind));
  return keyLists.get(container)!;
}

export function childCount(value: unknown, kind: Kind = kindOf(value)): number {
  if (!isContainer(kind) || meaningOf(value, kind)?.isWhole) return 0;
  return kind === 'array' ? (value as []).length : cachedKeys(value as object, kind).length;
}

function keyAt({ value, kind }: Branch, position: number): unknown {
  return kind === 'array' ? position : cachedKeys(value, kind)[position];
}

function positionOf({ value, kind, size }: Branch, key: unknown): number {
  if (kind === 'array') return typeof key === 'number' && key < size ? key : -1;
  const keys = cachedKeys(value, kind);
  return Number.isNaN(key) ? keys.findIndex(Number.isNaN) : keys.indexOf(key);
}

/**
 * The visible rows of a state, without listing them: it holds only the open branches, so an open array of a million
 * items costs no more than an empty one.
 */
export class TreeLayout {
  readonly size: number;
  private readonly state: unknown;
  private readonly root: Branch | undefined;

  /** Of the tries in `openness`, the first that speaks of a path decides whether it is open. */
  constructor(state: unknown, openness: Openness) {
    this.state = state;
    this.root = childCount(state) > 0 ? this.build(state as object, [], openness) : undefined;
    this.size = this.root?.rows ?? 1;
  }

  rowAt(index: number): TreeRow {
    const { root, state } = this;
    if (!root) {
      return {
        path: [],
        key: 'state',
        value: state,
        parentKind: 'object',
        position: 0,
        siblings: 1,
        isOpen: undefined,
        linksTo: undefined,
      };
    }
    let branch = root;
    let offset = index;
    descend: for (;;) {
      for (const child of branch.open) {
        if (offset <= child.position) break;
        if (offset <= child.position + child.branch.rows) {
          offset -= child.position + 1;
          branch = child.branch;
          continue descend;
        }
        offset -= child.branch.rows;
      }
      return this.describe(branch, offset);
    }
  }

  /** The row of `path`, or of its nearest visible parent; -1 if there is none. */
  indexOf(path: PatchPath): number {
    let index = -1;
    let branch = this.root;
    for (const segment of path) {
      const position = branch ? positionOf(branch, keyOfSegment(segment)) : -1;
      if (!branch || position < 0) break;
      index += position + 1;
      for (const child of branch.open) if (child.position < position) index += child.branch.rows;
      branch = branch.open.find((child) => child.position === position)?.branch;
    }
    return index;
  }

  private describe(parent: Branch, position: number): TreeRow {
    const key = keyAt(parent, position);
    const value = childOf(parent.value, parent.kind, key);
    const path = [...parent.path, segmentFor(parent.kind, key)];
    const isOpen = childCount(value) > 0 ? parent.open.some((child) => child.position === position) : undefined;
    return {
      path,
      key,
      value,
      parentKind: parent.kind,
      position,
      siblings: parent.size,
      isOpen,
      linksTo: this.findLink(value, path),
    };
  }

  /** A shared object is at home where it was first shown, for as long as it stays there. */
  private findLink(value: unknown, path: PatchPath): PatchPath | undefined {
    if (value === ABSENT || !sharedObjects.has(value as object) || childCount(value) === 0) return undefined;
    for (let length = 0; length < path.length; length++) {
      if (valueAt(this.state, path.slice(0, length)) === value) return path.slice(0, length);
    }
    const home = homes.get(value as object);
    if (home && valueAt(this.state, home) === value) return samePath(home, path) ? undefined : home;
    homes.set(value as object, path);
    return undefined;
  }

  private build(value: object, path: PatchPath, openness: Openness): Branch {
    const kind = kindOf(value);
    const size = childCount(value, kind);
    const branch: Branch = { value, kind, path, size, open: [], rows: size };
    const candidates = new Set(openness.flatMap((trie) => [...(trie?.children.keys() ?? [])]));
    const isSmallRoot = path.length === 0 && size <= OPEN_BY_DEFAULT;
    if (isSmallRoot) for (let position = 0; position < size; position++) candidates.add(keyAt(branch, position));
    for (const key of candidates) {
      const position = positionOf(branch, key);
      const child = position < 0 ? undefined : childOf(value, kind, key);
      const count = childCount(child);
      const below = openness.map((trie) => trie?.children.get(key));
      const isOpen =
        below.find((trie) => trie?.value !== undefined)?.value ??
        (isSmallRoot && count <= OPEN_BY_DEFAULT && !sharedObjects.has(child as object) && !meaningOf(child));
      if (!isOpen || count === 0) continue;
      const opened = this.build(child as object, [...path, segmentFor(kind, key)], below);
      branch.open.push({ position, branch: opened });
      branch.rows += opened.rows;
    }
    branch.open.sort((a, b) => a.position - b.position);
    return branch;
  }
}
