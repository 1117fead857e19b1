import type { AtomicGuard } from '../types/atomics';

/** Registered, so that two copies of the library agree on it; a symbol, so that JSON cannot forge it. */
export const MARKER: unique symbol = Symbol.for('mcrel.marker');

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Unlike `instanceof`, the tag holds across realms. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value);

/** The prototype of an object that has nothing but fields inside, or `MARKER` for a marker. Anything else is atomic. */
export type Kind = object | null | symbol | undefined;

export function kindOf(value: unknown, guards: readonly AtomicGuard[]): Kind {
  if (!isObject(value)) return;
  let prototype: object | null;
  try {
    prototype = Object.getPrototypeOf(value) as object | null;
    // Any other tag means internal slots (Date, Map, URL, a DOM node), which a copy would lose.
    if (prototype !== Object.prototype && !/t (Object|Error)]/.test(tagOf(value))) return;
    // Markers share the key of React's elements and components, so that one look-up finds both.
    const brand = (value as { $$typeof?: unknown }).$$typeof;
    if (typeof brand === 'symbol') return brand;
  } catch {
    // A revoked Proxy or a cross-origin window: it can be stored, but not inspected.
    return;
  }
  for (const guard of guards) if (guard(value)) return;
  return prototype;
}

/** Whether an update can be merged into a value of this kind. */
export const hasFields = (kind: Kind): kind is object | null => typeof kind === 'object';

/** Another realm's `Object.prototype` is recognized by having no prototype itself. */
export const isPlain = (kind: Kind): boolean =>
  kind === Object.prototype || (hasFields(kind) && !(kind && Object.getPrototypeOf(kind)));

/** For an update that is not plain: whether it is an ordinary instance, and meets a plain object. */
export const isInstanceOverPlain = (update: unknown, kind: Kind, target: Kind): boolean =>
  hasFields(kind) && isPlain(target) && tagOf(update) === '[object Object]';
