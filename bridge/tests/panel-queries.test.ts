import { Decimal } from 'decimal.js';
import { Store } from 'mcrel/vanilla';
import { expect, test } from 'vitest';
import { axisLabels } from '../inspector/queries/chart-points';
import { Search } from '../inspector/queries/search';
import { Sizes } from '../inspector/queries/sizes';
import { TextMatcher } from '../inspector/queries/text-matcher';
import { noPause } from '../inspector/testing/history';
import { pathText } from '../inspector/text/preview';
import { shortLabel } from '../inspector/text/short-label';
import { stubWindow, wire } from './wire';

stubWindow();

test.each([
  ['"shipped"', ['list[1].status']],
  ['status: "shipped"', ['list[1].status']],
  ['v: 2', ['list[1].v']],
  ['list[id: 5].v', ['list[1].v']],
  ['list[id: 5]', ['list[1]']],
  ['list[id: 1].v', []],
  ['queries[key: "[\\"a.b\\"]"].data', ['queries[0].data']],
  ['"[\\"a.b\\"]"', ['queries[0].key']],
  ['cache["post(\\"x\\")"].n', ['cache["post(\\"x\\")"].n']],
  ['cache[user:1].n', ['cache["user:1"].n']],
])('the search finds %s, as the panel prints it', (query, expected) => {
  const state = {
    list: [
      { id: 55, v: 1, status: 'not shipped yet' },
      { id: 5, v: 2, status: 'shipped' },
    ],
    queries: [{ key: '["a.b"]', data: 0 }],
    cache: { 'post("x")': { n: 0 }, 'user:1': { n: 0 } },
  };
  const search = new Search(state, new TextMatcher(query));
  search.advance(Infinity);
  expect(Array.from({ length: search.count }, (_, index) => pathText(search.pathOf(index)!))).toEqual(expected);
});

function measure(line) {
  line.settle();
  return Sizes.measure(line.watched.log, line.watched.log.last, noPause);
}

test('a size is that of the JSON, also for decimals, dates and undefined fields', async () => {
  const state = { rows: [{ total: new Decimal('19.99'), at: new Date(0), note: undefined, n: 1 }] };
  const sizes = await measure(wire(new Store(state)));
  expect(sizes.sizeAt([])).toBe(JSON.stringify(state).length);
});

test('growth follows an item through a sort, and is not given for an item with no key', async () => {
  const [small, large] = [{ text: '' }, { text: 'x'.repeat(100) }];
  const store = new Store({
    keyed: [
      { id: 1, ...small },
      { id: 2, ...large },
    ],
    plain: [small, large],
  });
  const line = wire(store);
  store.setState({
    keyed: [
      { id: 2, ...large },
      { id: 1, text: 'abc' },
    ],
    plain: [large, small],
  });
  const sizes = await measure(line);
  const growthIn = (...path) => sizes.branchesAt(path).branches.map(({ growth }) => growth);
  expect(growthIn('keyed')).toEqual([0, 3]);
  expect(growthIn('keyed', { pierce: 0 })).toEqual([0, 0]);
  expect(growthIn('plain', { pierce: 0 })).toEqual([undefined]);
});

test.each([
  [1700000000000, 1700000002000, ['1700000000000', '1700000002000']],
  [1.0000001, 1.0000002, ['1.0000001', '1.0000002']],
  [0, 0.1 + 0.2, ['0', '0.3']],
  [0, 0, ['0', '0']],
])('a chart from %d to %d labels both ends', (low, high, expected) => {
  expect(axisLabels(low, high)).toEqual(expected);
});

test.each([
  ['["discussions",{"page":2}] fetch', undefined, 'discussions {page: 2} fetch'],
  ['mutation 1798138895688 pending', { meta: { arg: { title: 'Hi' } } }, 'mutation({title: "Hi"}) pending'],
  ['mutation 1798138895688 remove', undefined, 'mutation #688 remove'],
  ['api/executeQuery/pending', { meta: { arg: { endpointName: 'post', originalArgs: 7 } } }, 'post(7) pending'],
  ['api/internalSubscriptions/subscriptionsUpdated', undefined, 'api/subscriptionsUpdated'],
  ['[Cart] add', undefined, '[Cart] add'],
])('a row shows what tells %s from its neighbours', (label, action, expected) => {
  expect(shortLabel({ seq: 1, time: 1, label, changes: [], details: { action } })).toBe(expected);
});
