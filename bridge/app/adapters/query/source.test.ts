// @vitest-environment happy-dom
import { QueryClient, QueryObserver } from '@tanstack/react-query';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { connectDevtools } from '../../index';
import { driveLatest } from '../../testing/registry';
import { asUser, endVisits, quiet } from '../../testing/visit';

vi.mock('../../link/registry', () => import('../../testing/registry'));
afterEach(endVisits);

function setUp(isConnected = true) {
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  const disconnect = isConnected ? connectDevtools(client) : undefined;
  const replies: { resolve(value: unknown): void; reject(error: Error): void; signal: AbortSignal }[] = [];
  const queryFn = ({ signal }) => new Promise((resolve, reject) => replies.push({ resolve, reject, signal }));
  const watch = (options = {}) =>
    new QueryObserver(client, { queryKey: ['a'], queryFn, ...options }).subscribe(() => {});
  const stateOf = (key) => client.getQueryCache().find({ queryKey: [key] })?.state;
  return { client, replies, queryFn, watch, stateOf, disconnect, ...driveLatest() };
}

const settle = () => new Promise((resolve) => setImmediate(resolve));

test('after any visit, the cache is that of a twin that had none', async () => {
  const key = fc.constantFrom('a', 'b');
  const step = fc.tuple(
    fc.constantFrom('set', 'fetch', 'reply', 'fail', 'invalidate', 'cancel', 'remove', 'jump', 'jump', 'live'),
    key,
    fc.nat(),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
    const [app, twin] = [setUp(), setUp(false)];
    for (const [what, name, number] of steps) {
      if (what === 'jump' || what === 'live') await app.jump(what === 'live' ? null : number % app.log.size);
      const shown = app.travel.visit && app.stateOf(name);
      for (const { client, queryFn, replies } of [twin, app]) {
        const queryKey = [name];
        if (what === 'set') client.setQueryData(queryKey, (old: number = 0) => old + 1);
        if (what === 'fetch') void client.prefetchQuery({ queryKey, queryFn });
        if (what === 'reply') replies.shift()?.resolve(number);
        if (what === 'fail') replies.shift()?.reject(new Error('offline'));
        if (what === 'invalidate') void client.invalidateQueries({ queryKey });
        if (what === 'cancel') void client.cancelQueries({ queryKey });
        if (what === 'remove') client.removeQueries({ queryKey });
      }
      await settle();
      if (shown && what !== 'remove') expect(app.stateOf(name)).toEqual(shown);
    }
    await app.jump(null);
    const summary = ({ stateOf }) =>
      ['a', 'b']
        .map(stateOf)
        .map(({ data, status = 'pending', fetchStatus = 'idle', isInvalidated = false } = {}) => [
          data,
          status,
          fetchStatus,
          isInvalidated,
        ]);
    expect(summary(app)).toEqual(summary(twin));
    expect([...app.notices.values()]).toEqual([]);
    app.disconnect!();
  });
  await fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 150 });
});

test('a request survives the unmounting of its component in the past, and an unknown query is not fetched there', async () => {
  const { replies, watch, jump, stateOf, labels } = setUp();
  const unmount = watch();
  await jump(0);
  unmount();
  watch({ queryKey: ['b'] })();
  expect([replies.length, replies[0]!.signal.aborted]).toEqual([1, false]);
  replies[0]!.resolve('late');
  await settle();
  expect(stateOf('a')!.data).toBe(undefined);
  await jump(null);
  expect([stateOf('a')!.data, labels()]).toEqual(['late', ['Initial state', '["a"] fetch', '["a"] success']]);
});

test('a branch from a state that was loading asks again, rather than loading for ever', async () => {
  const { client, replies, watch, jump, stateOf } = setUp();
  watch();
  replies.shift()!.resolve('first');
  await settle();
  await jump(1);
  asUser(() => client.setQueryData(['b'], 1));
  await quiet();
  replies.shift()!.resolve('second');
  await settle();
  expect(stateOf('a')).toMatchObject({ data: 'second', fetchStatus: 'idle' });
});

test('an evicted query comes back for a visit only', async () => {
  const { client, jump } = setUp();
  client.setQueryData(['a'], 1);
  client.clear();
  await jump(1);
  expect(client.getQueryCache().getAll()).toMatchObject([{ state: { data: 1 } }]);
  await jump(null);
  expect([client.getQueryCache().getAll(), Object.keys(client)]).toEqual([[], []]);
});
