// One way to read the four shapes, for live objects and for the parts of a snapshot.
import { ABSENT } from '../../../core/values/children';
import { classNameOf, isCopyable, kindOf } from '../../../core/values/kind';
import type { Library, Shape } from './library';

/** A Set's members are their own keys. */
export type Contents = Map<unknown, unknown>;

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isInstance = (live: object, shape: Shape): boolean => shape === 'object' && classNameOf(live) !== 'Object';

/** JavaScript orders such keys of an object by itself. */
export const isIndexLike = (key: unknown): boolean => typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key);

export function liveKeys(library: Library, live: object, shape: Shape): unknown[] {
  if (shape === 'array') return Array.from({ length: (live as []).length }, (_, index) => index);
  return shape === 'object' ? library.fieldsOf(live) : [...(live as Set<unknown>).keys()];
}

/** The value under a key that is known to be there. */
export function liveValue(library: Library, live: object, shape: Shape, key: unknown): unknown {
  if (shape === 'object') return library.getField(live, key as string);
  if (shape === 'array') return (live as unknown[])[key as number];
  return shape === 'map' ? (live as Contents).get(key) : key;
}

export function liveValueOrAbsent(library: Library, live: object, shape: Shape, key: unknown): unknown {
  const isThere = shape === 'object' ? library.hasField(live, key as string) : (live as Set<unknown>).has(key);
  return isThere ? liveValue(library, live, shape, key) : ABSENT;
}

export function liveContents(library: Library, live: object, shape: Shape): Contents {
  const contents: Contents = new Map();
  for (const key of liveKeys(library, live, shape)) contents.set(key, liveValue(library, live, shape, key));
  return contents;
}

export function shapeOfPart(part: unknown): Shape | undefined {
  const kind = kindOf(part);
  return isCopyable(part, kind) ? (kind as Shape) : undefined;
}

export function partContents(part: object, shape: Shape): Contents {
  return new Map<unknown, unknown>(shape === 'object' ? Object.entries(part) : (part as Contents).entries());
}
