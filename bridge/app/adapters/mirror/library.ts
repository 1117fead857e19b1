export type Shape = 'object' | 'array' | 'map' | 'set';

/** Where a library says what may have changed. The mirror compares, so saying too much is harmless. */
export interface Marker {
  /** The value under this key or index. A key that is new was added last. */
  markKey(live: object, key: unknown): void;
  /** Keys came, went or moved. In an array, so did the items from the lowest marked index on. */
  markOrder(live: object): void;
  markWhole(live: object): void;
}

export interface Watcher {
  /** The mirror has caught up with the object. */
  renew?(): void;
  stop(): void;
}

/** What a mirror needs of a library. Its arrays, Maps and Sets are used through their standard methods. */
export interface Library {
  /** Undefined for a value that is kept whole. */
  shapeOf(value: object): Shape | undefined;
  /** The library's wrapper for one of the app's objects, where both can be in use. */
  liveFor?(value: unknown): object | undefined;
  /** The keys of an object that hold state. */
  fieldsOf(live: object): string[];
  hasField(live: object, key: string): boolean;
  getField(live: object, key: string): unknown;
  setField(live: object, key: string, value: unknown): void;
  removeField(live: object, key: string): void;
  /** Hears of changes to this object alone, not to those inside it. */
  watch(live: object, shape: Shape, marker: Marker): Watcher;
  /** Runs `read` without making the running effect depend on what it reads. */
  untracked<Result>(read: () => Result): Result;
  /** The app's reactions run when `write` has returned. */
  batch(write: () => void): void;
}
