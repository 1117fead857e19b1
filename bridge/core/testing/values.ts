import fc from 'fast-check';

export const SEED = 20_260_101;

const key = fc.constantFrom('a', 'b', 'c', 'id', '', 'a.b', '0', '7', '__proto__', '$type', 'constructor');

export const leaf = fc.oneof(
  fc.integer({ min: 0, max: 4 }),
  fc.constantFrom(undefined, null, true, false, NaN, -0, Infinity, 1n, 'x', 'array', '\ud800'),
  fc.integer({ min: 0, max: 2 }).map((time) => new Date(time)),
);

export const { value } = fc.letrec<{ value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    leaf,
    fc.array(tie('value'), { maxLength: 6 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 5 }).map((entries) => Object.fromEntries(entries)),
    fc
      .array(fc.tuple(fc.oneof(key, fc.nat(3), fc.record({ k: leaf })), tie('value')), { maxLength: 4 })
      .map((entries) => new Map(entries)),
    fc.array(tie('value'), { maxLength: 4 }).map((members) => new Set(members)),
  ),
}));

/** A form in which toStrictEqual also compares key order, at any depth. */
export function ordered(item: unknown): unknown {
  if (Array.isArray(item))
    return ['array', Object.entries(item).map(([index, child]) => [index, ordered(child)]), item.length];
  if (item instanceof Map) return ['map', [...item].map((entry) => entry.map(ordered))];
  if (item instanceof Set) return ['set', [...item].map(ordered)];
  if (typeof item !== 'object' || item === null || item instanceof Date) return item;
  return ['object', Object.entries(item).map(([name, child]) => [name, ordered(child)])];
}

/** An immutable edit somewhere in a value, as an app would make it: what it leaves alone keeps its identity. */
export const edit = fc
  .tuple(fc.array(fc.nat(99), { minLength: 12, maxLength: 12 }), key, value)
  .map(([dice, name, fresh]) => {
    return function change(item: unknown, depth = 0): unknown {
      const [action = 0, first = 0, second = 0] = dice.slice(depth * 3);
      if (typeof item !== 'object' || item === null || item instanceof Date || depth > 3) return fresh;
      const entries: [any, any][] =
        item instanceof Map || item instanceof Set || Array.isArray(item) ? [...item.entries()] : Object.entries(item);
      const at = first % (entries.length || 1);
      if (entries.length === 0 || action < 20) entries.splice(first % (entries.length + 1), 0, [name, fresh]);
      else if (action < 30) entries.splice(at, 1);
      else if (action < 40) entries.splice(second % entries.length, 0, ...entries.splice(at, 1));
      else if (action < 44) entries.reverse();
      else entries[at] = [entries[at][0], change(entries[at][1], depth + 1)];
      if (item instanceof Map) return new Map(entries);
      const children = entries.map(([, child]) => child);
      return item instanceof Set ? new Set(children) : Array.isArray(item) ? children : Object.fromEntries(entries);
    };
  });
