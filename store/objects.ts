export type Fields = Record<PropertyKey, unknown>;

/** Engines keep an object with about this many keys as a hash table, which a loop copies faster than a spread. */
const DICTIONARY_SIZE = 128;

const isEnumerable = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key);

/** The keys that a spread would copy. */
export function enumerableKeys(object: object): PropertyKey[] {
  const keys: PropertyKey[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object)) if (isEnumerable(object, symbol)) keys.push(symbol);
  return keys;
}

/** An assignment could run an inherited setter, such as `__proto__`. */
export function defineField(object: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/** A writable shallow copy with the same prototype. `sampleKey` hints at what its keys are like. */
export function copyObject(source: Fields, sampleKey: PropertyKey): Fields {
  const prototype = Object.getPrototypeOf(source) as object | null;
  const isPlain = prototype === Object.prototype;
  // Integer keys are kept like an array's: a spread copies them at once, and even listing them is slower.
  // The spread is written twice because it is fast only while it meets few shapes.
  if (isPlain && +String(sampleKey) >= 0) return { ...source };
  if (isPlain && Object.keys(source).length < DICTIONARY_SIZE) return { ...source };

  // The prototype comes last, so that no assignment meets a setter.
  const copy = Object.create(null) as Fields;
  if (isPlain) for (const key of enumerableKeys(source)) copy[key] = source[key];
  else for (const key of Reflect.ownKeys(source)) defineField(copy, key, source[key], isEnumerable(source, key));
  return Object.setPrototypeOf(copy, prototype) as Fields;
}
