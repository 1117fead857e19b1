import { expect } from 'vitest';
import { applyPatches, deepMerge, invertPatches, Store, type AtomicGuard, type Patch } from '../vanilla';

function deepFreeze(value: any, seen = new Set()) {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value)) return;
  seen.add(value);
  for (const child of value instanceof Map ? value.values() : Object.values(value)) deepFreeze(child, seen);
  Object.freeze(value);
}

/** Lays a value out so that equality also sees key order. */
function ordered(value: any): unknown {
  if (value instanceof Map) return [...value].map(([key, child]) => [key, ordered(child)]);
  if (typeof value !== 'object' || value === null) return value;
  return Object.entries(value).map(([key, child]) => [key, ordered(child)]);
}

function expectSame(actual: unknown, expected: unknown) {
  expect(actual).toStrictEqual(expected);
  expect(ordered(actual)).toStrictEqual(ordered(expected));
}

/** Checks the result with and without a patch listener, the replay and the reversal, all on frozen inputs. */
export function expectUpdate(state: any, update: any, expected: unknown, guards: AtomicGuard[] = []) {
  deepFreeze(state);
  deepFreeze(update);
  const store = new Store<any>(state, guards);
  const patches: Patch[] = [];
  store.subscribePatches((event) => patches.push(...event.patches));
  const next: any = store.setState(update);

  expectSame(next, expected);
  expectSame(deepMerge(state, update, guards), expected);
  expectSame(applyPatches(state, patches), expected);
  expectSame(applyPatches(next, invertPatches(patches)), state);
  return { next, patches };
}
