import fc from 'fast-check';
import { pierce, remove, Store } from 'mcrel/vanilla';
import { describe, expect, test } from 'vitest';
import { answerDiff } from '../inspector/answers/diff';
import { findPath } from '../inspector/answers/find-path';
import { answerHistory } from '../inspector/answers/history';
import { answerLog } from '../inspector/answers/log';
import { KnownSecrets } from '../core/masking/known-secrets';
import { Masker } from '../core/masking/masker';
import { answerSearch } from '../inspector/answers/search';
import { answerState } from '../inspector/answers/state';
import { toJson } from '../inspector/answers/to-json';
import { answerWhy } from '../inspector/answers/why';
import { Mirror } from '../inspector/link/mirror';
import { readSession } from '../inspector/session/read-file';
import { writeSession } from '../inspector/session/write-file';
import { pathText } from '../inspector/text/preview';
import { sampleLine } from './sample';
import { stubWindow, wire } from './wire';

stubWindow();

const SMALL = { room: 1_000, limit: 7, offset: 0 };
const ALL = { room: Infinity, limit: Infinity, offset: 0 };
const go = () => Promise.resolve();

function record(state, ...updates) {
  const store = new Store<any>(state);
  const line = wire(store);
  line.reconnect();
  for (const update of updates) store.setState(update);
  line.settle();
  return line.watched;
}

test('the pages of each answer hold every item once', () => {
  const rows = Array.from({ length: 40 }, (_, id) => ({ id, text: `row ${'x'.repeat(id * 9)}`, n: 0 }));
  const store = record({ rows, long: 'a\n😀'.repeat(900) }, ...rows.map(({ id }) => ({ rows: pierce(id, { n: 7 }) })));
  const asks = [
    ['entries', (bounds) => answerLog(store, undefined, bounds)],
    ['changes', (bounds) => answerDiff(store, 40, 0, bounds)],
    ['changes', (bounds) => answerHistory(store, 'rows', undefined, bounds)],
    ['matches', (bounds) => answerSearch(store, 'rows.n', undefined, bounds)],
    ['entries', (bounds) => answerSearch(store, 'rows.n', undefined, bounds)],
  ] as const;
  function pages(ask) {
    const all = [ask(SMALL)];
    while (all.at(-1).more) all.push(ask({ ...SMALL, offset: all.at(-1).more.offset }));
    expect(all.length).toBeGreaterThan(2);
    for (const { lines } of all) expect(lines.join('\n').length).toBeLessThan(1.5 * SMALL.room);
    return all.map(({ data }) => data);
  }
  const sorted = (items) => items.map(({ entry, path }) => `${entry} ${path}`).sort();
  for (const [field, ask] of asks)
    expect(sorted(pages(ask).flatMap((data) => data[field]))).toEqual(sorted(ask(ALL).data[field]));
  expect(pages((bounds) => answerState(store, 'rows', 0, bounds)).flatMap(({ items }) => items)).toHaveLength(40);
  expect(
    pages((bounds) => answerState(store, 'long', 0, bounds))
      .map(({ part }) => part)
      .join(''),
  ).toBe('a\n😀'.repeat(900));
});

test('every kind of value and change has an answer, as text and as JSON', async () => {
  const store = sampleLine().line.watched;
  const { first, last } = store.log;
  for (let seq = first; seq <= last; seq++) {
    for (const bounds of [SMALL, ALL]) {
      const answers = [
        answerState(store, '', seq, bounds),
        answerDiff(store, seq, undefined, bounds),
        await answerWhy(store, [store], seq, bounds),
      ];
      for (const { lines, data } of answers)
        expect([lines.length > 0, JSON.parse(JSON.stringify(data)).store]).toEqual([true, 'sample']);
    }
  }
});

test('JSON is whole where it fits, and bounded where it does not', () => {
  const property = fc.property(fc.jsonValue({ size: 'large' }), (value) => {
    fc.pre(!/"\$"|"__proto__"/.test(JSON.stringify(value)));
    const plain = JSON.parse(JSON.stringify(value));
    expect(toJson(plain, 1e9)).toEqual(plain);
    expect(JSON.stringify(toJson(plain, 300)).length).toBeLessThan(4_000);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  const cycle: any = { $: 1 };
  cycle.self = cycle;
  expect(toJson(cycle, Infinity)).toEqual({ $: 'Object', value: { $: 1, self: { $: 'circular' } } });
});

describe('a path', () => {
  const state = {
    'a.b': { '': 1 },
    rows: [
      { id: 'x y', n: 2 },
      { id: 7, n: 3 },
    ],
    map: new Map<unknown, number>([
      [1, 4],
      ['1', 5],
    ]),
    byId: { 3: 6 },
  };

  test.each([
    ['["a.b"][""]', 1],
    ["rows[id='x y'].n", 2],
    ['rows[id: 7].n', 3],
    ['rows.1.n', 3],
    ['map[1]', 4],
    ['map["1"]', 5],
    ['byId[3]', 6],
  ])('%s is read, and so is its written form', (text, value) => {
    const found = findPath(state, text);
    expect([found.value, findPath(state, pathText(found.path)).value]).toEqual([value, value]);
  });

  test('that leads nowhere says what is there', () => {
    expect(findPath(state, 'rows[5].n').problem).toBe('rows has no item 5: its length is 2.');
    expect(findPath(state, 'rows[id=8]').problem).toBe('rows has no item whose id is 8.');
    expect(findPath(state, 'constructor').problem).toContain('It has "a.b", "rows"');
    expect(() => findPath(state, 'rows[0')).toThrow('from character 5');
  });

  test('has a history although its item has been removed', () => {
    const store = record({ rows: state.rows }, { rows: pierce(1, { n: 4 }) }, { rows: pierce(1, remove()) });
    expect(answerHistory(store, 'rows[id=7].n', undefined, ALL).data.changes).toMatchObject([
      { entry: 1, value: 4 },
      { entry: 2, value: { $: 'absent' } },
    ]);
  });
});

test('a diff lists the other changes before the moves of a sort', () => {
  const rows = Array.from({ length: 50 }, (_, id) => ({ id }));
  const store = record({ rows, total: 1 }, { rows: rows.toReversed(), total: 2 });
  expect(answerDiff(store, 1, undefined, SMALL).lines.slice(1, 3)).toEqual([
    '~ total: 1 → 2',
    expect.stringContaining('moved from'),
  ]);
});

test('a masked history holds no secret, wherever and whenever it was copied', async () => {
  const live = record(
    { form: { password: '' }, auth: null, maxTokens: 4096, hasToken: true, log: [], draft: 's3cr3t-value' },
    {
      form: { password: 'hunter' },
      seen: new Set(['s3cr3t-value']),
      byToken: null,
      tokenStatus: 'pending',
      order: 'pending',
    },
    { log: ['sent s3cr3t-value to the server'], users: { 's3cr3t-value': { n: 1 } } },
    {
      auth: { accessToken: 's3cr3t-value', apiKeys: new Set(['k-123456']), pin: 8642 },
      users: { 's3cr3t-value': { n: 2 } },
    },
    {
      auth: { apiKeys: new Set(['k-123456', 'k-234567']), headers: new Map([['Authorization', 'Basic abcdefgh']]) },
      seen: new Set(),
    },
    { link: new URL('https://example.test/?page=2&access_token=zyxwvu'), body: '{"password":"one horse","cvv":73737}' },
    { raw: 'Cookie: sid=crumbs', pairs: [['X-Api-Key', 'paired']], db: 'postgres://me:dbpass@localhost/x' },
    {
      inputs: [
        { name: 'password', value: 'beside' },
        { name: 'city', value: 'Oslo' },
      ],
    },
  );
  const [file, secrets] = [await writeSession(live, go), new KnownSecrets()];
  const first = new Masker(secrets);
  await readSession(file, 'file', go, () => new Mirror(first.sieve));
  const second = new Masker(secrets);
  const { store } = await readSession(file, 'file', go, () => new Mirror(second.sieve));
  expect([first.isStale, second.isStale]).toEqual([true, false]);
  const everything = (source) =>
    [0, 1, 2, 3, 4, 5, 6, 7]
      .flatMap((seq) => [answerState(source, '', seq, ALL), answerDiff(source, seq, undefined, ALL)])
      .flatMap(({ lines }) => lines)
      .join('\n');
  for (const secret of 'hunter s3cr3t k-123456 k-234567 8642 abcdefgh zyxwvu horse 73737 crumbs paired dbpass beside'.split(
    ' ',
  )) {
    expect(everything(live)).toContain(secret);
    expect(everything(store)).not.toContain(secret);
    expect(answerSearch(store, secret, undefined, ALL).data).toMatchObject({ totalMatches: 0, totalEntries: 0 });
  }
  expect(everything(store)).toMatch(/maxTokens: 4096,\s+hasToken: true[^]*order: "pending"[^]*page=2[^]*Oslo/);
});
