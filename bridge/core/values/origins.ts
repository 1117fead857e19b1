// A library whose objects change in place is recorded as snapshots. Each remembers the object that it was taken of,
// so that a jump can put that very object back, and the history keeps it alive for as long as it has the snapshot.

/** An adapter and the bridge may come from two copies of the package. */
const SHARED = /* @__PURE__ */ Symbol.for('mcrel.origins.1');

const realm = globalThis as { [SHARED]?: WeakMap<object, object> };

export function setOrigin(snapshot: object, live: object): void {
  (realm[SHARED] ??= new WeakMap()).set(snapshot, live);
}

export const originOf = (snapshot: unknown): object | undefined => realm[SHARED]?.get(snapshot as object);

export function passOriginOn(snapshot: object, copy: object): void {
  const live = originOf(snapshot);
  if (live) setOrigin(copy, live);
}

export function haveOtherOrigins(a: unknown, b: unknown): boolean {
  const live = originOf(a);
  return live !== undefined && (originOf(b) ?? live) !== live;
}
