import type { PatchPath, PathSegment } from '../../../store/vanilla';
import { sharedObjects } from '../../core/codec/decoder';
import { childOf, keysOf, segmentFor } from '../../core/values/children';
import { hasFields, isContainer, kindOf, type Kind } from '../../core/values/kind';
import { describeLeaf, preview } from '../text/preview';

interface Frame {
  readonly parent: Frame | undefined;
  /** This container's key in its parent. */
  readonly key: unknown;
  readonly container: object;
  readonly kind: Kind;
  readonly keys: readonly unknown[] | undefined;
  readonly size: number;
  at: number;
}

/** Matches past this are counted, but cannot be stepped to. */
const MAX_KEPT = 100_000;

export function patternFor(query: string): RegExp {
  return new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
}

/** Looks through the keys and values of a whole state, in the order of the tree, a slice at a time. */
export class Search {
  count: number = 0;
  private readonly hits: { readonly frame: Frame; readonly key: unknown }[] = [];
  private readonly pattern: RegExp;
  private readonly queryLength: number;
  private readonly couldBeNumber: boolean;
  private readonly visited = new Set<unknown>();
  private frame: Frame | undefined;

  constructor(state: unknown, query: string) {
    this.pattern = patternFor(query);
    this.queryLength = query.length;
    this.couldBeNumber = /^[\d.e+-]+$/i.test(query) || this.pattern.test('NaN -Infinity');
    this.enter(state, kindOf(state), undefined);
  }

  get isDone(): boolean {
    return this.frame === undefined;
  }

  get reachable(): number {
    return this.hits.length;
  }

  pathOf(index: number): PatchPath | undefined {
    const hit = this.hits[index];
    if (!hit) return undefined;
    const path: PathSegment[] = [];
    for (let { frame, key }: { frame: Frame | undefined; key: unknown } = hit; frame; { key, parent: frame } = frame) {
      path.push(segmentFor(frame.kind, key));
    }
    return path.reverse();
  }

  /** Looks at up to `values` more values. */
  advance(values: number): void {
    for (let left = values; left > 0 && this.frame; left--) {
      const { frame } = this;
      if (frame.at === frame.size) {
        this.frame = frame.parent;
        continue;
      }
      const key = frame.keys ? frame.keys[frame.at++] : frame.at++;
      // A mirrored object has no getters, so it can be read directly.
      const isDirect = frame.kind !== 'map' && frame.kind !== 'set';
      const value = isDirect
        ? (frame.container as Record<string, unknown>)[key as string]
        : childOf(frame.container, frame.kind, key);
      if (value === undefined && !frame.keys && !((key as number) in frame.container)) continue;
      const kind = kindOf(value);
      const hasKey = frame.kind === 'map' || hasFields(frame.kind);
      if ((hasKey && this.matches(key, kindOf(key))) || (!isContainer(kind) && this.matches(value, kind))) {
        if (this.count++ < MAX_KEPT) this.hits.push({ frame, key });
      }
      this.enter(value, kind, key);
    }
  }

  private enter(value: unknown, kind: Kind, key: unknown): void {
    if (!isContainer(kind)) return;
    const container = value as object;
    if (sharedObjects.has(container)) {
      if (this.visited.has(container)) return;
      this.visited.add(container);
    }
    const keys = kind === 'array' ? undefined : keysOf(container, kind);
    this.frame = { parent: this.frame, key, container, kind, keys, size: (keys ?? (container as [])).length, at: 0 };
  }

  private matches(value: unknown, kind: Kind): boolean {
    if (typeof value === 'string') return value.length >= this.queryLength && this.pattern.test(value);
    if (typeof value === 'number' && !this.couldBeNumber) return false;
    return this.pattern.test(isContainer(kind) ? preview(value, 1_000, 4) : describeLeaf(value, kind, 1_000));
  }
}
