import { expect, test } from 'vitest';
import { applyPatches } from './apply-patches';
import { invertPatches } from './patch';

test('restores the place of a removed key in an object, a Map and a Set', () => {
  const start = { o: { a: 1, b: 2 }, m: new Map(Object.entries({ a: 1, b: 2 })), s: new Set(['a', 'b']) };
  const patches = [
    { op: 'remove', path: ['o', 'a'], value: undefined, previous: 1, index: 0 },
    { op: 'remove', path: ['m', { pierce: 'a' }], value: undefined, previous: 1, index: 0 },
    { op: 'remove', path: ['s', { pierce: 'a' }], value: undefined, previous: 'a', index: 0 },
  ] as const;
  const end = applyPatches(start, patches);
  expect(end).toEqual({ o: { b: 2 }, m: new Map([['b', 2]]), s: new Set(['b']) });
  const back = applyPatches(end, invertPatches(patches));
  expect([Object.keys(back.o), [...back.m.keys()], [...back.s]]).toEqual(Array.from({ length: 3 }, () => ['a', 'b']));
  expect(start.o).toEqual({ a: 1, b: 2 });
});

test('copies an object without calling its getters, and keeps its prototype', () => {
  class Point {
    x = 1;
  }
  const lazy = {
    n: 1,
    get trap() {
      throw new Error('called');
    },
  };
  const next = applyPatches({ lazy, point: new Point() }, [
    { op: 'replace', path: ['lazy', 'n'], value: 2, previous: 1 },
    { op: 'replace', path: ['point', 'x'], value: 2, previous: 1 },
  ]);
  expect(next.lazy.n).toBe(2);
  expect(next.point).toBeInstanceOf(Point);
});

test('never reaches a prototype through a path', () => {
  const through = [{ op: 'add', path: ['__proto__', 'polluted'], value: 1, previous: undefined }] as const;
  expect(() => applyPatches({}, through)).toThrow('cannot add: there is nothing at state.__proto__');
  const own = applyPatches({}, [{ op: 'add', path: ['__proto__'], value: { a: 1 }, previous: undefined }]);
  expect(Object.keys(own)).toEqual(['__proto__']);
  expect(Object.getPrototypeOf(own)).toBe(Object.prototype);
});

test('names the path of a patch that does not fit', () => {
  const patch = { op: 'replace', path: ['rows', { pierce: 3 }], value: 1, previous: 0 } as const;
  expect(() => applyPatches({ rows: [] }, [patch])).toThrow('cannot replace: there is nothing at state.rows[3]');
});
