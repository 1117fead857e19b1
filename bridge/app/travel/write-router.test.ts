// @vitest-environment happy-dom
import { pierce, Store } from 'mcrel/vanilla';
import { afterEach, expect, test, vi } from 'vitest';
import { fromMcrel } from '../adapters/mcrel';
import { resetPage } from '../testing/travel';
import { Reports } from './reports';
import { WriteRouter } from './write-router';

afterEach(resetPage);

function record(initial, maxEntries = 100) {
  const store = new Store<any>(initial);
  const adapter = fromMcrel(store);
  const router = new WriteRouter(
    adapter,
    { maxEntries },
    { onEntry: () => router.listing.trim(Infinity), onStatus() {} },
  );
  new Reports(router);
  const { log } = router;
  const labels = () => Array.from({ length: log.size }, (_, index) => log.at(log.first + index)!.label);
  return { store, router, log, labels };
}

test('a jump adds nothing, and brings back the very same function and instances', () => {
  class Point {
    x = 1;
  }
  const start = { run: () => 1, replaced: new Point(), merged: new Point() };
  const { store, router, log } = record(start);
  store.setState({ run: () => 2, replaced: new Point() });
  store.setState({ merged: { x: 2 } });
  router.travel.depart();
  router.travel.show(0);
  for (const key of Object.keys(start)) expect(store.getState()[key]).toBe(start[key]);
  expect(log.last).toBe(2);
});

test('a lock refuses writes before any subscriber hears of them', () => {
  const { store, router, log } = record({ n: 0 });
  const subscriber = vi.fn();
  store.subscribe(subscriber);
  router.locked = true;
  store.setState({ n: 1 });
  expect([store.getState().n, router.travel.ledger.blocked.count, log.last, subscriber.mock.calls]).toEqual([
    0,
    1,
    0,
    [],
  ]);
});

test('what changes during a pause becomes one entry', () => {
  const { store, router, log, labels } = record({ n: 0 });
  router.present.setPaused(true);
  store.setState({ n: 1 });
  store.setState({ n: 2 });
  router.present.setPaused(false);
  expect([labels(), log.head]).toEqual([['Initial state', 'Changes while paused'], { n: 2 }]);
});

test('an append keeps one insertion and neither array', () => {
  const { store, log } = record({ rows: [1, 2] });
  store.setState(({ rows }) => ({ rows: [...rows, 3] }));
  expect(log.at(1)).toMatchObject({
    changes: [{ op: 'add', path: ['rows', { pierce: 2 }], value: 3 }],
    details: { replaced: [['rows']] },
  });
});

test('every kept state is right across checkpoints and evictions', () => {
  const { store, log } = record({ cells: [0, 0, 0] }, 7_000);
  const states = [store.getState()];
  for (let n = 1; n <= 12_000; n++) states.push(store.setState({ cells: pierce(n % 3, n) }));
  expect([log.first, log.last]).toEqual([5_001, 12_000]);
  for (const seq of [5_001, 11_999, 6_000, 9_001, 7_999]) expect(log.stateAt(seq)).toEqual(states[seq]);
  expect(() => log.stateAt(10)).toThrow('Entry #10 is not in the history');
});
