// @vitest-environment happy-dom
import { Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { resetPage } from '../app/testing/travel';
import { wire } from './wire';

beforeEach(() => void vi.useFakeTimers());
afterEach(resetPage);

/** Edits `settings` in the first entry, after the app has changed it. */
function editOld(opened, current, value) {
  const store = new Store<any>({ settings: opened });
  const line = wire(store);
  store.replaceState({ settings: current });
  line.settle();
  const place = { seq: 0, address: ['settings'] };
  return { store, reply: line.request({ name: 'edit', place, edit: { op: 'replace', value } }) };
}

const row = (id, text = '') => ({ id, text });

test.each([
  ['one field', { a: 1, b: 1 }, { a: 1, b: 2, c: 2 }, { a: 9, b: 1 }, { a: 9, b: 2, c: 2 }],
  ['a field that the app changed too', { a: 1, b: 1 }, { a: 2 }, { a: 9, b: 1 }, { a: 9 }],
  ['a removed and an added field', { a: 1, b: 1 }, { a: 1, b: 2 }, { b: 1, d: 9 }, { b: 2, d: 9 }],
  ['a nested field', { in: { a: 1, b: 1 } }, { in: { a: 1, b: 2 } }, { in: { a: 9, b: 1 } }, { in: { a: 9, b: 2 } }],
  [
    'a row',
    [row(1), row(2)],
    [row(3), row(1, 'new'), row(2)],
    [row(1), row(2, 'x')],
    [row(3), row(1, 'new'), row(2, 'x')],
  ],
  ['a plain value, saved as it was', 1, 2, 1, 1],
])('an edit from an old entry changes only what was edited: %s', async (_, opened, current, edited, expected) => {
  const { store, reply } = editOld(opened, current, edited);
  await reply;
  expect(store.getState().settings).toEqual(expected);
});

test.each([
  ['Conflict at settings.in', { in: { a: 1 } }, {}, { in: { a: 9 } }],
  ['the list has changed since', [row(1), row(2)], [row(1)], [row(1), row(2, 'x')]],
])('an edit inside what has gone is refused: %s', async (message, opened, current, edited) => {
  const { store, reply } = editOld(opened, current, edited);
  await expect(reply).rejects.toThrow(message);
  expect(store.getState().settings).toBe(current);
});
