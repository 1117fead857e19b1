// @vitest-environment happy-dom
// A simulated DOM is not paused, any more than Node is. The tests of a paused page need a browser, and are in e2e/tests.
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { SEED } from '../../core/testing/values';
import { connect } from '../redux-api/connect';
import { CHANGES, open, STORES } from '../testing/stores';
import { resetPage } from '../testing/travel';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(resetPage);
afterEach(() => sessionStorage.clear());

const step = fc.record({
  do: fc.constantFrom('write', 'write', 'write', 'jump', 'jump', 'live'),
  change: fc.constantFrom(...Object.keys(CHANGES)),
  at: fc.nat(3),
  seq: fc.nat(100),
});

describe.each(Object.keys(STORES))('a jump that pauses nothing, on %s', (kind) => {
  // A library that has already written to the past is merged, which merge.test.ts and conflicts.test.ts cover.
  const changes = kind.startsWith('zustand')
    ? step.filter(({ change }) => ['append', 'prepend'].includes(change))
    : step;

  test('gives back what a twin has that never travelled', async () => {
    let writesInThePast = 0;
    const property = fc.asyncProperty(fc.array(changes, { maxLength: 25, size: 'max' }), async (steps) => {
      const rows = [0, 1, 2, 3].map((at) => ({ id: `first ${at}`, text: '' }));
      let twin: any = { page: 'home', ticks: 0, rows, byKey: new Map() };
      const store = open(kind, twin);
      const { travel, log } = store;
      for (const [index, next] of [...steps, { do: 'live' } as any].entries()) {
        const shown = store.read();
        if (next.do === 'write') {
          const change = CHANGES[next.change](next.at, `step ${index}`);
          store.write(change, next.change);
          twin = change(twin);
          expect(store.read()).toEqual(travel.stay ? shown : twin);
          if (travel.stay) writesInThePast++;
        } else {
          const seq = next.do === 'live' ? null : next.seq % log.size;
          await store.jump(seq);
          expect(store.read()).toEqual(seq === null ? twin : log.stateAt(seq));
        }
        expect([log.head, travel.ledger.conflicts.size]).toEqual([twin, 0]);
      }
    });
    await fc.assert(property.afterEach(resetPage), { seed: SEED, numRuns: 200 });
    expect(writesInThePast).toBeGreaterThan(100);
  });

  test('leaves untouched branches their identity', async () => {
    const store = open(kind, { n: 0, user: { name: 'a' }, settled: { m: 0 } });
    store.set({ settled: { m: 1 } });
    for (const n of [1, 2, 3]) store.set({ n });
    const { user, settled } = store.read();
    for (const seq of [3, 1, 2, null]) {
      await store.jump(seq);
      expect([store.read().user === user, store.read().settled === settled]).toEqual([true, true]);
    }
  });

  test('becomes the present with Continue from here, which can be undone', async () => {
    const store = open(kind, { n: 0 });
    store.set({ n: 1 });
    store.set({ n: 2 });
    await store.jump(1);
    await store.run({ name: 'continue', seq: null });
    expect([store.labels().at(-1), store.log.head, store.travel.left!.seq]).toEqual(['Continued from #1', { n: 1 }, 2]);
    // As a panel of release 2.1 asks for it.
    await store.run({ name: 'continue', seq: 2 });
    expect([store.read(), store.travel.left]).toEqual([{ n: 2 }, undefined]);
  });

  test('shows the last entry when recording has been paused since', async () => {
    const store = open(kind, { n: 0 });
    store.set({ n: 1 });
    await store.run({ name: 'toggle', toggle: 'paused', on: true });
    store.set({ n: 2 });
    await store.jump(1);
    expect(store.read()).toEqual({ n: 1 });
  });

  test('drops what a subscriber answers at once, and lists it', async () => {
    const store = open(kind, { n: 0, double: 0, answers: 0 });
    store.listen(() => {
      const { n, double, answers } = store.read();
      if (double !== 2 * n || (n === 0 && answers === 0)) store.set({ double: 2 * n, answers: answers + 1 }, 'derive');
    });
    store.set({ n: 1 });
    const present = store.read();
    await store.jump(0);
    expect([store.read().answers, (await store.run({ name: 'writes' })).echoes]).toMatchObject([
      1,
      [{ paths: ['answers'] }],
    ]);
    await store.jump(null);
    expect(store.read()).toEqual(present);
  });

  test('lets the user apply a dropped write to the present', async () => {
    const store = open(kind, { n: 0, mail: [] });
    store.set({ n: 1 });
    const stop = store.listen(() => (stop(), store.set({ mail: ['late'] }, 'receive')));
    await store.jump(0);
    const [{ id }] = (await store.listed()).echoes;
    await store.run({ name: 'apply-write', id });
    expect([store.read(), (await store.listed()).echoes]).toEqual([{ n: 1, mail: ['late'] }, []]);
  });

  test('has a subscriber answer a write for the present once', async () => {
    const store = open(kind, { n: 0, mail: [], toasts: [] });
    let heard = 0;
    store.listen(() => {
      const isNew = store.read().mail.length > heard;
      heard = store.read().mail.length;
      if (isNew)
        store.write((state) => ({ ...state, toasts: [...state.toasts, { id: state.toasts.length }] }), 'toast');
    });
    store.set({ n: 1 });
    await store.jump(0);
    store.set({ mail: [{ id: 'first' }] });
    await store.jump(null);
    expect(store.read()).toEqual({ n: 1, mail: [{ id: 'first' }], toasts: [{ id: 0 }] });
  });

  test('ends, rather than hang a loop that waits for its own writes', async () => {
    const store = open(kind, { queue: ['old'] });
    store.set({ queue: [] });
    await store.jump(0);
    for (let rounds = 0; store.read().queue.length > 0; rounds++) {
      expect(rounds).toBeLessThan(2_000);
      store.write(({ queue }) => ({ queue: queue.slice(1) }), 'send');
    }
    expect([store.travel.stay, store.notices.get('restore')]).toEqual([
      undefined,
      expect.stringContaining('in a loop'),
    ]);
  });

  test('is ended by Clear log, which keeps the present', async () => {
    const store = open(kind, { n: 0 });
    store.set({ n: 1 });
    await store.jump(0);
    await store.run({ name: 'clear' });
    expect([store.read(), store.log.head, store.labels()]).toEqual([{ n: 1 }, { n: 1 }, ['Log cleared']]);
  });

  test('keeps writes while recording is paused', async () => {
    const store = open(kind, { n: 0, mail: 0 });
    store.set({ n: 1 });
    await store.run({ name: 'toggle', toggle: 'paused', on: true });
    await store.jump(0);
    store.set({ mail: 1 });
    await store.jump(null);
    expect([store.read(), store.labels().at(-1)]).toEqual([{ n: 1, mail: 1 }, 'Changes while paused']);
  });

  test('ends at once when the page is left', async () => {
    const store = open(kind, { n: 0, mail: 0 });
    store.set({ n: 1 });
    await store.jump(0);
    store.set({ mail: 1 });
    store.connection.leavePage();
    expect(store.read()).toEqual({ n: 1, mail: 1 });
  });

  test('says so when a subscriber throws, and still returns', async () => {
    const store = open(kind, { n: 0 });
    store.set({ n: 1 });
    store.listen(() => store.read().n === 0 && JSON.parse('{'));
    await expect(store.jump(0)).rejects.toThrow('JSON');
    expect(store.notices.get('restore')).toContain('The app threw');
    await store.jump(null);
    store.set({ n: store.read().n + 1 });
    expect(store.log.head).toEqual({ n: 2 });
  });
});
