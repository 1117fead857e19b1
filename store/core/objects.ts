export type Fields = Record<PropertyKey, unknown>;

/** Engines keep an object with about this many keys as a hash table, which a loop copies faster than a spread. */
const DICTIONARY_SIZE = 128;

/** An assignment could run an inherited setter, such as `__proto__`. */
export function defineField(object: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** A writable shallow copy with the same prototype. `sampleKey` hints at what its keys are like. */
export function copyObject(source: Fields, sampleKey: string): Fields {
  const prototype = Object.getPrototypeOf(source) as object | null;
  // The prototype comes last, so that no assignment meets a setter.
  let copy: Fields;
  if (prototype === Object.prototype) {
    // Integer keys are kept like an array's: a spread copies them at once, and even listing them is slower.
    // The spread is written twice because it is fast only while it meets few shapes.
    if (sampleKey.charCodeAt(0) < 58 && +sampleKey >= 0) return { ...source };
    const keys = Object.keys(source);
    if (keys.length < DICTIONARY_SIZE) return { ...source };
    copy = Object.create(null) as Fields;
    for (const key of (keys as PropertyKey[]).concat(Object.getOwnPropertySymbols(source))) copy[key] = source[key];
  } else {
    copy = {};
    for (const key of Reflect.ownKeys(source))
      defineField(copy, key, source[key], Object.getOwnPropertyDescriptor(source, key)!.enumerable);
  }
  return Object.setPrototypeOf(copy, prototype) as Fields;
}

/** Whether reading `key` would run a getter. Unlike a descriptor look-up, this allocates nothing. */
export function isGetter(target: object, key: PropertyKey): boolean {
  const { __lookupGetter__: lookup } = Object.prototype as { __lookupGetter__: (key: PropertyKey) => unknown };
  return lookup.call(target, key) !== undefined;
}
