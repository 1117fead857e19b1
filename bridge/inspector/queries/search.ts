import type { PatchPath, PathSegment } from '../../../store/vanilla';
import { sharedObjects } from '../../core/codec/decoder';
import { childOf, keysOf, segmentFor } from '../../core/values/children';
import { hasFields, isContainer, kindOf, type Kind } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { isPartial } from '../../core/values/stand-ins';
import type { TextMatcher } from './text-matcher';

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

export interface SearchScope {
  /** The keys that lead to the searched value. */
  readonly above?: readonly unknown[];
  /** Whether the last of these keys is text to be searched. */
  readonly readsKey?: (keys: readonly unknown[]) => boolean;
}

/** Matches past this are counted, but cannot be stepped to. */
const MAX_KEPT = 100_000;

/** Looks through the keys and values below a value, in the order of the tree, a slice at a time. */
export class Search {
  count: number = 0;
  /** How many values did not match in the part of them that the debugger holds. */
  partial: number = 0;
  private readonly hits: { readonly frame: Frame; readonly key: unknown }[] = [];
  private readonly matcher: TextMatcher;
  private readonly readsKey: SearchScope['readsKey'];
  /** The keys down to the open container. */
  private readonly trail: unknown[];
  /** The value at each key of the trail. */
  private readonly values: unknown[] = [];
  private visited: Set<unknown> | undefined;
  private frame: Frame | undefined;

  constructor(root: unknown, matcher: TextMatcher, { above = [], readsKey }: SearchScope = {}) {
    this.matcher = matcher;
    this.readsKey = readsKey;
    this.trail = [...above];
    this.enter(root, kindOf(root), undefined);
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
    const { matcher, trail } = this;
    for (let left = values; left > 0 && this.frame; left--) {
      const { frame } = this;
      if (frame.at === frame.size) {
        this.frame = frame.parent;
        trail.pop();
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
      const last = trail.push(key) - 1;
      this.values[last] = value;
      const hasKey = (frame.kind === 'map' || hasFields(frame.kind)) && this.readsKey?.(trail) !== false;
      const isInKey = hasKey && (matcher.inKey(key) || (frame.kind !== 'map' && matcher.inRow(key, value, kind)));
      if (isInKey || matcher.inValue(value, kind) || matcher.endsPath(trail, last, this.values)) {
        if (this.count++ < MAX_KEPT) this.hits.push({ frame, key });
      } else if (kind === 'placeholder' && isPartial(value)) this.partial++;
      if (!this.enter(value, kind, key)) trail.pop();
    }
  }

  private enter(value: unknown, kind: Kind, key: unknown): boolean {
    if (!isContainer(kind) || meaningOf(value, kind)?.isWhole) return false;
    const container = value as object;
    if (sharedObjects.has(container)) {
      if (this.visited?.has(container)) return false;
      (this.visited ??= new Set()).add(container);
    }
    const keys = kind === 'array' ? undefined : keysOf(container, kind);
    this.frame = { parent: this.frame, key, container, kind, keys, size: (keys ?? (container as [])).length, at: 0 };
    return true;
  }
}
