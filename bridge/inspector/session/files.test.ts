import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import jsan from 'jsan';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { corruption, describePrototypes } from '../../core/testing/corruption';
import { SEED } from '../../core/testing/values';
import { describeHistory, noPause, released } from '../testing/history';
import { toFileName } from './file-name';
import { MAX_FILE_BYTES, SessionFileError } from './format';
import { pathText, preview } from '../text/preview';
import { readSession } from './read-file';
import { writeSession } from './write-file';

const reduxExport = (name) => readFileSync(join(import.meta.dirname, '../testing/redux-exports', name), 'utf8');
const open = (content, pause = noPause) => readSession(new Blob([content]), 'file.json', pause);
const sortKeys = (_, item) =>
  item?.constructor === Object ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => a.localeCompare(b))) : item;

let watched;
let clean: string;

beforeAll(async () => {
  ({ store: watched } = await open(released('session-v1.json')));
  clean = await (await writeSession(watched, noPause)).text();
});

test.each([
  ['as written', (text) => text],
  ['with a byte-order mark', (text) => `\uFEFF${text}`],
  ['as UTF-16 LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['as UTF-16 BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['as UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
  ['re-indented, with CRLF', (text) => JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n')],
  ['with its keys sorted', (text) => JSON.stringify(JSON.parse(text), sortKeys)],
  ['gzipped', (text) => gzipSync(text)],
  ['as gzipped UTF-16', (text) => gzipSync(Buffer.from(`\uFEFF${text}`, 'utf16le'))],
])('a session saved %s gives the same history', async (_, save) => {
  expect(describeHistory((await open(save(clean))).store)).toEqual(describeHistory(watched));
});

test.each([
  ['is cut short', () => clean.slice(0, -20)],
  ['is cut short', () => Buffer.from(clean).subarray(0, Buffer.from(clean).indexOf('日') + 1)],
  ['gzipped, but cut short', () => gzipSync(clean).subarray(0, 100)],
  ['is empty', () => ' '],
  ['is not JSON', () => '<html>'],
  ['neither a Mcrel session nor', () => '{ "name": "a-package" }'],
  ['format version 3', () => clean.replace('"version":1', '"version":3')],
  ['not UTF-8', () => Buffer.from(clean, 'latin1')],
  ['damaged at records', () => JSON.stringify({ ...JSON.parse(clean), records: 5 })],
  ['entry #1 is missing', () => clean.replace(/,1,(\d{13})/, ',9,$1')],
])('a bad file is refused with its cause: %s', async (cause, make) => {
  await expect(open(make())).rejects.toThrow(cause);
});

test('a file past the limit is refused unread', async () => {
  await expect(readSession({ size: MAX_FILE_BYTES + 1 } as Blob, '', noPause)).rejects.toThrow(
    'larger than the limit of 256 MB',
  );
});

test('cancelling stops an import and an export', async () => {
  const cancel = () => Promise.reject(AbortSignal.abort().reason);
  await expect(open(clean, cancel)).rejects.toMatchObject({ name: 'AbortError' });
  await expect(writeSession(watched, cancel)).rejects.toMatchObject({ name: 'AbortError' });
});

describe('a Redux DevTools export', () => {
  test('with states keeps its jsan types and references, and shows only what changed', async () => {
    const { log } = (await open(reduxExport('states.json'))).store;
    const state: any = log!.head;
    expect(state).toMatchObject({
      opened: new Date(1000),
      loans: new Map([[3, { days: 2 }]]),
      floors: new Set([1, 2]),
      rating: NaN,
    });
    expect(state.till).toBe(state.desk);
    expect(log!.at(1)).toMatchObject({ label: 'shelf/stock', time: 2000, details: { action: { title: 'Æsop' } } });
    expect(log!.at(1)!.changes.map(({ path }) => pathText(path))).toEqual(['books[0]', 'loans[3].days', 'floors[2]']);
  });

  test('with actions only lists them, and says why there are no states', async () => {
    const { store, replay } = await open(reduxExport('actions.json'));
    expect(describeHistory(store).map(({ label }) => label)).toEqual(['@@INIT', 'stock/receive', 'stock/receive']);
    expect([store.status.notices[0], replay!.actions.length]).toEqual([
      expect.stringContaining('holds only actions'),
      2,
    ]);
  });
});

test('any corrupted file opens or is refused by name, and changes no prototype', async () => {
  const prototypes = describePrototypes();
  const outcomes = new Set();
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const pieces = (text) => text.split(/("(?:[^"\\]|\\.)*"|\d+)/);
  const property = fc.asyncProperty(fc.nat(3), fc.nat(1), corruption, async (which, record, corrupt) => {
    const session = JSON.parse(clean);
    session.records[record] = corrupt(session.records[record]);
    const text = [clean, reduxExport('states.json'), reduxExport('actions.json')][which];
    const content = text
      ? corrupt(pieces(text))
          .map((piece) => (pieces(text).includes(piece) ? piece : JSON.stringify(piece)))
          .join('')
      : JSON.stringify(session);
    const outcome = await open(content).then(
      ({ store }) => describeHistory(store).length > 0,
      (error) => (error instanceof SessionFileError ? 'refused' : error),
    );
    outcomes.add(outcome);
  });
  await fc.assert(property, { seed: SEED, numRuns: 1_500 });
  warn.mockRestore();
  expect([outcomes, describePrototypes()]).toEqual([new Set([true, 'refused']), prototypes]);
}, 30_000);

test("a Redux DevTools export's type wrappers open as the values that they stand for", async () => {
  const typed = (type, data) => ({ data, __serializedType__: type });
  const stateWith = (done, price) =>
    typed('ImmutableMap', {
      todos: typed('ImmutableList', [typed('ImmutableRecord', { id: 1, done })]),
      tags: typed('ImmutableSet', ['a']),
      price: typed('Decimal', price),
    });
  const lifted = {
    actionsById: { 0: { action: { type: '@@INIT' } }, 1: { action: { type: 'finish' } } },
    stagedActionIds: [0, 1],
    computedStates: [{ state: stateWith(false, '1.5') }, { state: stateWith(true, '1.5') }],
  };
  const { store } = await readSession(new Blob([JSON.stringify(lifted)]), 'export.json', noPause);
  expect(store.log!.at(1)!.changes.map(({ path }) => pathText(path))).toEqual(['todos[0].done']);
  expect(preview(store.log!.head, 200, 3)).toBe(
    'Immutable.Map {todos: Immutable.List [Immutable.Record {id: 1, done: true}], tags: Set(1) {"a"}, price: Decimal 1.5}',
  );
});

test('a bare array of actions opens, and can be replayed', async () => {
  const actions = [{ type: 'add', payload: 1 }, { type: 'clear' }];
  const { store, replay } = await readSession(new Blob([JSON.stringify(actions)]), 'actions.json', noPause);
  expect([store.log!.at(2)!.label, replay!.actions]).toEqual(['clear', actions]);
});

describe('a Redux DevTools export with gaps', () => {
  const lifted = (states, actions = states.length) => ({
    actionsById: Object.fromEntries(Array.from({ length: actions }, (_, id) => [id, { action: { type: `a${id}` } }])),
    stagedActionIds: [...Array(actions).keys()],
    computedStates: states.map((state) => ({ state })),
  });

  test.each([
    '$.computedStates[0].state.gone',
    '$.computedStates[7].state.home',
    '$.gone.computedStates[0].state.home',
    '$.computedStates[0].state.work',
    '$.computedStates[0].state.constructor',
    '$ home',
    'x1',
    'nonsense',
  ])('names the tag %s, and marks its place', async ($jsan) => {
    const { store } = await open(JSON.stringify(lifted([{ home: { n: 1 }, work: { $jsan } }])));
    expect(store.status.notices).toEqual([
      `The file lacks 1 value: its $jsan tag, "${$jsan}", stands for nothing in it.`,
    ]);
    expect(preview(store.log!.head, 200, 3)).toBe('{home: {n: 1}, work: (missing from this file)}');
  });

  test('says how many actions have no state', async () => {
    const { store } = await open(JSON.stringify(lifted([0, 1], 4)));
    expect(store.status.notices).toEqual(['The file has no states after #1, so the timeline lacks 2 actions.']);
  });

  test('is not offered to an app when an action lacks a value', async () => {
    const payload = JSON.stringify([{ type: 'add', payload: { $jsan: '$[5].payload' } }]);
    const { store, replay } = await open(JSON.stringify({ payload }));
    expect([replay!.isWhole, store.status.notices.join(' ')]).toEqual([
      false,
      expect.stringMatching(/cannot be run.*lacks 1 value/),
    ]);
  });

  test('is not suspected of any where jsan wrote it whole', async () => {
    const [home, inner] = [{ n: 1 }, { n: 2 }];
    const state = {
      'a "b"': home,
      again: home,
      byId: new Map([
        [1, home],
        [2, inner],
        [3, inner],
      ]),
      all: new Set([home]),
      own: { $jsan: 'u' },
    };
    const { store } = await open(jsan.stringify(lifted([state]), undefined, undefined, true));
    expect([store.status.notices, store.log!.head]).toEqual([[], state]);
  });
});

test.each([
  ['@shop/cart', 'shop-cart'],
  ['☄️', 'store'],
  ['Einkäufe (2)', 'Einkäufe-2'],
])('a store named %s is saved as %s', (name, stem) => {
  expect(toFileName(name)).toBe(stem);
});
