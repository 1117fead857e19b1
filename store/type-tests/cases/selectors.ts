import { createSelector, type Selector } from 'mcrel';

const prices = (state: { prices: readonly number[] }) => state.prices;
const limit = (state: { limit: number }) => state.limit;
const state = { prices: [5, 20], limit: 10, name: 'Ada' };

const cheap = createSelector([prices, limit], (list, most) => list.filter((price) => price < most));
export const list: number[] = cheap(state);
// @ts-expect-error: the second input's part is missing
cheap({ prices: [] });
// @ts-expect-error: the first input's part is missing
cheap({ limit: 1 });

const nested = createSelector(
  [cheap, (state: { name: string }) => state.name, () => 1],
  (items, name, extra) => name.repeat(items.length + extra),
  (a, b) => a.length === b.length,
);
export const text: string = nested(state);
// @ts-expect-error: there is no name
nested({ prices: [], limit: 1 });
// @ts-expect-error: the limit is a number
createSelector([prices, limit], (list, most: string) => list.length + most);

// A later input with no annotation gets the first one's state, and the types can be given.
export const inferred: Selector<typeof state, number> = createSelector(
  [(all: typeof state) => all.limit, (all) => all.name],
  (most, name) => most + name.length,
);
export const given = createSelector<typeof state, [number], number>([(all) => all.limit], (most) => most);
