export type Fields = Record<PropertyKey, unknown>;

/** An assignment could run an inherited setter, such as `__proto__`. */
export function defineField(object: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** Adds the object's enumerable symbols to `keys`. */
export function addSymbols<Key>(keys: (Key | symbol)[], object: object): (Key | symbol)[] {
  for (const key of Object.getOwnPropertySymbols(object)) if (isEnumerable(object, key)) keys.push(key);
  return keys;
}

/** The keys that a spread copies. */
export const keysOf = (object: object): (string | symbol)[] => addSymbols(Object.keys(object), object);

const isEnumerable = (object: object, key: PropertyKey): boolean =>
  Object.getOwnPropertyDescriptor(object, key)!.enumerable!;

/**
 * A writable shallow copy of `source`, which has that prototype. `sampleKey` hints at what its keys are like.
 * The copy takes the fields of `extra` too.
 */
export function copyObject(
  source: Fields,
  prototype: object | null,
  sampleKey: string | symbol,
  extra?: Fields,
): Fields {
  // The prototype comes last, so that no assignment meets a setter.
  let copy: Fields = {};
  if (prototype === Object.prototype) {
    // Integer keys are kept like an array's: a spread copies them at once, and even listing them is slower.
    // The spread is written twice because it is fast only while it meets few shapes.
    if (typeof sampleKey === 'string' && sampleKey < ':' && +sampleKey >= 0) return { ...source, ...extra };
    const keys: PropertyKey[] = Object.keys(source);
    // From about this size, engines keep an object as a hash table, which a loop copies faster than a spread.
    if (keys.length < 128) return { ...source, ...extra };
    copy = Object.create(null) as Fields;
    for (const key of addSymbols(keys, source)) copy[key] = source[key];
  } else {
    for (const key of Reflect.ownKeys(source)) defineField(copy, key, source[key], isEnumerable(source, key));
  }
  return Object.setPrototypeOf(Object.assign(copy, extra), prototype) as Fields;
}

/** Whether reading `key` would run a getter. Unlike a descriptor look-up, this allocates nothing. */
export function isGetter(target: object, key: PropertyKey): boolean {
  const { __lookupGetter__: lookup } = Object.prototype as { __lookupGetter__: (key: PropertyKey) => unknown };
  return lookup.call(target, key) !== undefined;
}
