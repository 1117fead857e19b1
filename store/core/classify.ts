import type { AtomicGuard } from '../types/atomics';

/** Registered, so that two copies of the library agree on it; a symbol, so that JSON cannot forge it. */
export const MARKER: unique symbol = Symbol.for('mcrel.marker');

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Unlike `instanceof`, the tag holds across realms. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** How a value in an update is applied: `undefined` means assigned whole. */
export function roleOf(value: unknown, guards: readonly AtomicGuard[]): 'marker' | 'plain' | undefined {
  if (!isObject(value)) return;
  try {
    const prototype: unknown = Object.getPrototypeOf(value);
    // Another realm's `Object.prototype` is recognized by having no prototype itself.
    if (prototype !== Object.prototype && prototype && Object.getPrototypeOf(prototype)) return;
    if ((value as { [MARKER]?: unknown })[MARKER]) return 'marker';
  } catch {
    // A revoked Proxy or a cross-origin window: it can be stored, but not inspected.
    return;
  }
  return isGuarded(value, guards) ? undefined : 'plain';
}

/** Whether a plain update merges into this value of the state, rather than taking its place. */
export function isMergeTarget(value: unknown, guards: readonly AtomicGuard[]): value is object {
  if (!isObject(value)) return false;
  try {
    // Any other tag means internal slots (Date, Map, URL, a DOM node), which a copy would lose.
    // A cross-origin window passes for an object, but throws at `in`.
    if (
      Object.getPrototypeOf(value) !== Object.prototype &&
      (MARKER in value || !/t (Object|Error)]/.test(tagOf(value)))
    )
      return false;
  } catch {
    return false;
  }
  return !isGuarded(value, guards);
}

function isGuarded(value: object, guards: readonly AtomicGuard[]): boolean {
  // An indexed loop, so that a store with no guards makes neither a closure nor an iterator.
  for (let index = 0; index < guards.length; index++) if (guards[index]!(value)) return true;
  return false;
}
