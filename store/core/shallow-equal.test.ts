import { expect, it } from 'vitest';
import { shallowEqual } from '../vanilla';

it.each([
  [{ a: NaN, b: 1 }, { b: 1, a: NaN }, true],
  [[1, 2], [1, 2], true],
  [1, 1, true],
  [{ a: 0 }, { a: -0 }, false],
  [{ a: {} }, { a: {} }, false],
  [{ a: undefined }, { b: undefined }, false],
  [{ a: 1 }, { a: 1, b: 1 }, false],
  [[], {}, false],
  [null, {}, false],
  [new Date(0), new Date(1), false],
  [new Map(), new Map([[1, 1]]), false],
])('shallowEqual(%o, %o) is %s', (a, b, expected) => {
  expect(shallowEqual(a, b)).toBe(expected);
  expect(shallowEqual(b, a)).toBe(expected);
});
