import { expect, test } from 'vitest';
import { rowIdOf } from './row-id';

test('rows whose keys read alike have different ids, and each keeps its own', () => {
  const keys = [1, '1', 1n, null, 'null', undefined, NaN, {}, {}, () => 1, Symbol('a'), Symbol('a'), '#1'];
  const ids = () => [
    ...keys.map((key) => rowIdOf(['map', { pierce: key }])),
    ...[[], [''], ['a', 'b'], ['a,string b'], ['a","string b']].map(rowIdOf),
  ];
  expect(new Set(ids()).size).toBe(ids().length);
  expect(ids()).toEqual(ids());
});
