import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { pierce, pierceMany, remove, replace, Store } from 'mcrel/vanilla';
import { batchActions } from 'redux-batched-actions';
import { expect, test } from 'vitest';
import { edit, SEED, value } from '../core/testing/values';
import { diff } from '../core/diff/diff';
import { chartPoints } from '../inspector/queries/chart-points';
import { EntryFilter } from '../inspector/queries/entry-filter';
import { hidingTerm } from '../inspector/queries/entry-kind';
import { ANY, outlineOf } from '../inspector/queries/outline';
import { Search } from '../inspector/queries/search';
import { TextMatcher } from '../inspector/queries/text-matcher';
import { TimelineRows } from '../inspector/queries/timeline-rows';
import { ValueHistory } from '../inspector/queries/value-history';
import { applyWithMoves, touchedPart } from '../inspector/session/touched-part';
import { writeTest } from '../inspector/session/write-test';
import { countChanges, entryLabel, entrySummary } from '../inspector/text/entry-text';
import { pathText } from '../inspector/text/preview';
import { Marks } from '../inspector/tree/marks';
import { stubWindow, wire } from './wire';

stubWindow();

const makeOrders = (length) => Array.from({ length }, (_, id) => ({ id, status: 'open', total: id + 0.5 }));

/** Each update is `[update, label]`. */
function record(state, ...updates) {
  const store = new Store<any>(state);
  const line = wire(store, { trace: false });
  for (const [update, label] of updates) store.setState(update, label);
  line.settle();
  const { watched } = line;
  const filter = (query) =>
    new TimelineRows().update([watched], EntryFilter.parse(query)).rows.map(({ entry }) => entry.seq);
  return { log: watched.log!, watched, filter };
}

const entryWith = (label, action?) => ({ seq: 1, time: 0, label, changes: [], details: action && { action } });

test('the summary, the filter and the marks cover the last path of a large entry', () => {
  const orders = makeOrders(30_000);
  const update = { orders: orders.map((order) => ({ ...order, status: 'paid' })), settings: { taxRate: 0.25 } };
  const { log, filter } = record({ orders, settings: { taxRate: 0.2 } }, [update, 'Import']);
  const entry = log.at(1)!;
  expect(entrySummary(entry).text).toBe('30,001 changes in settings.taxRate, orders');
  expect(entryLabel({ ...entry, label: undefined })).toBe('settings.taxRate, orders');
  expect([filter('taxRate'), filter('orders[29999].status'), filter('orders.total')]).toEqual([[1], [1], []]);
  expect(new Marks(entry.changes).get(['orders', { pierce: 29_999 }, 'status'])).toBe('changed');
});

test('a summary counts the places that it has no room for', () => {
  const fields = (n) => Object.fromEntries('a b c d e f g'.split(' ').map((key) => [key, n]));
  expect(entrySummary(record(fields(0), [fields(1), 'Set']).log.at(1)!).text).toBe('7 changes in a, b, c and 4 more');
});

test('the filter matches values and paths inside them, and a minus hides by label and path alone', () => {
  const { filter } = record(
    { total: 1, settings: null, note: '' },
    [{ total: NaN }, 'sum'],
    [{ settings: { taxRate: 1 } }, 'load'],
    [{ note: 'a ticket' }, 'write'],
    [{ total: 2 }, 'tick'],
  );
  expect(['NaN', 'settings.taxRate', 'ticket', '-tick', '"A TICKET" write', 'NaN -sum'].map(filter)).toEqual([
    [1, 4],
    [2],
    [3],
    [0, 1, 2, 3],
    [3],
    [4],
  ]);
});

test('the filter matches the payload of an action, and not the names that every action has', () => {
  const entry = entryWith('user/save', {
    type: 'user/save',
    payload: { city: 'Zürich' },
    meta: { requestStatus: 'ok' },
  });
  const matches = (query) => EntryFilter.parse(query)!.test(entry);
  expect(['zürich', 'city', 'payload.city', 'load', 'status'].map(matches)).toEqual([true, true, true, false, false]);
});

test('a filter that runs out of time goes on where it was, also inside one value', () => {
  const { watched } = record(
    { orders: null },
    [{ orders: makeOrders(5_000) }],
    [{ orders: pierce(0, { total: 4_999.5 }) }],
  );
  const timeline = new TimelineRows();
  const filter = EntryFilter.parse('4999.5');
  let slices = 1;
  while (!timeline.update([watched], filter, -1).isComplete) slices++;
  expect([slices > 5, timeline.rows.map(({ entry }) => entry.seq)]).toEqual([true, [1, 2]]);
});

test('the filter and the search say when a value was too large to read', () => {
  const { log } = record({ text: '' }, [{ text: `${'a'.repeat(1_000_001)}needle` }]);
  const filter = EntryFilter.parse('needle')!;
  const search = new Search(log.head, new TextMatcher('needle'));
  search.advance(10);
  expect([filter.test(log.at(1)!), filter.doubts, search.count, search.partial]).toEqual([false, 1, 0, 1]);
});

test.each([
  ['settings.taxRate', ['settings.taxRate']],
  ['ings.tax', ['settings.taxRate']],
  ['orders[1]', ['orders[1]']],
  ['orders.status', ['orders[0].status', 'orders[1].status']],
  ['orders[*].id', ['orders[0].id', 'orders[1].id']],
  ['flags["a.b"]', ['flags["a.b"]']],
  ['a.b', ['flags["a.b"]']],
  ['byId.x.n', ['byId["x"].n']],
  ['1.5', ['orders[1].total']],
])('the search for %s finds %j', (query, expected) => {
  const state = {
    settings: { taxRate: 1 },
    orders: makeOrders(2),
    flags: { 'a.b': 1 },
    byId: new Map([['x', { n: 1 }]]),
  };
  const search = new Search(state, new TextMatcher(query));
  search.advance(100);
  expect(Array.from({ length: search.count }, (_, index) => pathText(search.pathOf(index)!))).toEqual(expected);
});

const query = (endpointName, originalArgs) => ({
  type: 'api/executeQuery/fulfilled',
  meta: { arg: { endpointName, originalArgs } },
});

test.each([
  [entryWith('tock'), entryWith('tock'), entryWith('stock')],
  [entryWith('Select order 1013'), entryWith('Select order 7'), entryWith('Select order 7 twice')],
  [entryWith('Rename "milk"'), entryWith('Rename "oat, milk"'), entryWith('Rename all')],
  [
    entryWith('open/3f2b8c1e-aaaa-4bbb-8ccc-0123456789ab'),
    entryWith('open/V1StGXR8_Z5jdHi6B-myT'),
    entryWith('open/menu'),
  ],
  [query('getPost', 1), query('getPost', 'x'), query('getUser', 1)].map((action) => entryWith(action.type, action)),
])('hiding entries like $label hides that kind and no other', (picked, alike, other) => {
  const filter = EntryFilter.parse(hidingTerm(picked))!;
  expect([picked, alike, other].map((entry) => filter.test(entry))).toEqual([false, false, true]);
});

test('hiding an unlabelled entry hides those of the same path in any item', () => {
  const { log, filter } = record(
    { orders: makeOrders(3) },
    [{ orders: pierce(0, { total: 9 }) }],
    [{ orders: pierce(2, { total: 9 }) }],
    [{ orders: pierce(2, { status: 'paid' }) }],
  );
  expect(filter(hidingTerm(log.at(1)!))).toEqual([0, 3]);
});

function describeOutline(nodes) {
  return nodes.map((node) => {
    if (node.type === 'change') return pathText(node.change.path);
    const place = pathText(node.pattern.map((step) => (step === ANY ? '*' : step)));
    return node.type === 'group' ? `${place} ${node.count} ${node.verb}` : { [place]: describeOutline(node.children) };
  });
}

test('an overview counts what repeats, and puts an odd path or value first', () => {
  const orders = makeOrders(3_000);
  const next = orders.slice(0, 1_500).map((order) => ({ ...order, status: order.id === 900 ? 'piad' : 'paid' }));
  next[1_200].total = NaN;
  const byName = (n) =>
    Object.fromEntries(makeOrders(100).map(({ id }) => [`u${id}`, { seen: id === 70 ? n && null : id + n }]));
  const changes = diff({ orders, users: byName(0), tax: 1 }, { orders: next, users: byName(1), tax: 2 });
  expect(describeOutline(outlineOf(changes))).toEqual([
    'orders[900].status',
    'orders[1200].total',
    'users.u70.seen',
    'tax',
    'users["*"].seen 99 changed',
    'orders["*"].status 1499 changed',
    'orders["*"] 1500 removed',
  ]);
});

test('an overview holds each change once', () => {
  const listed = (nodes) =>
    nodes.flatMap((node) => node.changes ?? (node.children ? listed(node.children) : node.change));
  const property = fc.property(value, fc.array(edit, { maxLength: 30 }), (start, edits) => {
    const changes = diff(
      start,
      edits.reduce((state, change) => change(state), start),
    );
    const all = listed(outlineOf(changes));
    expect([all.length, new Set(all).size]).toEqual([countChanges(changes), countChanges(changes)]);
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
});

test('a chart keeps the first value and a NaN among thousands of points', () => {
  const updates = Array.from({ length: 2_000 }, (_, step) => [{ n: step === 777 ? NaN : 105 + step }]);
  const { log } = record({ n: 100 }, ...updates);
  const points = chartPoints(log, new ValueHistory(log, 0, ['n']).list());
  expect([points[0].text, points.filter(({ text }) => text === 'NaN').length, points.length < 400]).toEqual([
    '100',
    1,
    true,
  ]);
});

test('a test of small updates holds only the state that they touch, and passes', () => {
  const orders = makeOrders(3_000);
  const { log } = record(
    { orders, settings: { taxRate: 0.2, currency: 'EUR' }, byId: new Map(orders.map((order) => [order.id, order])) },
    ...Array.from({ length: 9 }, (_, step) => [{ orders: pierce(2_900 - step * 300, { status: 'paid' }) }]),
    [(state) => ({ orders: [...state.orders, { id: -1, status: 'new' }] })],
    [{ orders: pierce(5, remove()), byId: pierce(7, { total: 1 }) }],
    [(state) => ({ orders: [state.orders[2_899], ...state.orders.toSpliced(2_899, 1)] })],
    [{ orders: pierce(2_999, { status: 'paid' }), settings: { taxRate: 0.25 } }],
  );
  const source = writeTest('shop', log, 1, 13);
  expect(source.length).toBeLessThan(4_000);
  expect(source).not.toContain('EUR');
  const body = source.replace(/^import.*\n/gm, '').replace('<any>', '');
  const names = { Store, pierce, pierceMany, remove, replace, expect, test: (_, run) => run() };
  const run = (code) => compileFunction(code, Object.keys(names))(...Object.values(names));
  run(body);
  expect(() => run(body.replace('taxRate: 0.25', 'taxRate: 0.3'))).toThrow('deeply equal');
});

test('the touched part of any state takes its changes', () => {
  const property = fc.property(value, fc.array(edit, { maxLength: 6 }), (start, edits) => {
    const states = edits.reduce((all, change) => [...all, change(all.at(-1))], [start]);
    const entries = states.slice(1).map((state, index) => diff(states[index], state));
    const { state, steps } = touchedPart(start, entries, []);
    expect(() => steps.reduce(applyWithMoves, state)).not.toThrow();
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

test('a batch of actions is named by, and found by, the types in it', () => {
  const action = batchActions([{ type: 'cart/add' }, { type: 'cart/add' }, { type: 'cart/sum' }]);
  const entry = entryWith(action.type, action);
  expect(entryLabel(entry)).toBe('cart/add, cart/sum BATCHING_REDUCER.BATCH');
  expect(['cart/add', 'cart/drop'].map((term) => EntryFilter.parse(term)!.test(entry))).toEqual([true, false]);
});
