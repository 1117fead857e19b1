// @vitest-environment happy-dom
import { ApolloClient, ApolloLink, gql, InMemoryCache, Observable } from '@apollo/client';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { UserData } from '../../../core/codec/encoder';
import { wire } from '../../../tests/wire';
import { connectDevtools } from '../../index';
import { driveLatest } from '../../testing/registry';
import { quiet, resetPage } from '../../testing/travel';
import { fromApollo } from './index';

vi.mock('../../link/registry', () => import('../../testing/registry'));
afterEach(resetPage);
afterEach(() => void vi.useRealTimers());

const NOTE = gql`
  query Note {
    note {
      id
      text
    }
  }
`;
const RENAME = gql`
  mutation Rename {
    rename {
      id
      text
    }
  }
`;
const TEXT = gql`
  fragment Text on Note {
    text
  }
`;
const note = (text, id = 1) => ({ __typename: 'Note', id, text });

function notes(cache: any = new InMemoryCache()) {
  const requests: any[] = [];
  const link = new ApolloLink(
    () =>
      new Observable((observer) => {
        const request = {
          isOpen: true,
          reply: (data) => (observer.next({ data }), observer.complete()),
          fail: () => observer.error(new Error('down')),
        };
        requests.push(request);
        return () => void (request.isOpen = false);
      }),
  );
  const client = new ApolloClient({ cache, link });
  const write = (text) => client.writeQuery({ query: NOTE, data: { note: note(text) } });
  const sent = async (index) => (await vi.waitFor(() => expect(requests[index]).toBeDefined()), requests[index]);
  function watch() {
    const query = client.watchQuery<any>({ query: NOTE, notifyOnNetworkStatusChange: true });
    let last: any;
    const subscription = query.subscribe({ next: (result) => (last = result) });
    const shows = (text) => vi.waitFor(() => expect(last.data?.note?.text ?? (last.loading && 'loading')).toBe(text));
    return { query, shows, subscription };
  }
  const rename = (text) =>
    client.mutate({ mutation: RENAME, optimisticResponse: { rename: note(text) } }).catch(() => {});
  return { client, cache, requests, write, sent, watch, rename };
}

function listen(client) {
  const adapter: any = fromApollo(client);
  const changes: any[] = [];
  const stop = adapter.subscribe((change) => changes.push(change));
  return { adapter, changes, stop, labels: () => changes.map(({ label }) => label) };
}

describe('by the plain contract', () => {
  test('refuses what is not a client', () => {
    for (const wrong of [null, {}, new InMemoryCache()])
      expect(() => fromApollo(wrong as any)).toThrow(/takes an ApolloClient/);
  });

  test('names one entry for each transaction, and patches only what it wrote', async () => {
    const { client, cache, write, sent, rename } = notes();
    const { adapter, labels, changes } = listen(client);
    const asked = client.query({ query: NOTE });
    (await sent(0)).reply({ note: note('a') });
    await asked;
    const renamed = rename('b?');
    (await sent(1)).reply({ rename: note('b') });
    await renamed;
    write('c');
    write('c');
    const before = adapter.read();
    client.writeFragment({ id: 'Note:1', fragment: TEXT, data: { text: 'd' } });
    expect(changes.at(-1).patches).toEqual([
      { op: 'replace', path: ['Note:1'], value: note('d'), previous: note('c') },
    ]);
    expect(adapter.read().ROOT_QUERY).toBe(before.ROOT_QUERY);
    cache.modify({ id: 'Note:1', fields: { text: () => 'e' } });
    cache.evict({ fieldName: 'note' });
    cache.release('Note:1');
    cache.gc();
    await cache.reset();
    write('f');
    expect(labels()).toEqual([
      'query Note',
      'mutation Rename (optimistic)',
      'mutation Rename',
      'writeQuery Note',
      'writeFragment Text Note:1',
      'modify Note:1',
      'evict note',
      'gc',
      'reset',
      'writeQuery Note',
    ]);
    expect(adapter.read()).toEqual(cache.extract());
  });

  test('queries and fragments show the past, and fetch nothing that it lacks', async () => {
    const { client, write, watch, requests } = notes();
    const { adapter, labels } = listen(client);
    const states = [adapter.read(), (write('a'), adapter.read()), (write('b'), adapter.read())];
    const { shows } = watch();
    let fragment;
    client.watchFragment<any>({ fragment: TEXT, from: 'Note:1' }).subscribe(({ data }) => (fragment = data.text));
    await shows('b');
    for (const [index, text] of [
      [1, 'a'],
      [0, undefined],
      [2, 'b'],
    ] as const) {
      adapter.restore(states[index]);
      await shows(text ?? 'loading');
      await vi.waitFor(() => expect(fragment).toBe(text));
    }
    write('c');
    await shows('c');
    expect([requests.length, labels().length]).toEqual([0, 3]);
  });

  test.each(['succeeds', 'fails'])(
    'an optimistic layer outlives a reset in the past, until its mutation %s',
    async (end) => {
      const { client, cache, write, watch, rename, sent } = notes();
      const { adapter } = listen(client);
      write('a');
      const [past, { shows }] = [adapter.read(), watch()];
      await shows('a');
      void rename('b?');
      const request = await sent(0);
      await shows('b?');
      const present = adapter.read();
      adapter.restore(past);
      await shows('a');
      await cache.reset();
      adapter.restore(present);
      await shows('b?');
      expect(cache.extract()['Note:1'].text).toBe('a');
      if (end === 'fails') request.fail();
      else request.reply({ rename: note('b') });
      await shows(end === 'fails' ? 'a' : 'b');
      expect(adapter.read()).not.toHaveProperty('__OPTIMISTIC');
    },
  );

  test('a request of the present outlives its query, and a new one joins it', async () => {
    const { client, cache, watch, sent, requests } = notes();
    const { adapter } = listen(client);
    const past = adapter.read();
    cache.writeFragment({ fragment: TEXT, id: 'Note:2', data: note('other', 2) });
    const [{ subscription }, request, present] = [watch(), await sent(0), adapter.read()];
    adapter.restore(past);
    subscription.unsubscribe();
    await quiet();
    const { shows } = watch();
    await quiet();
    adapter.restore(present);
    expect(request.isOpen).toBe(true);
    request.reply({ note: note('a') });
    await shows('a');
    expect(requests).toHaveLength(1);
  });

  test('a query that is refetching shows the past, and takes its reply after the return', async () => {
    const { client, write, watch, sent } = notes();
    const { adapter } = listen(client);
    const [past, present] = [(write('a'), adapter.read()), (write('b'), adapter.read())];
    const { query, shows } = watch();
    const refetched = query.refetch();
    const request = await sent(0);
    adapter.restore(past);
    await shows('a');
    adapter.restore(present);
    expect(query.getCurrentResult()).toMatchObject({ loading: true, data: { note: { text: 'b' } } });
    request.reply({ note: note('c') });
    await refetched;
    await shows('c');
  });

  test('a query that the past started does not keep its error', async () => {
    const { client, write, watch, sent } = notes();
    const { adapter } = listen(client);
    write('a');
    const past = adapter.read();
    client.writeFragment({ fragment: TEXT, id: 'Note:2', data: note('other', 2) });
    const present = adapter.read();
    adapter.restore(past);
    const { query, shows } = watch();
    await shows('a');
    const refetched = query.refetch();
    (await sent(0)).fail();
    await expect(refetched).rejects.toThrow('down');
    adapter.restore(present);
    expect(query.getCurrentResult().error).toBeUndefined();
  });

  test('another kind of cache is only recorded', () => {
    const { client, cache, write } = notes();
    const other = { extract: () => structuredClone(cache.extract()), write: (text) => write(text) };
    const { adapter, labels } = listen({ cache: other, watchQuery() {}, queryManager: (client as any).queryManager });
    other.write('a');
    expect([labels(), adapter.restore, adapter.read()['Note:1']]).toEqual([['write'], undefined, note('a')]);
    expect(adapter.unsupported.jump).toMatch(/InMemoryCache/);
  });

  test('leaves no hook behind', () => {
    const { client, cache } = notes();
    const names = () => [cache, cache.data].map((part) => Object.getOwnPropertyNames(part));
    const before = names();
    listen(client).stop();
    expect(names()).toEqual(before);
  });
});

describe('through the bridge', () => {
  function open() {
    const app = notes();
    connectDevtools(fromApollo(app.client), { trace: true });
    return { ...app, ...driveLatest() };
  }

  test("an entry's call site is the app's", () => {
    const { cache, log } = open();
    cache.writeQuery({ query: NOTE, data: { note: note('a') } });
    expect(log.at(1)!.details!.stack!.split('\n')[0]).toContain('apollo.test.ts');
  });

  test('a branch drops the layer of a mutation that is over', async () => {
    const { write, watch, rename, sent, jump, run, log, cache, notices } = open();
    write('a');
    const { shows } = watch();
    void rename('b?');
    (await sent(0)).reply({ rename: note('b') });
    await shows('b');
    await jump(2);
    await shows('b?');
    await run({ name: 'continue', seq: null });
    await shows('a');
    expect([log.head, [...notices]]).toEqual([cache.extract(true), []]);
  });

  test('a branch fetches what it lacks', async () => {
    const { write, watch, sent, jump, run } = open();
    write('a');
    const { shows } = watch();
    await jump(0);
    await run({ name: 'continue', seq: null });
    (await sent(0)).reply({ note: note('b') });
    await shows('b');
  });

  test('an edit reaches a query, and a lock undoes a write', async () => {
    const { write, watch, run, lock, cache, log } = open();
    write('a');
    const { shows } = watch();
    await shows('a');
    await run({ name: 'update', update: { 'Note:1': { text: 'edited' } } });
    await shows('edited');
    await lock();
    write('b');
    expect([cache.extract()['Note:1'].text, log.head]).toEqual(['edited', cache.extract()]);
  });

  test("the panel's copy of a state loads into a fresh client", async () => {
    vi.useFakeTimers();
    const [first, second] = [notes(), notes()];
    const [saved, line] = [first, second].map(({ client }) => wire(undefined, {}, fromApollo(client) as any));
    first.write('a');
    first.write('b');
    saved!.settle();
    line!.settle();
    await line!.request({ name: 'load', state: new UserData(saved!.watched.log!.head), label: 'Load', isTrial: false });
    expect(second.client.readQuery({ query: NOTE })).toEqual({ note: note('b') });
  });
});
