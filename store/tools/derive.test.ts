import { expect, it, vi } from 'vitest';
import { append, createSelector, derive, shallowEqual, StrictStore, subscribeSelection } from '../vanilla';

const create = () => new StrictStore({ numbers: [1, 2, 3], min: 2, other: 0 });

it('computes a derived value when it is read, and again only when an input has changed', () => {
  const store = create();
  const compute = vi.fn((numbers: readonly number[], min: number) => numbers.filter((n) => n >= min));
  const large = derive(store, [(state) => state.numbers, (state) => state.min], compute);
  expect(compute).not.toHaveBeenCalled();
  const first = large.getState();
  store.setState({ other: 1 });
  expect(large.getState()).toBe(first);
  store.setState({ min: 3 });
  expect([first, large.getState(), compute.mock.calls.length]).toEqual([[2, 3], [3], 2]);
});

it('tells subscribers of a changed value only, also through a value derived from it', () => {
  const store = create();
  const even = derive(store, [(state) => state.numbers], (numbers) => numbers.filter((n) => n % 2 === 0), shallowEqual);
  const sum = derive(even, [(numbers) => numbers], (numbers) => ({ sum: numbers.reduce((a, b) => a + b) }));
  const heard = vi.fn();
  const unsubscribe = sum.subscribe(heard);
  store.setState({ numbers: append(5) });
  store.setState({ numbers: append(4) });
  unsubscribe();
  store.setState({ numbers: append(6) });
  expect(heard.mock.calls).toEqual([[{ sum: 6 }]]);
});

it('keeps no result of a computation that threw', () => {
  const select = createSelector([(state: { n: number }) => state.n], (n) => BigInt(n));
  expect(select({ n: 1 })).toBe(1n);
  for (const n of [0.5, 0.5]) expect(() => select({ n })).toThrow(RangeError);
});

it('gives a subscription the selection and the one before it', () => {
  const store = create();
  const heard = vi.fn();
  subscribeSelection(store, (state) => state.min, heard);
  for (const update of [{ other: 1 }, { min: NaN }, { other: 2 }, { min: 4 }]) store.setState(update);
  expect(heard.mock.calls).toEqual([
    [NaN, 2],
    [4, NaN],
  ]);
});
