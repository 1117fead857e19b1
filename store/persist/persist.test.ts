import { describe, expect, it, vi } from 'vitest';
import { append, createHistory, remove, replace, Store, StrictStore } from '../vanilla';
import { persist, type PersistOptions } from './index';
import { createStorage, storedForm } from './testing/storage';

const INITIAL = { todos: [] as unknown[], view: { filter: 'all', page: 1 }, draft: 'Hello' as string | undefined };

function open(
  storage: ReturnType<typeof createStorage>,
  options: Partial<PersistOptions> = {},
  Kind: any = StrictStore,
) {
  const store: Store<any> = new Kind(INITIAL);
  const history = createHistory(store);
  const onError = vi.fn();
  const saved = persist<any>(store, { key: 'app', storage, onError, ...options });
  return { store, saved, history, errors: () => onError.mock.calls.map(([error]) => error) };
}

describe.each([Store, StrictStore])('on a %o', (Kind) => {
  it('saves the chosen paths, once for a run of changes, and loads them at once', async () => {
    const storage = createStorage();
    const paths = ['todos', 'view.filter'];
    const { store, saved } = open(storage, { paths }, Kind);
    store.setState({ view: { page: 2 } });
    await saved.flush();
    expect(storage.writes).toBe(0);
    store.setState({ todos: append('a') });
    store.setState({ view: { filter: 'done' } });
    await vi.waitFor(() => expect(storage.saved()).toEqual({ todos: ['a'], view: { filter: 'done' } }));

    const next = open(storage, { paths }, Kind);
    expect(next.store.getState()).toEqual({ ...INITIAL, todos: ['a'], view: { filter: 'done', page: 1 } });
    expect([next.saved.getState().isLoading, next.history.canUndo()]).toEqual([false, false]);
    await next.saved.flush();
    expect(storage.writes).toBe(1);
  });
});

it.each([[undefined], [['draft', 'view']]])(
  'keeps a removed field removed, and a new one as it starts: %o',
  async (paths) => {
    const storage = createStorage(storedForm({ draft: 'Saved' }));
    const { store, saved } = open(storage, { paths });
    expect(store.getState()).toEqual({ ...INITIAL, draft: 'Saved' });
    store.setState({ draft: remove() });
    await saved.flush();
    expect(open(storage, { paths }).store.getState()).toStrictEqual({ todos: [], view: INITIAL.view });
  },
);

it('saves a state that is no object', async () => {
  const storage = createStorage();
  const [writer, reader] = [new Store(0), new Store(0)];
  const saved = persist(writer, { key: 'app', storage });
  writer.setState(5);
  await saved.flush();
  persist(reader, { key: 'app', storage });
  expect(reader.getState()).toBe(5);
});

it('migrates one version after another', () => {
  const migrations = {
    2: ({ items }: any) => ({ todos: items }),
    3: ({ todos }: any) => ({ todos: todos.map(String) }),
  };
  expect(open(createStorage(storedForm({ items: [1] })), { version: 3, migrations }).store.getState().todos).toEqual([
    '1',
  ]);
});

const fail = () => {
  throw new Error('no such field');
};

it.each<[string, Partial<PersistOptions>, string, string]>([
  ['{"mcrel":1,"ver', {}, 'damaged', 'the stored text is damaged'],
  ['', {}, 'damaged', 'the stored text is damaged'],
  ['{"state":{},"version":0}', {}, 'damaged', 'not one of persist'],
  ['{"mcrel":1,"version":1}', {}, 'damaged', 'lacks'],
  [storedForm({ todos: { $: 'Map', value: 1 } }), {}, 'damaged', 'a malformed "Map" value'],
  [storedForm({ todos: { $: 'class', name: 'toString' } }), {}, 'damaged', 'the class "toString" is not in classes'],
  ['{"mcrel":2}', {}, 'newer', 'a newer Mcrel stored it'],
  [storedForm({}, 2), {}, 'newer', "version 2 is stored, which is newer than this app's 1"],
  [storedForm({}), { version: 2 }, 'migration', 'there is no migration to version 2'],
  [storedForm({}), { version: 2, migrations: { 2: fail } }, 'migration', 'threw: no such field'],
  [storedForm({}), { version: 2, migrations: { 2: () => {} } }, 'migration', 'did not return'],
  [storedForm(null), { paths: ['draft'] }, 'invalid', 'not an object'],
  [storedForm(null), {}, 'invalid', 'not an object'],
  [storedForm({ todos: [] }), { version: 2, migrations: { 2: ({ todos }) => todos } }, 'invalid', 'not an object'],
  [storedForm({ view: 'all' }), { paths: ['draft', 'view.page'] }, 'invalid', 'no object to hold "view.page"'],
  [storedForm({}), { validate: async () => false }, 'invalid', 'returned a promise'],
  [storedForm({}), { validate: () => ({ success: false, error: new Error() }) }, 'invalid', 'validate refused'],
  [storedForm({ todos: 1 }), { validate: (state: any) => Array.isArray(state.todos) }, 'invalid', 'validate refused'],
])('neither loads nor overwrites %s, until it is cleared', async (text, options, kind, message) => {
  const storage = createStorage(text);
  const { store, saved, errors } = open(storage, options);
  expect(store.getState()).toBe(INITIAL);
  store.setState({ draft: 'New' });
  await expect(saved.flush()).rejects.toThrow(message);
  expect(errors()).toMatchObject([{ kind, data: text }]);
  expect([storage.text, saved.getState().error?.kind]).toEqual([text, kind]);

  await saved.clear();
  store.setState({ draft: 'Newer' });
  await saved.flush();
  expect([storage.saved().draft, saved.getState().error]).toEqual(['Newer', undefined]);
});

it('reports a full storage once, and saves when there is room again', async () => {
  const storage = createStorage(storedForm({ draft: 'Old' }));
  const { store, saved, errors } = open(storage);
  storage.failure = new DOMException('exceeded', 'QuotaExceededError');
  for (const draft of ['A', 'B']) {
    store.setState({ draft });
    await expect(saved.flush()).rejects.toThrow('the storage is full');
  }
  expect([errors().length, storage.saved().draft]).toEqual([1, 'Old']);
  storage.failure = undefined;
  await saved.flush();
  expect(storage.saved().draft).toBe('B');
});

it('keeps both what an asynchronous storage holds and what was written while it was read', async () => {
  const storage = createStorage(
    storedForm({ todos: ['saved'], view: { filter: 'done', page: 1 }, draft: 'Old' }),
    true,
  );
  const { store, saved, errors } = open(storage);
  store.setState({ todos: append('early'), view: { page: 2 }, draft: 'Early' });
  expect(saved.getState().isLoading).toBe(true);
  storage.release();
  await saved.ready;
  const expected = { todos: ['saved', 'early'], view: { filter: 'done', page: 2 }, draft: 'Early' };
  expect([store.getState(), storage.saved()]).toEqual([expected, expected]);
  expect(errors()).toMatchObject([{ kind: 'conflict', data: 'Old' }]);
});

it('saves a value that went back to the saved one while a write was under way', async () => {
  const storage = createStorage();
  const { store, saved } = open(storage, { paths: ['draft'] });
  const { setItem } = storage;
  storage.setItem = async (key, text) => (await setItem(key, text), void store.setState({ draft: 'Hello' }));
  store.setState({ draft: 'New' });
  await saved.flush();
  await vi.waitFor(() => expect(storage.saved().draft).toBe('Hello'));
});

it.each([0, 1, 2, 3])('brings nothing back when it is cleared %i microtasks after a change', async (delay) => {
  const storage = createStorage(storedForm({ draft: 'Secret' }));
  const { store, saved } = open(storage);
  store.setState({ draft: remove() });
  for (let left = delay; left > 0; left--) await Promise.resolve();
  await saved.clear();
  await saved.flush();
  expect([store.getState().draft, storage.text]).toEqual([undefined, undefined]);
});

describe('with another tab', () => {
  it('takes its changes, keeps the identity of the rest, and writes nothing back', async () => {
    const storage = createStorage(storedForm({ todos: [{ at: { $: 'Date', value: '2026-01-01T00:00:00.000Z' } }] }));
    const [a, b] = [open(storage), open(storage)];
    const before = b.store.getState();
    a.store.setState({ todos: append('new') });
    await a.saved.flush();
    await b.saved.flush();
    expect(b.store.getState()).toEqual(a.store.getState());
    expect(b.store.getState().todos[0]).toBe(before.todos[0]);
    expect(b.store.getState().view).toBe(before.view);
    expect([storage.writes, a.history.canUndo(), b.history.canUndo()]).toEqual([1, true, false]);
  });

  it.each([
    ['todos', [1, 2], [2], [1]],
    ['view', { name: 'A' }, null, { name: 'B' }],
    ['view', { status: 'idle' }, { status: 'ok', data: 1 }, { status: 'err', error: 1 }],
    ['view', { kind: 'text', value: null }, { kind: 'number', value: null }, { kind: 'text', value: 'hello' }],
    ['view', { is: 'in', user: 'A', note: '' }, { is: 'out' }, { is: 'in', user: 'A', note: 'B' }],
  ])('keeps the stored %s where both changed it, and hands over its own', async (key, base, first, second) => {
    const storage = createStorage(storedForm({ [key]: base }));
    const [a, b] = [open(storage), open(storage)];
    a.store.setState({ [key]: replace(first) });
    await a.saved.flush();
    b.store.setState({ [key]: replace(second), draft: 'B' });
    await b.saved.flush();
    expect(storage.saved()).toMatchObject({ [key]: first, draft: 'B' });
    expect(b.errors()).toMatchObject([
      { kind: 'conflict', data: second, message: expect.stringContaining(`state.${key}`) },
    ]);
  });

  it.each([
    [{ a: '1' }, { a: '2', b: '2' }, { a: '1', c: '3' }, { a: '2', b: '2', c: '3' }],
    [['open'], ['open', 'new'], ['done'], ['done', 'new']],
    [['open'], ['done'], ['open', 'new'], ['done', 'new']],
    [['open'], ['open', 'new'], ['done', 'new'], ['done', 'new']],
    [['open'], ['done', 'new'], ['open', 'new'], ['done', 'new']],
    [['pear', 'apple'], ['apple'], ['pear', 'apple', 'apple'], ['apple', 'apple']],
  ])('joins changes of different parts of %j', async (base, first, second, joined) => {
    const storage = createStorage(storedForm({ todos: base }));
    const [a, b] = [open(storage), open(storage)];
    a.store.setState({ todos: replace(first) });
    await a.saved.flush();
    b.store.setState({ todos: replace(second) });
    await b.saved.flush();
    expect([storage.saved().todos, b.errors()]).toEqual([joined, []]);
  });

  it('joins its last change with what the other saved, though it has been stopped', async () => {
    const storage = createStorage();
    const [a, b] = [open(storage), open(storage)];
    a.store.setState({ todos: ['A'] });
    await a.saved.flush();
    b.store.setState({ draft: 'B' });
    const flushed = b.saved.flush();
    b.saved.stop();
    await flushed;
    expect([storage.saved(), b.store.getState().todos]).toMatchObject([{ todos: ['A'], draft: 'B' }, []]);
  });

  it('saves again what a tab with fewer paths has left out', async () => {
    const storage = createStorage();
    const [older, newer] = [open(storage, { paths: ['draft'] }), open(storage, { paths: ['draft', 'todos'] })];
    newer.store.setState({ todos: ['kept'] });
    await newer.saved.flush();
    older.store.setState({ draft: 'Older' });
    for (const { saved } of [older, newer, older]) await saved.flush();
    expect([storage.saved(), storage.writes]).toEqual([{ draft: 'Older', todos: ['kept'] }, 3]);
  });

  it.each([true, false])('stops saving when it stores a newer version, with sync %s', async (sync) => {
    const storage = createStorage();
    const { store, saved } = open(storage, { sync });
    storage.text = storedForm({}, 2);
    store.setState({ draft: 'New' });
    await expect(saved.flush()).rejects.toMatchObject({ kind: 'newer' });
    expect(storage.writes).toBe(0);
  });
});

it('saves the last change before a stop, and none after it', async () => {
  const storage = createStorage();
  const { store, saved } = open(storage);
  store.setState({ draft: 'Before' });
  saved.stop();
  store.setState({ draft: 'After' });
  await saved.flush();
  expect(storage.saved().draft).toBe('Before');
});

it('loads an object state that the app had set to null, also behind a byte-order mark', async () => {
  const storage = createStorage();
  const { store, saved } = open(storage);
  store.replaceState(null);
  await saved.flush();
  storage.text = `\uFEFF${storage.text}`;
  expect(open(storage).store.getState()).toBe(null);
});

it('reports a failure to clear, until the storage works again', async () => {
  const storage = { ...createStorage(), removeItem: fail };
  const { store, saved, errors } = open(storage as any);
  await expect(saved.clear()).rejects.toMatchObject({ kind: 'storage' });
  expect(errors()).toMatchObject([{ kind: 'storage' }]);
  store.setState({ draft: 'New' });
  await vi.waitFor(() => expect(saved.getState().error).toBe(undefined));
});

it('does nothing on a server', async () => {
  const store = new Store(INITIAL);
  const saved = persist(store, { key: 'app' });
  store.setState({ draft: 'New' });
  await saved.flush();
  expect(saved.getState()).toEqual({ isLoading: false, error: undefined });
});

it.each([
  [{ key: '' }, 'key must name'],
  [{ paths: 'todos' }, 'paths must be an array'],
  [{ paths: ['todos.0'] }, 'the path "todos.0" must lead through plain objects'],
  [{ version: 1.5 }, 'version must be a whole number'],
  [{ storage: {} }, 'storage must have getItem'],
])('refuses the options %o', (options, message) => {
  expect(() => open(createStorage(), options as never)).toThrow(message);
});
