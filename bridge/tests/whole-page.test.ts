// @vitest-environment happy-dom
import { Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { connectDevtools } from '../app/connect-devtools';
import { KnownSecrets } from '../core/masking/known-secrets';
import { Masker } from '../core/masking/masker';
import { Mirror } from '../inspector/link/mirror';
import { MAX_FILE_BYTES } from '../inspector/session/format';
import { readSession } from '../inspector/session/read-file';
import { savePage } from '../inspector/session/write-file';
import { describeHistory, noPause } from '../inspector/testing/history';
import { runQuery } from '../node/sources/queries';
import { watchPage } from './page';

const TOKEN = 'tk-31337-x';

let live;
let clean: string;

beforeEach(async () => {
  vi.useFakeTimers();
  const page = watchPage();
  const [auth, cart] = [new Store({ token: '' }), new Store({ items: [] as string[] })];
  const disconnects = [connectDevtools(auth, { name: 'auth' }), connectDevtools(cart, { name: 'cart' })];
  await page.settle();
  await page.request(`/cart/${TOKEN}`, `{"for":"${TOKEN}"}`)(['lämp', TOKEN], (items) =>
    cart.setState({ items }, 'load'),
  );
  console.debug('loaded');
  const { time } = (await page.settle(), page.hub.stores[1].log!.at(1)!);
  page.events.addError(new TypeError(`No price for ${TOKEN}`), {
    source: 'boundary',
    component: 'Price',
    boundary: 'Guard',
    changes: [{ entry: { store: 'cart', seq: 1, time }, path: 'items' }],
  });
  auth.setState({ token: TOKEN }, 'sign in');
  await page.settle();
  const crash = { store: 'Page', seq: 4, time: page.hub.layers[0].log!.at(4)!.time };
  const commit = { id: 1, entries: 1, isTimed: false, isGuess: false, components: [], more: 0 };
  page.hub.stores[1].notes.add({ kind: 'renders', first: 1, last: 1, ...commit, crash });
  live = [...page.hub.layers, ...page.hub.stores];
  clean = await (await savePage(live, noPause)).file.text();
  page.events.setWatched(false);
  for (const disconnect of disconnects) disconnect();
});
afterEach(() => void vi.useRealTimers());

const open = (text, sieve?) => readSession(new Blob([text]), 'page.json', noPause, () => new Mirror(sieve));
const describeAll = (stores) =>
  stores.map((store) => [store.status.name, store.status.layer, describeHistory(store), store.notes.list]);

function edited(change) {
  const file = JSON.parse(clean);
  change(file);
  return JSON.stringify(file);
}

describe('a file of format 2', () => {
  test('keeps the stores, the layers and their notes', async () => {
    const { store, stores } = await open(clean);
    expect([store.status.name, describeAll(stores)]).toEqual(['auth', describeAll(live)]);
    expect(stores[0].notes.all('page').map(({ event }) => event.type)).toEqual([
      'navigation',
      'request',
      'console',
      'error',
    ]);
  });

  test("passes over a later release's layer, kind of note and type of event", async () => {
    const names = (await open(edited(({ stores }) => stores.push({ layer: 'sound', frames: [] })))).stores;
    expect(names.map(({ status }) => status.name)).toEqual(['Page', 'auth', 'cart']);
    expect((await open(clean.replaceAll('"reply"', '"hunch"'))).stores[2].notes.all('reply')).toEqual([]);
    expect((await open(clean.replace('"navigation"', '"resize"'))).stores[0].notes.all('page')).toHaveLength(3);
  });

  test.each([
    ['is cut short', () => clean.slice(0, clean.length / 2)],
    ['damaged at stores.', () => edited((file) => delete file.stores)],
    ['damaged at stores.1.records', () => edited(({ stores }) => (stores[1].records = 5))],
    ['it has no entries', () => edited(({ stores }) => (stores[1].records = []))],
    ['ends in the middle of a value', () => edited(({ stores }) => stores[2].records[1].pop())],
    ['holds no store', () => edited((file) => (file.stores = []))],
    ['limit of 10,000 stores', () => edited((file) => (file.stores = Array(10_001).fill({})))],
    ['a note has no valid event.state', () => clean.replace('"done"', '"finished"')],
    ['a note has no valid event.status', () => clean.replace(',200,', ',"200",')],
  ])('is refused with the cause: %s', async (cause, make) => {
    await expect(open(make())).rejects.toThrow(cause);
    await expect(open(make(), new Masker(new KnownSecrets()).sieve)).rejects.toThrow(cause);
  });

  test('is not written past the limit', async () => {
    const size = vi.spyOn(Blob.prototype, 'size', 'get').mockReturnValue(MAX_FILE_BYTES + 1);
    await expect(savePage(live, noPause)).rejects.toThrow('a file may take 256 MB');
    size.mockRestore();
  });
});

async function ask(query, { name, isPage = true, sieve, limit = 50 }: any = {}) {
  const { stores } = await open(clean, sieve);
  const source = {
    hasStates: true,
    listStores: async (withLayers) => stores.filter(({ status }) => withLayers || !status.layer),
    catchUp: noPause,
    close() {},
  };
  const answer = await runQuery(source, { name, option: '--store', isPage }, query, { limit, room: 9_000, offset: 0 });
  return { ...answer, text: answer.lines.join('\n').replace(/ {2}\d\d:\d\d:\d\d\.\d+/g, '') };
}

describe('the whole page', () => {
  test('is listed in the order of time, with console output on request', async () => {
    const { text, data, more } = await ask({ name: 'log' }, { limit: 4 });
    expect(text.split('\n')).toEqual([
      'Whole page: 7 entries',
      expect.stringContaining('1 line of console output'),
      expect.stringMatching(/^Page #2 {2}POST \S*\/cart\/\S+ {2}200 \d+ ms$/),
      'cart #1  load  2 changes in items',
      `Page #4  TypeError: No price for ${TOKEN}  caught by a boundary, in Price`,
      `auth #1  sign in  token "" → "${TOKEN}"`,
    ]);
    expect([data.entries![0], more]).toMatchObject([
      { store: 'Page', layer: 'events', entry: 2, event: { type: 'request', status: 200 } },
      { offset: 4 },
    ]);
    expect((await ask({ name: 'log', console: true })).text).toContain('Page #3  loaded  console.debug');
  });

  test('is searched in its bodies', async () => {
    expect((await ask({ name: 'log', filter: 'lämp' })).text).toMatch(/2 matching entries\nPage #2.*\ncart #1/);
    expect((await ask({ name: 'search', text: 'lämp' }, { name: 'Page' })).data).toMatchObject({ totalEntries: 1 });
  });

  test("gives a request's bodies, an error's facts, and the row of a cause", async () => {
    const why = async (name, entry, isPage = true) => (await ask({ name: 'why', entry }, { name, isPage })).text;
    expect(await why('Page', 2)).toContain(`Request body:\n  {"for":"${TOKEN}"}\nResponse body:\n  ["lämp",`);
    expect(await why('Page', 4)).toMatch(/Price\nBoundary: Guard\n.*\n {2}items, by cart #1\nStack:\n.*whole-page/);
    expect(await why('cart', 1)).toMatch(/reply.*\(Page #2\)/);
    expect(await why('cart', 1)).toContain('Its render crashed in Price (Page #4): TypeError: No price');
    expect(await why('cart', 1, false)).toContain('Its render crashed in Price: TypeError: No price');
    expect(await why('cart', 1, false)).not.toContain('Page');
    await expect(why('Page', 2, false)).rejects.toThrow('one of "auth", "cart".');
    await expect(ask({ name: 'diff', entry: 2 }, { name: 'Page' })).rejects.toThrow('no state. Use log, search or why');
  });

  test("hides a store's secret in the layers, from answers and from searches", async () => {
    const secrets = new KnownSecrets();
    await open(clean, new Masker(secrets).sieve);
    const { sieve } = new Masker(secrets);
    const { stores } = await open(clean, sieve);
    expect(JSON.stringify(describeAll(stores))).not.toContain(TOKEN);
    expect((await ask({ name: 'log', filter: '31337' }, { sieve })).data).toMatchObject({ total: 0 });
  });

  test("hides what was typed into a field with a secret's name", () => {
    const step = (name) => ({ kind: 'page', event: { type: 'step', action: 'type', name, value: 'abc' } });
    const notes = [step('API key'), step('City')];
    new Masker(new KnownSecrets()).sieve({ entries: [], notes });
    expect(notes.map(({ event }) => event.value)).toEqual(['(redacted)', 'abc']);
  });
});
