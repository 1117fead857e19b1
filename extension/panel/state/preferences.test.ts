import { expect, test } from 'vitest';
import { released } from '../../../bridge/inspector/testing/history';
import { parsePreferences } from './preferences';

test('saved preferences of version 1 still apply', () => {
  const { preferences } = JSON.parse(released('settings-v1.json'));
  expect(parsePreferences(preferences)).toMatchObject({
    preserveLog: true,
    rowEdges: [0.2, 0.5],
    columnEdges: [0.4, 0.7],
    hiddenKinds: ['console', 'housekeeping'],
  });
});

test('a hidden kind of a later release is passed over', () => {
  expect(parsePreferences('{"hiddenKinds":["frames","steps"]}').hiddenKinds).toEqual(['steps']);
});
