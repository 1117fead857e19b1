// @vitest-environment happy-dom
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { SEED } from '../../core/testing/values';
import { connect } from '../redux-api/connect';
import { CHANGES, countViews, open, STORES } from '../testing/stores';
import { asUser, endVisits, quiet } from '../testing/visit';

vi.mock('../link/registry', () => import('../testing/registry'));
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION__', { connect });
afterEach(endVisits);
afterEach(() => sessionStorage.clear());

const step = fc.record({
  do: fc.constantFrom('background', 'background', 'background', 'background', 'jump', 'jump', 'live', 'user'),
  change: fc.constantFrom(...Object.keys(CHANGES)),
  at: fc.nat(3),
  seq: fc.nat(100),
});

describe.each(Object.keys(STORES))('a visit on %s', (kind) => {
  const isCarried = kind.startsWith('zustand');

  test('gives back what a twin has that never travelled, unless the user branched or a conflict is listed', async () => {
    const seen = { compared: 0, branched: 0, conflicts: 0, echoes: 0 };
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
      const rows = [0, 1, 2, 3].map((at) => ({ id: `first ${at}`, text: '' }));
      let twin: any = { page: 'home', views: 0, ticks: 0, rows, byKey: new Map() };
      const store = open(kind, twin);
      const { travel, log } = store;
      countViews(store);
      /** The page that the effect last saw in the present. */
      let viewed = 'home';
      const catchUp = () => {
        if (twin.page !== viewed) twin = { ...twin, views: twin.views + 1 };
        viewed = twin.page;
      };
      const adopt = () => ({ page: viewed } = twin = store.read());
      let wasBackground = false;
      for (const [index, next] of [...steps, { do: 'live' } as any].entries()) {
        const wasAway = travel.visit !== undefined;
        const shown = store.read();
        if (next.do === 'jump' || next.do === 'live') {
          const seq = next.do === 'live' ? null : next.seq % log.size;
          await store.jump(seq);
          if (travel.visit) expect({ ...store.read(), views: 0 }).toEqual({ ...(log.stateAt(seq!) as any), views: 0 });
          seen.echoes += travel.ledger.echoes.count;
        } else {
          const change = CHANGES[next.change](next.at, `step ${index}`);
          if (next.do === 'user') asUser(() => store.write(change, next.change));
          else store.write(change, next.change);
          await quiet();
          if (wasAway && next.do === 'background') expect(store.read()).toEqual(shown);
          wasBackground ||= wasAway && next.do === 'background';
          if (!wasAway || next.do === 'background') twin = change(twin);
          else if (!travel.visit) {
            expect({ ...store.read(), views: 0 }).toEqual({ ...change(shown), views: 0 });
            seen.branched++;
            adopt();
          }
        }
        if (travel.visit) continue;
        catchUp();
        if (travel.ledger.conflicts.size > 0) {
          seen.conflicts++;
          await store.run({ name: 'conflicts', ids: null, apply: false });
          adopt();
        }
        expect(store.read()).toEqual(twin);
        expect(log.head).toEqual(twin);
        if (wasBackground) seen.compared++;
        wasBackground = false;
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: 300 });
    expect(seen.compared).toBeGreaterThan(100);
    expect([seen.branched > 20, seen.echoes > 20, seen.conflicts > 0]).toEqual([true, true, isCarried]);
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

  test('is not ended by a user who changes nothing, and Continue from here ends it with no write', async () => {
    const store = open(kind, { n: 0 });
    store.set({ n: 1 });
    store.set({ n: 2 });
    await store.jump(1);
    asUser(() => store.set({ n: 1 }));
    expect([store.travel.visit.seq, store.log.head]).toEqual([1, { n: 2 }]);
    const left = store.log.last;
    await store.run({ name: 'continue', seq: null });
    expect([store.labels().at(-1), store.log.head, store.travel.left.seq]).toEqual([
      'Continued from #1',
      { n: 1 },
      left,
    ]);
    await store.run({ name: 'continue', seq: left });
    expect(store.read()).toEqual({ n: 2 });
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

  test('gives back the very present that a branch left, without the answers to that return', async () => {
    const store = open(kind, { page: 'a', views: 0 });
    countViews(store);
    store.set({ page: 'b' });
    await quiet();
    await store.jump(0);
    await store.run({ name: 'continue', seq: null });
    await store.run({ name: 'continue', seq: store.travel.left!.seq });
    expect([store.read(), store.log.head, store.travel.visit]).toEqual([
      { page: 'b', views: 1 },
      store.read(),
      undefined,
    ]);
  });

  test('has a subscriber answer a background write once', async () => {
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
    expect([store.travel.visit, store.notices.get('restore')]).toEqual([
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

  test('keeps background writes while recording is paused', async () => {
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
