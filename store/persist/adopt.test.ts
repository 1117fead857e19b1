import { persist } from 'mcrel/persist';
import { Store } from 'mcrel/vanilla';
import { expect, test } from 'vitest';
import { createJSONStorage, persist as zustandPersist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { createStorage } from './testing/storage';

function takeOver(options, storage: any = createStorage()) {
  if (storage.text === undefined)
    createStore(
      zustandPersist(() => ({ bears: 0 }), { name: 'app', storage: createJSONStorage(() => storage) }),
    ).setState({ bears: 3 });
  const store = new Store({ bears: 0, fish: 1 });
  const saved = persist(store, { key: 'app', storage, onError() {}, ...options });
  return { store, storage, saved };
}

test("adopt takes over what zustand's persist wrote, once", async () => {
  const { store, storage, saved } = takeOver({ adopt: ({ state }) => state });
  expect(store.getState()).toEqual({ bears: 3, fish: 1 });
  store.setState({ fish: 2 });
  await saved.flush();
  expect(takeOver({ adopt: () => ({ bears: -1 }) }, storage).store.getState()).toEqual({ bears: 3, fish: 2 });
});

test.each([
  ['damaged', 'to take it over, pass adopt', undefined],
  ['migration', 'adopt did not return the values', ({ values }) => values],
  ['migration', 'adopt threw', ({ values }) => values.bears],
  ['invalid', 'do not fit the state', ({ version }) => version],
])("another library's text is kept after the error %s: %s", async (kind, message, adopt) => {
  const { store, storage, saved } = takeOver({ adopt });
  store.setState({ fish: 2 });
  await expect(saved.flush()).rejects.toMatchObject({ kind, message: expect.stringContaining(message) });
  expect(JSON.parse(storage.text)).toEqual({ state: { bears: 3 }, version: 0 });
});

test('adopt must be a function', () => {
  expect(() => takeOver({ adopt: true })).toThrow('adopt must be a function');
});
