import fc from 'fast-check';

const TAGS = [
  'array',
  'object',
  'fields',
  'map',
  'set',
  'ref',
  'id',
  'holes',
  'skipped',
  'date',
  'regexp',
  'bigint',
  'number',
  'symbol',
  'stand-in',
];

const scalar = fc.constantFrom<unknown>(
  0,
  1,
  2,
  3,
  -1,
  0.5,
  1e6,
  1e99,
  null,
  true,
  '',
  '(',
  'function',
  'add',
  'remove',
  'replace',
  '__proto__',
  'constructor',
  'prototype',
  'length',
  'toString',
  'size',
);

const junk = fc.oneof(
  scalar,
  fc.tuple(fc.constantFrom(...TAGS), fc.array(scalar, { maxLength: 4 })).map(([tag, rest]) => [tag, ...rest]),
  fc.array(scalar, { maxLength: 2 }),
  fc.jsonValue({ maxDepth: 1 }),
);

/** Overwrites, inserts, drops or repeats a few items of a list. */
export const corruption = fc
  .array(fc.tuple(fc.nat(3), fc.nat(500), junk), { minLength: 1, maxLength: 3 })
  .map((edits) => (list: readonly any[]) => {
    const result = [...list];
    for (const [kind, place, item] of edits) {
      const at = place % (result.length || 1);
      result.splice(at, kind % 2, ...(kind < 2 ? [item] : kind === 2 ? result.slice(at, at + 2) : []));
    }
    return result;
  });

export function describePrototypes() {
  return [Object, Array, Map, Set, Function, Date]
    .map(({ prototype }) => Object.getOwnPropertyDescriptors(prototype))
    .map((descriptors) => Reflect.ownKeys(descriptors).map((key) => [key, descriptors[key as string].value]));
}
