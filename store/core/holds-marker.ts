import type { AtomicGuard } from '../types/atomics';
import { isPlain, kindOf, MARKER } from './classify';

/** Whether a marker can be reached from a plain object through plain objects. Calls no getter. */
export function holdsMarker(root: object, guards: readonly AtomicGuard[]): boolean {
  // A Set's iterator visits later additions, so it is both the queue and the defence against cycles.
  const objects = new Set([root]);
  for (const object of objects) {
    for (const key of Object.keys(object)) {
      const value: unknown = Object.getOwnPropertyDescriptor(object, key)?.value;
      const kind = kindOf(value, guards);
      if (kind === MARKER) return true;
      if (isPlain(kind)) objects.add(value as object);
    }
  }
  return false;
}
