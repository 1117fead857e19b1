// @vitest-environment happy-dom
import fc from 'fast-check';
import { pierce, replace, Store } from 'mcrel/vanilla';
import { beforeEach, expect, test, vi } from 'vitest';
import { runCommand } from '../app/commands/run-command';
import { resetPage, quiet } from '../app/testing/travel';
import { edit, ordered, SEED, value } from '../core/testing/values';
import { wire } from './wire';

beforeEach(() => void vi.useFakeTimers());

const action = fc.oneof(
  { weight: 5, arbitrary: fc.record({ do: fc.constant('update'), edit }) },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('pierce'), index: fc.nat(2), value }) },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('jump'), at: fc.nat(50) }) },
  { weight: 5, arbitrary: fc.record({ do: fc.constantFrom('step', 'step', 'step', 'reconnect', 'pause') }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constantFrom('clear', 'bulk') }) },
);

test('the mirror equals the page at every kept entry, through updates, jumps, evictions and disconnects', async () => {
  const property = fc.asyncProperty(
    value,
    fc.integer({ min: 1, max: 12 }),
    fc.array(action, { maxLength: 50, size: 'max' }),
    async (data, maxEntries, actions) => {
      const store = new Store<any>({ data, cells: [0, 0, 0], bulk: [] });
      const line = wire(store, { maxEntries });
      const { router } = line.connection;
      // What the app really held, noted apart from any history.
      const held = new Map([[0, store.getState()]]);
      for (const next of actions as any[]) {
        const before = router.log.last;
        if (next.do === 'update') store.setState((state) => ({ data: replace(next.edit(state.data)) }));
        else if (next.do === 'pierce') store.setState({ cells: pierce(next.index, replace(next.value)) });
        else if (next.do === 'bulk')
          store.setState({ bulk: ['a', 'b', 'c'].map((letter) => letter.repeat(120_000 + before)) });
        else if (next.do === 'pause') router.present.setPaused(!router.present.paused);
        else if (next.do === 'clear') await runCommand(line.connection, { name: 'clear' });
        else if (next.do === 'jump') {
          router.present.setPaused(false);
          const seq = router.listing.oldest + (next.at % (router.log.last - router.listing.oldest + 1));
          await runCommand(line.connection, { name: 'jump', seq });
          if (held.has(seq)) expect(ordered(store.getState())).toStrictEqual(ordered(held.get(seq)));
          continue;
        } else line[next.do]();
        if (router.log.last > before && !router.present.paused && !router.isAway())
          held.set(router.log.last, store.getState());
      }
      await resetPage();
      line.settle();
      const mirror = line.watched.log!;
      expect([mirror.first, mirror.last, line.watched.problem]).toEqual([
        router.listing.oldest,
        router.log.last,
        undefined,
      ]);
      expect(mirror.size).toBeLessThanOrEqual(maxEntries);
      expect(line.watched.droppedCount).toBe(router.listing.oldest - router.listing.start);
      for (let seq = mirror.first; seq <= mirror.last; seq++) {
        expect(ordered(mirror.stateAt(seq))).toStrictEqual(ordered(held.get(seq) ?? router.log.stateAt(seq)));
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 200 });
}, 30_000);

test('with no panel listening, a store only announces itself', () => {
  const store = new Store({ n: 0 });
  const { posted } = wire(store);
  store.setState({ n: 1 });
  vi.runAllTimers();
  expect(posted.map((json) => JSON.parse(json).type)).toEqual(['status']);
});

test('a one-field update and an append each post under 1 kB, and a snapshot comes in slices', () => {
  const store = new Store({ rows: Array.from({ length: 50_000 }, (_, id) => ({ id, done: false })) });
  const line = wire(store);
  while (!line.hub.stores[0]?.progress) line.step();
  store.setState({ rows: pierce(0, { done: true }) }, 'meanwhile');
  line.settle();
  expect(line.watched.log!.at(1)!.label).toBe('meanwhile');
  const sizes: number[] = [];
  for (const update of [
    { rows: pierce(6, { done: true }) },
    { rows: pierce(7, { done: true }) },
    ({ rows }) => ({ rows: [...rows, { id: -1, done: true }] }),
  ]) {
    line.posted.length = 0;
    store.setState(update as any);
    line.settle();
    sizes.push(line.posted.join('').length);
  }
  // The first update from a line also carries its call site.
  expect(Math.max(...sizes.slice(1))).toBeLessThan(1_000);
  expect(line.watched.log!.at(4)!.details!.stack).toContain('hub.test.ts');
  expect(line.watched.log!.head).toEqual(store.getState());
});

test('a change below a truncated branch shows at the truncation', () => {
  const nest = (bottom) => Array.from({ length: 1_100 }).reduce((below) => ({ below }), bottom);
  const store = new Store<any>(nest({ n: 1 }));
  const line = wire(store);
  line.settle();
  store.setState(nest({ n: 2 }));
  line.settle();
  expect(line.watched.log!.at(1)!.changes[0].value).toMatchObject({ kind: 'truncated' });
});

test.each([
  [2, 'Update the Mcrel extension'],
  [0, 'Update the mcrel package'],
])('a page of protocol version %i says what to update', (version, advice) => {
  const line = wire(new Store({}));
  line.inject(JSON.stringify({ version, type: 'status' }), 'other');
  expect(line.hub.mismatch).toContain(advice);
});

test("a frame cannot speak for another frame's store", () => {
  const store = new Store({ n: 0 });
  const line = wire(store);
  line.settle();
  const chunk = JSON.parse(line.posted.findLast((json) => json.includes('"chunk"'))!);
  line.inject(JSON.stringify({ ...chunk, index: chunk.index + 1, oldest: 99 }), 'intruder');
  line.inject(JSON.stringify({ version: 1, type: 'bye', store: chunk.store }), 'intruder');
  store.setState({ n: 1 });
  line.settle();
  expect([line.watched.presence, line.watched.log!.size]).toEqual(['live', 2]);
});

test("an older panel's hold blocks nothing, as a jump needs none", async () => {
  const store = new Store({ n: 0 });
  const line = wire(store);
  line.settle();
  await line.request({ name: 'toggle', toggle: 'held', on: true });
  expect(store.setState({ n: 1 }).n).toBe(1);
});

test('a huge BigInt and huge sparse arrays are truncated, and the panel goes on', () => {
  const sparse = () => Object.assign([], { length: 9e6 });
  const line = wire(new Store({ n: 10n ** 100_001n, a: sparse(), b: sparse(), c: sparse() }));
  line.settle();
  const { n, a, c } = line.watched.log!.head as any;
  expect([n.kind, a.length, c.kind]).toEqual(['truncated', 9e6, 'truncated']);
});

test('a store that leaves while it fetches a source map is not listed again by its late answer', async () => {
  const response = Promise.resolve(new Response('run()'));
  const fetch = vi.spyOn(globalThis, 'fetch').mockReturnValueOnce(response);
  const line = wire(new Store({ n: 0 }));
  line.settle();
  const answer = line.watched.request({ name: 'source', url: 'http://localhost/cart.js' });
  answer.catch(() => {});
  line.settle();
  expect(fetch).toHaveBeenCalledOnce();
  line.connection.withdraw();
  await vi.waitFor(async () => expect((await response).bodyUsed).toBe(true));
  await quiet();
  line.settle();
  expect(line.hub.stores).toEqual([]);
  await expect(answer).rejects.toThrow('The connection to the page was lost.');
});

test('a store that leaves and comes back is not offered as its own earlier log', () => {
  const store = new Store({ n: 0 });
  const line = wire(store);
  store.setState({ n: 1 });
  line.settle();
  line.connection.withdraw();
  line.connection.announce();
  line.settle();
  expect([line.hub.stores.length, line.hub.earlier]).toEqual([1, []]);
});

test('the panel is told while the shown entry is no longer in the history', async () => {
  const store = new Store({ n: 0 });
  const line = wire(store, { maxEntries: 3 });
  const count = () => store.setState(({ n }) => ({ n: n + 1 }));
  count();
  line.settle();
  await line.request({ name: 'jump', seq: 0 });
  for (let times = 0; times < 5; times++) count();
  line.settle();
  expect(line.watched.status.notices).toEqual([expect.stringContaining('The app shows #0, which newer entries')]);
  await line.request({ name: 'jump', seq: null });
  expect(line.watched.status.notices).toEqual([]);
});
