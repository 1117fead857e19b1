// @vitest-environment happy-dom
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import useSWR, { mutate as mutateDefault, SWRConfig, useSWRConfig } from 'swr';
import useSWRInfinite from 'swr/infinite';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { UserData } from '../../../core/codec/encoder';
import { requestsOf } from '../../../inspector/queries/requests';
import { wire } from '../../../tests/wire';
import { connectDevtools } from '../../index';
import { driveLatest } from '../../testing/registry';
import { quiet, resetPage } from '../../testing/travel';
import { fromSwr } from './index';

vi.mock('../../link/registry', () => import('../../testing/registry'));
afterEach(resetPage);
afterEach(() => void vi.useRealTimers());

function app() {
  const requests: any[] = [];
  const fetcher = (key) => new Promise((reply, fail) => requests.push({ key, reply, fail }));
  const handles: any = {};
  const keep = (fields) => Object.assign(handles, fields);
  function Probe({ children }) {
    keep({ config: useSWRConfig() });
    return children;
  }
  function User() {
    const { data, error, isValidating } = useSWR<any>('user', fetcher);
    return `${error?.message ?? data ?? 'none'}${isValidating ? '…' : ''}`;
  }
  function Pages() {
    const { data, size, setSize } = useSWRInfinite((index) => `page${index}`, fetcher, { revalidateFirstPage: false });
    keep({ setSize });
    return `${size}: ${data?.join() ?? ''}`;
  }
  const element = document.createElement('div');
  const root = createRoot(element);
  const value = { provider: () => new Map(), dedupingInterval: 0, shouldRetryOnError: false };
  const render = (children?) =>
    flushSync(() =>
      root.render(
        <SWRConfig value={value}>
          <Probe>{children}</Probe>
        </SWRConfig>,
      ),
    );
  render();
  onTestFinished(() => root.unmount());
  const shows = (text) => vi.waitFor(() => expect(element.textContent).toBe(text), { interval: 5 });
  const sent = async (index) => (await vi.waitFor(() => expect(requests[index]).toBeDefined()), requests[index]);
  async function showUser(name) {
    render(<User />);
    (await sent(0)).reply(name);
    await shows(name);
  }
  return { ...handles.config, config: handles.config, handles, requests, render, shows, sent, showUser, User, Pages };
}

function listen(config?) {
  const adapter: any = fromSwr(config);
  const labels: string[] = [];
  const stop = adapter.subscribe(({ label }) => labels.push(label));
  return { adapter, labels, stop };
}

describe('by the plain contract', () => {
  test('refuses what is not a config', () => {
    for (const wrong of [null, {}, new Map(), { cache: new Map() }])
      expect(() => fromSwr(wrong as any)).toThrow(/useSWRConfig/);
  });

  test('watches the default cache, and leaves no hook behind', async () => {
    const { adapter, labels, stop } = listen();
    await mutateDefault('a', 1);
    const before = adapter.read();
    await mutateDefault('b', 2);
    expect(adapter.read().a).toBe(before.a);
    stop();
    await mutateDefault('b', 3);
    expect([labels, adapter.read()]).toEqual([['a mutate', 'b mutate'], { a: { data: 1 }, b: { data: 3 } }]);
    expect(Object.getOwnPropertyNames(SWRConfig.defaultValue.cache)).toEqual([]);
  });

  test('names what happened to a key', async () => {
    const { config, showUser, mutate, cache, sent, shows } = app();
    const { labels } = listen(config);
    await showUser('Ann');
    void mutate('user');
    (await sent(1)).fail(new Error('down'));
    await shows('down');
    void mutate('user');
    await mutate('user', 'Bo', false);
    (await sent(2)).reply('late');
    await shows('Bo');
    cache.delete('user');
    expect(labels.map((label) => label.replace('user ', ''))).toEqual([
      'fetch',
      'success',
      'fetch',
      'error',
      'fetch',
      'mutate',
      'discard',
      'delete',
    ]);
  });

  test('a component shows the past, and does not revalidate as it mounts there', async () => {
    const { config, showUser, mutate, shows, render, requests, User } = app();
    const { adapter, labels } = listen(config);
    await showUser('Ann');
    const past = adapter.read();
    await mutate('user', 'Bo', false);
    const present = adapter.read();
    render();
    // With no hook to tell, this only ends the deduplication.
    await mutate('user');
    adapter.restore(past);
    render(<User />);
    await shows('Ann');
    await new Promise(requestAnimationFrame);
    adapter.restore(present);
    await shows('Bo');
    expect([requests.length, labels.length]).toEqual([1, 3]);
  });

  test("the present's reply lands after a mutation and a fetch in the past, whose own does not", async () => {
    const { config, showUser, mutate, shows, sent } = app();
    const { adapter } = listen(config);
    await showUser('Ann');
    const past = adapter.read();
    void mutate('user');
    const present = adapter.read();
    adapter.restore(past);
    await mutate('user', 'past');
    await shows('past…');
    adapter.restore(present);
    await shows('Ann…');
    (await sent(1)).reply('Bo');
    await shows('Bo');
    (await sent(2)).reply('stale');
    await quiet();
    expect(adapter.read().user.data).toBe('Bo');
  });

  test("the present's optimistic update still rolls back", async () => {
    const { config, showUser, mutate, shows } = app();
    const { adapter } = listen(config);
    await showUser('Ann');
    const past = adapter.read();
    let fail;
    void mutate('user', new Promise((_, reject) => (fail = reject)), {
      optimisticData: 'Bo?',
      revalidate: false,
      throwOnError: false,
    });
    const present = adapter.read();
    adapter.restore(past);
    await mutate('user', 'past', false);
    adapter.restore(present);
    await shows('Bo?');
    fail(new Error('down'));
    await shows('Ann');
  });

  test('useSWRInfinite shows its pages and size', async () => {
    const { config, render, shows, sent, handles, Pages, requests } = app();
    const { adapter } = listen(config);
    render(<Pages />);
    (await sent(0)).reply('a');
    await shows('1: a');
    const past = adapter.read();
    void handles.setSize(2);
    (await sent(1)).reply('b');
    await shows('2: a,b');
    const present = adapter.read();
    adapter.restore(past);
    await shows('1: a');
    adapter.restore(present);
    await shows('2: a,b');
    void handles.setSize(3);
    (await sent(2)).reply('c');
    await shows('3: a,b,c');
    expect(requests).toHaveLength(3);
  });
});

describe('through the bridge', () => {
  function open() {
    const parts = app();
    connectDevtools(fromSwr(parts.config), { trace: true });
    return { ...parts, ...driveLatest() };
  }

  test("an entry's call site is the app's", async () => {
    const { mutate, log } = open();
    await mutate('user', 'Ann');
    expect(log.at(1)!.details!.stack!.split('\n')[0]).toContain('swr.test.tsx');
  });

  test.each([0, 1])('a branch from entry %i, which has no data, asks again', async (seq) => {
    const { showUser, jump, run, sent, shows, requests, notices } = open();
    await showUser('Ann');
    await jump(seq);
    await shows('none…');
    expect([requests.length, [...notices]]).toEqual([1, []]);
    await run({ name: 'continue', seq: null });
    (await sent(1)).reply('Bo');
    await shows('Bo');
  });

  test('an edit reaches a component, and a lock refuses a write', async () => {
    const { showUser, run, lock, shows, mutate, cache } = open();
    await showUser('Ann');
    await run({ name: 'update', update: { user: { data: 'edited' } } });
    await shows('edited');
    await lock();
    await mutate('user', 'Bo', false);
    expect(cache.get('user').data).toBe('edited');
  });

  test('the panel lists requests, and its copy of a state loads into a fresh cache', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const [first, second] = [app(), app()];
    const [saved, line] = [first, second].map(({ config }) => wire(undefined, {}, fromSwr(config) as any));
    await first.showUser('Ann');
    saved!.settle();
    line!.settle();
    expect(requestsOf([saved!.watched])).toMatchObject([{ name: 'user', status: 'done' }]);
    await line!.request({ name: 'load', state: new UserData(saved!.watched.log!.head), label: 'Load', isTrial: false });
    expect(second.cache.get('user').data).toBe('Ann');
  });
});
