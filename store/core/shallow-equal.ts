import { isObject, tagOf } from './classify';
import type { Fields } from './objects';

function enumerableKeys(object: object): PropertyKey[] {
  return Reflect.ownKeys(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
}

/**
 * Whether two objects or arrays have the same keys, with each value equal by `Object.is`.
 * A Date, Map or Set keeps its contents outside its keys, so it equals only itself.
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;

  const comparable = Array.isArray(a)
    ? Array.isArray(b) && a.length === b.length
    : tagOf(a) === '[object Object]' && tagOf(b) === '[object Object]';
  if (!comparable) return false;

  const keys = enumerableKeys(a);
  return (
    keys.length === enumerableKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && Object.is((a as Fields)[key], (b as Fields)[key]))
  );
}
