import { isObject, tagOf } from './classify';
import { keysOf, type Fields } from './objects';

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

  const keys = keysOf(a);
  return (
    keys.length === keysOf(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && Object.is((a as Fields)[key], (b as Fields)[key]))
  );
}
