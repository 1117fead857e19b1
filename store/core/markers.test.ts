import { describe, expect, it, vi } from 'vitest';
import { expectUpdate } from '../testing/expect-update';
import {
  deepMerge,
  pierce,
  pierceMany,
  PierceWrongKeyError,
  PierceWrongTargetError,
  remove,
  replace,
} from '../vanilla';

const mapOf = (fields: object) => new Map(Object.entries(fields));

describe('pierce', () => {
  it('merges into one element of an Array', () => {
    const rows = [{ a: 1 }, { a: 2, b: 2 }];
    const { next, patches } = expectUpdate(
      { rows },
      { rows: pierce(1, { a: 3 }) },
      { rows: [{ a: 1 }, { a: 3, b: 2 }] },
    );
    expect(next.rows[0]).toBe(rows[0]);
    expect(patches).toStrictEqual([{ op: 'replace', path: ['rows', { pierce: 1 }, 'a'], value: 3, previous: 2 }]);
  });

  it('nests, and takes any Map key', () => {
    const key = {};
    expectUpdate(new Map([[key, [[1, 2]]]]), pierce(key, pierce(0, pierce(1, 3))), new Map([[key, [[1, 3]]]]));
    expectUpdate(mapOf({ a: undefined }), pierce('a', 1), mapOf({ a: 1 }));
  });

  it.each([[-1], [1], [0.5], [NaN], ['0'], ['length'], [Symbol('key')], [Object.create(null)]])(
    'refuses the index %o',
    (key) => {
      expect(() => deepMerge<any, any>([1], pierce(key, replace(2)))).toThrow(PierceWrongKeyError);
    },
  );

  it('names the path of a missing key', () => {
    const merge = () => deepMerge({ a: mapOf({}) }, { a: pierce('b', 1) });
    expect(merge).toThrow('pierce found no such key at state.a[b]');
    expect(merge).toThrow(expect.objectContaining({ name: 'PierceWrongKeyError', path: ['a', { pierce: 'b' }] }));
  });

  it.each([[undefined], [null], ['text'], [{ 0: 1 }], [new Set([0])]])('refuses the target %o', (a) => {
    const merge = () => deepMerge<any, any>({ a }, { a: pierce(0, 1) });
    expect(merge).toThrow(PierceWrongTargetError);
    expect(merge).toThrow('at state.a');
  });
});

describe('pierceMany', () => {
  it('reads indexes as they were before any removal', () => {
    const update = pierceMany([
      [0, remove()],
      [2, remove()],
      [3, 'D'],
      [0, remove()],
    ]);
    expectUpdate(['a', 'b', 'c', 'd'], update, ['b', 'D']);
  });

  it('updates, inserts and removes Map keys in order', () => {
    const update = pierceMany(mapOf({ a: remove(), b: remove(), c: 4, d: replace(5) }).entries());
    expectUpdate(mapOf({ a: 1, b: 2, c: 3 }), update, mapOf({ c: 4, d: 5 }));
  });

  it('keeps the collection when nothing changes', () => {
    const rows = [1];
    expect(deepMerge(rows, pierceMany([[0, 1]]))).toBe(rows);
  });
});

describe('replace', () => {
  it('assigns an object whole', () => {
    const value = { c: 1 };
    const { next, patches } = expectUpdate({ a: { b: 1 } }, { a: replace(value) }, { a: value });
    expect(next.a).toBe(value);
    expect(patches).toStrictEqual([{ op: 'replace', path: ['a'], value, previous: { b: 1 }, atomic: true }]);
  });

  it('inserts a Map key', () => {
    expect(expectUpdate(mapOf({}), pierce('a', replace(1)), mapOf({ a: 1 })).patches).toStrictEqual([
      { op: 'add', path: [{ pierce: 'a' }], value: 1, previous: undefined },
    ]);
  });
});

describe('remove', () => {
  it('records the position of each key that is not last', () => {
    const { patches } = expectUpdate({ a: 1, b: 2, c: 3, d: 4 }, { a: remove(), c: remove(), d: remove() }, { b: 2 });
    expect(patches.map((patch) => patch.index)).toEqual([0, 1, undefined]);
  });

  it('deletes a Map key or an array element', () => {
    expectUpdate(
      new Map([
        [0, 0],
        [NaN, 1],
        [2, 2],
      ]),
      pierce(NaN, remove()),
      new Map([
        [0, 0],
        [2, 2],
      ]),
    );
    expectUpdate([1, 2, 3], pierce(1, remove()), [1, 3]);
  });

  it('refuses a missing Map key and the whole state', () => {
    expect(() => deepMerge(mapOf({}), pierce('a', remove()))).toThrow(PierceWrongKeyError);
    expect(() => deepMerge<any, any>({}, remove())).toThrow('cannot remove the whole state');
  });
});

it('accepts markers from another copy of the library', async () => {
  vi.resetModules();
  const other = await import('../vanilla');
  expect(other.pierce).not.toBe(pierce);
  expectUpdate({ a: [1], b: 1 }, { a: other.pierce(0, replace(2)), b: other.remove() }, { a: [2] });
});

it('loses a marker in JSON', () => {
  const parsed = JSON.parse(JSON.stringify(replace(1)));
  expect(deepMerge<any, any>({ a: 0 }, { a: parsed }).a).toBe(parsed);
});
