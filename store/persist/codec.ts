import { isObject, isPlain as isPlainKind, kindOf, tagOf } from '../core/classify';
import { formatPath } from '../core/errors';
import type { Fields } from '../core/objects';
import type { PathSegment } from '../types/patch';
import type { SavedClass } from './options';

export type Classes = Readonly<Record<string, SavedClass>>;

export const isPlain = (value: unknown): value is Fields => isPlainKind(kindOf(value, []));

const mapFields = (object: object, map: (value: unknown, key: string) => unknown): Fields =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** Turns a value into one that JSON keeps whole. What JSON lacks becomes `{ $: kind, value }`. */
export function encode(root: unknown, classes: Classes): unknown {
  const path: PathSegment[] = [];
  const ancestors = new Set<object>();

  function refuse(what: string, advice: string = 'leave it out of paths'): never {
    throw new TypeError(`${formatPath(path)} is ${what}; ${advice}`);
  }

  function child(value: unknown, segment: PathSegment): unknown {
    path.push(segment);
    const encoded = any(value);
    path.pop();
    return encoded;
  }

  function any(value: unknown): unknown {
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'bigint') return { $: 'BigInt', value: String(value) };
    if (typeof value === 'number' && (!Number.isFinite(value) || Object.is(value, -0)))
      return { $: 'Number', value: value === 0 ? '-0' : String(value) };
    if (typeof value === 'function' || typeof value === 'symbol') refuse(`a ${typeof value}`);
    if (!isObject(value)) return value;
    if (ancestors.has(value)) refuse('part of a cycle');
    ancestors.add(value);
    const encoded = object(value);
    ancestors.delete(value);
    return encoded;
  }

  const list = (items: Iterable<unknown>): unknown[] => Array.from(items, (item, pierce) => child(item, { pierce }));

  function object(value: object): unknown {
    for (const [name, saved] of Object.entries(classes)) {
      if (saved.is(value)) return { $: 'class', name, value: any(saved.save(value)) };
    }
    if (Array.isArray(value)) return list(value);
    if (isPlain(value)) {
      const fields = mapFields(value, child);
      return Object.hasOwn(fields, '$') ? { $: 'Object', value: fields } : fields;
    }
    switch (tagOf(value)) {
      case '[object Date]':
        return { $: 'Date', value: (value as Date).toJSON() };
      case '[object Set]':
        return { $: 'Set', value: list(value as Set<unknown>) };
      case '[object Map]':
        return {
          $: 'Map',
          value: Array.from(value as Map<unknown, unknown>, (entry) =>
            entry.map((part) => child(part, { pierce: entry[0] })),
          ),
        };
      default:
        return refuse(`an instance of ${value.constructor?.name || 'a class'}`, 'name it in classes');
    }
  }

  return any(root);
}

export function decode(json: unknown, classes: Classes): unknown {
  if (!isObject(json)) return json;
  const inner = (value: unknown): unknown => decode(value, classes);
  if (Array.isArray(json)) return json.map(inner);
  if (!Object.hasOwn(json, '$')) return mapFields(json, inner);

  const { $: kind, name, value } = json as Fields;
  const isText = typeof value === 'string';
  if (kind === 'undefined') return undefined;
  if (kind === 'BigInt' && isText && /^-?\d+$/.test(value)) return BigInt(value);
  if (kind === 'Number' && isText && /^(NaN|-?Infinity|-0)$/.test(value)) return Number(value);
  if (kind === 'Date' && (value === null || (isText && !Number.isNaN(Date.parse(value)))))
    return new Date(value ?? NaN);
  if (kind === 'Object' && isPlain(value)) return mapFields(value, inner);
  if (kind === 'Set' && Array.isArray(value)) return new Set(value.map(inner));
  if (kind === 'Map' && Array.isArray(value) && value.every((entry) => Array.isArray(entry) && entry.length === 2))
    return new Map(inner(value) as [unknown, unknown][]);
  if (kind !== 'class' || typeof name !== 'string') throw new TypeError(`a malformed ${JSON.stringify(kind)} value`);
  if (!Object.hasOwn(classes, name)) throw new TypeError(`the class ${JSON.stringify(name)} is not in classes`);
  return classes[name]!.load(inner(value));
}
