import { expect, test } from 'vitest';
import { decode } from '../../../../bridge/core/codec/decoder';
import { encode } from '../../../../bridge/core/codec/encoder';
import { findMismatches } from './mismatches';

const named = (state, name = 'app') => ({ name, state: decode(encode(state)) });

test.each([
  [{ user: null, byId: { a: 1 } }, { user: { id: 1 }, byId: {}, save() {} }, []],
  [{ rows: [] }, { todos: [] }, ['The app would lose todos.', 'The app does not have rows.']],
  [{ tags: [] }, { tags: new Set() }, ['The app has another type in tags.']],
  [[1], { n: 1 }, ["Its state is of type array, and the app's of type object."]],
])('the signs that %j is not a state like %j', (saved, live, signs) => {
  expect(findMismatches(named(saved), named(live))).toEqual(signs);
});

test("another store's name is a sign by itself", () => {
  expect(findMismatches(named({}, 'cart'), named({}))).toEqual(['The session is of "cart", and this store is "app".']);
});
