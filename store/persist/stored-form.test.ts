import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { replace, Store } from '../vanilla';
import { persist } from './index';
import { createStorage, storedForm } from './testing/storage';

const FIXTURE = readFileSync(new URL('testing/released/format-1.json', import.meta.url), 'utf8');

class Money {
  constructor(readonly cents: bigint) {}
}
const classes = {
  Money: {
    is: (value: object) => value instanceof Money,
    save: ({ cents }: Money) => cents,
    load: (cents: bigint) => new Money(cents),
  },
};

it('reads format 1, and writes the same again', async () => {
  const options = { key: 'app', version: 3, classes, paths: ['todos', 'view.filter', 'values', 'draft'] };
  const initial = { todos: [], view: { filter: 'all', page: 1 }, values: {}, draft: 'Hello' };
  const expected = {
    todos: [{ title: '<b>Write</b>', due: new Date('2026-01-02T03:04:05.006Z') }],
    view: { filter: null, page: 1 },
    values: {
      map: new Map([[-12345678901234567890n, new Set([1, 'a'])]]),
      numbers: [NaN, -Infinity, -0, 1.5],
      nothing: undefined,
      invalid: new Date(NaN),
      dollar: { $: 'Map' },
      price: new Money(199n),
    },
  };
  const [reader, writer] = [new Store<any>(initial), new Store<any>(initial)];
  persist<any>(reader, { ...options, storage: createStorage(FIXTURE) });
  expect(reader.getState()).toStrictEqual(expected);

  const storage = createStorage();
  const saved = persist<any>(writer, { ...options, storage });
  writer.replaceState(expected);
  await saved.flush();
  expect(JSON.parse(storage.text!)).toEqual(JSON.parse(FIXTURE));
});

it('gives back any value that it saved', async () => {
  const key = fc.oneof(fc.constantFrom('$', 'value', '__proto__'), fc.string({ maxLength: 2 }));
  const values = fc.anything({ key, withBigInt: true, withDate: true, withMap: true, withSet: true, maxDepth: 3 });
  const property = fc.asyncProperty(values, values, async (first, second) => {
    const storage = createStorage();
    const [writer, reader] = [new Store<any>({ value: 'initial' }), new Store<any>({ value: 'initial' })];
    const [saved, loaded] = [writer, reader].map((store) => persist(store, { key: 'app', storage }));
    for (const value of [first, second]) {
      writer.setState({ value: replace(value) });
      await saved!.flush();
      await loaded!.flush();
      expect(reader.getState()).toEqual({ value });
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

const cycle: any = {};
cycle.self = cycle;

it.each([
  [{ list: [() => 1] }, 'state.value.list[0] is a function; leave it out of paths'],
  [new Map([['a', new Money(1n)]]), 'state.value[a] is an instance of Money; name it in classes'],
  [cycle, 'state.value.self is part of a cycle'],
])('names what cannot be saved, and keeps the earlier text', async (value, message) => {
  const storage = createStorage(storedForm({ value: 1 }));
  const store = new Store<any>({ value: 0 });
  const saved = persist(store, { key: 'app', storage, onError: vi.fn() });
  store.setState({ value });
  await expect(saved.flush()).rejects.toMatchObject({ kind: 'unsavable', message: expect.stringContaining(message) });
  expect(storage.saved()).toEqual({ value: 1 });
});
