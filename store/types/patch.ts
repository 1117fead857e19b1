/** A step into an Array (by index), a Map (by key) or a Set (by member). */
export interface PierceSegment {
  readonly pierce: unknown;
}

export type PathSegment = PropertyKey | PierceSegment;
export type PatchPath = readonly PathSegment[];

/** One change. In an array, `add` inserts and `remove` closes the gap. An empty path is the whole state. */
export interface Patch {
  readonly op: 'add' | 'replace' | 'remove';
  readonly path: PatchPath;
  /** The new value; `undefined` for `remove`. */
  readonly value: unknown;
  /** The old value; `undefined` for `add`. */
  readonly previous: unknown;
  /** Set when an object was assigned whole: an atomic, or the argument of `replace` or `replaceState`. */
  readonly atomic?: true;
  /** Where an added or removed key stands among its siblings. Absent means last. */
  readonly index?: number;
}
