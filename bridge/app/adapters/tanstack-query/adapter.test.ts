// @vitest-environment happy-dom
import * as latest from '@tanstack/react-query';
import fc from 'fast-check';
import * as v4 from 'query-core-4';
import * as v5 from 'query-core-5.0';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Store } from '../../../../store/vanilla';
import { connectDevtools } from '../../index';
import { driveLatest } from '../../testing/registry';
import { resetPage, quiet } from '../../testing/travel';

vi.mock('../../link/registry', () => import('../../testing/registry'));
afterEach(resetPage);

describe.each<[string, any, string]>([
  ['latest', latest, 'pending'],
  ['5.0', v5, 'pending'],
  ['4', v4, 'loading'],
])('TanStack Query %s', (version, { QueryClient, QueryObserver, MutationObserver }, pending) => {
  function setUp(isConnected = true) {
    const client = new QueryClient({
      ...(version === '4' && { logger: { log() {}, warn() {}, error() {} } }),
      defaultOptions: { queries: { retry: false } },
    });
    const disconnect = isConnected ? connectDevtools(client) : undefined;
    const replies: { resolve(value: unknown): void; reject(error: Error): void; signal: AbortSignal }[] = [];
    const queryFn = ({ signal }) => new Promise((resolve, reject) => replies.push({ resolve, reject, signal }));
    const watch = (options = {}) =>
      new QueryObserver(client, { queryKey: ['a'], queryFn, ...options }).subscribe(() => {});
    const stateOf = (key) => client.getQueryCache().find({ queryKey: [key] })?.state;
    return { client, replies, queryFn, watch, stateOf, disconnect, ...driveLatest() };
  }

  const settle = () => new Promise((resolve) => setImmediate(resolve));

  test('after any jumps that pause nothing, the cache is that of a twin that had none', async () => {
    const key = fc.constantFrom('a', 'b');
    const step = fc.tuple(
      fc.constantFrom(
        'set',
        'fetch',
        'reply',
        'fail',
        'invalidate',
        'refetch',
        'ensure',
        'roll back',
        'cancel',
        'remove',
        'jump',
        'jump',
        'live',
      ),
      key,
      fc.nat(),
    );
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
      const [app, twin] = [setUp(), setUp(false)];
      for (const [what, name, number] of steps) {
        if (what === 'jump' || what === 'live') await app.jump(what === 'live' ? null : number % app.log.size);
        const shown = app.travel.stay && app.stateOf(name);
        for (const { client, queryFn, replies } of [twin, app]) {
          const queryKey = [name];
          if (what === 'set') client.setQueryData(queryKey, (old: number = 0) => old + 1);
          if (what === 'fetch') void client.prefetchQuery({ queryKey, queryFn });
          if (what === 'reply') replies.shift()?.resolve(number);
          if (what === 'fail') replies.shift()?.reject(new Error('offline'));
          if (what === 'invalidate') void client.invalidateQueries({ queryKey });
          if (what === 'refetch') void client.refetchQueries({ queryKey });
          if (what === 'ensure') client.ensureQueryData({ queryKey, queryFn }).catch(() => {});
          if (what === 'roll back')
            for (const [found, data] of client.getQueriesData({})) client.setQueryData(found, data);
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
          .map(({ data, status = pending, fetchStatus = 'idle', isInvalidated = false } = {}) => [
            data,
            status,
            fetchStatus,
            isInvalidated,
          ]);
      expect(summary(app)).toEqual(summary(twin));
      expect([...app.notices.values()]).toEqual([]);
      app.disconnect!();
      await resetPage();
    });
    await fc.assert(property, {
      seed: Number(process.env.PROPERTY_SEED ?? 1),
      numRuns: version === 'latest' ? 250 : 100,
    });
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
    const { replies, watch, jump, run, stateOf } = setUp();
    watch();
    replies.shift()!.resolve('first');
    await settle();
    await jump(1);
    await run({ name: 'continue', seq: null });
    replies.shift()!.resolve('second');
    await settle();
    expect(stateOf('a')).toMatchObject({ data: 'second', fetchStatus: 'idle' });
  });

  test('an evicted query comes back for the past only', async () => {
    const { client, jump } = setUp();
    client.setQueryData(['a'], 1);
    client.clear();
    await jump(1);
    expect(client.getQueryCache().getAll()).toMatchObject([{ state: { data: 1 } }]);
    await jump(null);
    expect([client.getQueryCache().getAll(), Object.keys(client)]).toEqual([[], Object.keys(new QueryClient())]);
  });

  /** A client store whose page mounts a component, until the function that `mount` returns unmounts it. */
  function routeTo(mount, pages) {
    const store = new Store({ page: 'first' });
    connectDevtools(store);
    let unmount;
    const render = ({ page }) => {
      unmount?.();
      unmount = pages.includes(page) ? mount() : undefined;
    };
    render(store.getState());
    store.subscribe(render);
    store.setState({ page: 'second' });
    return driveLatest();
  }

  test.each(['isFetching', 'cancelQueries', 'removeQueries'])(
    "a request survives another store's jump, whose clean-up calls %s",
    async (method) => {
      const { client, replies, watch, stateOf } = setUp();
      const router = routeTo(() => {
        const stop = watch();
        return () => (stop(), client[method]());
      }, ['second']);
      await router.jump(0);
      await router.jump(null);
      expect(replies.map(({ signal }) => signal.aborted)).toEqual([false]);
      replies[0]!.resolve('late');
      await settle();
      expect(stateOf('a')).toMatchObject({ data: 'late', fetchStatus: 'idle' });
    },
  );

  test('a query that only the past uses is not fetched on the return', async () => {
    const { client, replies, watch } = setUp();
    const router = routeTo(watch, ['first']);
    await client.resetQueries();
    await router.jump(0);
    await router.jump(null);
    await settle();
    expect(replies).toHaveLength(1);
  });

  test.each(['continue', 'commit', 'reset'])('%s from before a query in use existed fetches it', async (name) => {
    const { replies, watch, jump, run } = setUp();
    watch();
    replies.shift()!.resolve('first');
    await settle();
    if (name !== 'reset') await jump(0);
    await run({ name, seq: null });
    expect(replies).toHaveLength(1);
  });

  // The older versions read initialData only as they create a query.
  if (version === 'latest')
    test.each([
      ['kept', 'kept'],
      [undefined, 'initial'],
    ])('initialData in the past stays on the screen, and a present of %s ends as %s', async (data, expected) => {
      const { client, jump, stateOf, log } = setUp();
      client.setQueryData(['b'], 1);
      client.setQueryData(['a'], data);
      await jump(0);
      const options = { queryKey: ['a'], initialData: 'initial', staleTime: Infinity };
      const observer = new QueryObserver(client, options);
      // As React does, each change renders, and each render sets the options.
      let renders = 0;
      observer.subscribe(() => ++renders < 50 && queueMicrotask(() => observer.setOptions({ ...options })));
      await settle();
      expect(observer.getCurrentResult().data).toBe('initial');
      await jump(null);
      expect(renders).toBeLessThan(10);
      expect([stateOf('a')!.data, (log.head as any).queries.at(-1).data]).toEqual([expected, expected]);
    });

  test('a query that a return to the left present mounts is fetched, and says so', async () => {
    const { watch, stateOf, client } = setUp();
    const router = routeTo(watch, ['second']);
    await router.jump(0);
    await router.run({ name: 'continue', seq: null });
    await quiet();
    client.clear();
    await router.run({ name: 'undo-branch' });
    expect(stateOf('a')!.fetchStatus).toBe('fetching');
  });

  test('requests start and end in the log, through a branch and its undoing', async () => {
    const cache = setUp();
    const store = new Store({ page: 'first' });
    connectDevtools(store);
    const router = driveLatest();
    let unmount;
    store.subscribe(({ page }) => {
      unmount?.();
      unmount = page === 'first' ? undefined : cache.watch({ queryKey: [page] });
    });
    store.setState({ page: 'left' });
    cache.replies[0]!.resolve('kept');
    await settle();
    await router.jump(0);
    await router.run({ name: 'continue', seq: null });
    store.setState({ page: 'branch' });
    await quiet();
    await router.run({ name: 'undo-branch' });
    expect(cache.stateOf('left')!.data).toBe('kept');
    for (const reply of cache.replies) reply.resolve('late');
    await settle();
    const steps = new Map<string, string[]>();
    for (let seq = 0; seq <= cache.log.last; seq++) {
      const meta = (cache.log.at(seq)!.details?.action as any)?.meta;
      if (meta) steps.set(meta.requestId, [...(steps.get(meta.requestId) ?? []), meta.requestStatus]);
    }
    expect([...steps.values()]).toEqual(
      cache.replies.map(() => ['pending', expect.stringMatching(/fulfilled|rejected/)]),
    );
  });

  test('a branch brings back a query that the present had removed', async () => {
    const { client, jump, run, log } = setUp();
    for (const key of ['a', 'b']) client.setQueryData([key], 1);
    await jump(1);
    client.removeQueries({ queryKey: ['a'] });
    await run({ name: 'continue', seq: null });
    client.setQueryData(['c'], 1);
    expect((log.head as any).queries.map(({ queryKey }) => queryKey)).toEqual([['a'], ['c']]);
    expect(client.getQueryData(['a'])).toBe(1);
  });

  test('the app can invalidate in the past, and a query from before its first fetch is loading', async () => {
    const { client, replies, queryFn, jump } = setUp();
    const observer = new QueryObserver(client, { queryKey: ['a'], queryFn });
    observer.subscribe(() => {});
    replies.shift()!.resolve('first');
    await settle();
    await jump(0);
    const invalidated = client.invalidateQueries();
    expect(observer.getCurrentResult()).toMatchObject({ status: pending, isLoading: true });
    replies.shift()!.resolve('second');
    await invalidated;
    await jump(null);
    expect(observer.getCurrentResult()).toMatchObject({ status: 'success', data: 'second' });
  });

  test('a prefetch outlasts two returns, and its query can then be evicted', async () => {
    const { client, replies, queryFn, jump } = setUp();
    const prefetch = client.prefetchQuery({ queryKey: ['a'], queryFn, gcTime: 1, cacheTime: 1 });
    for (const seq of [0, null, 0, null]) await jump(seq);
    expect([replies[0]!.signal.aborted, client.getQueryCache().getAll()[0].getObserversCount()]).toEqual([false, 0]);
    replies[0]!.resolve('late');
    await prefetch;
    await vi.waitFor(() => expect(client.getQueryCache().getAll()).toEqual([]));
  });

  test('a mutation is a request, and a cancelled query an aborted one', async () => {
    const { client, watch, log } = setUp();
    await new MutationObserver(client, { mutationFn: async () => 1 }).mutate();
    watch();
    await client.cancelQueries();
    await settle();
    const steps = Array.from(
      { length: log.size },
      (_, seq) => (log.at(seq)!.details?.action as any)?.meta ?? [],
    ).flat();
    expect(steps.map(({ requestStatus, aborted }) => (aborted ? 'aborted' : requestStatus))).toEqual([
      'pending',
      'fulfilled',
      'pending',
      'aborted',
    ]);
  });
});
