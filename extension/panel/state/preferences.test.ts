import { expect, test } from 'vitest';
import { released } from '../../../bridge/inspector/testing/history';
import { parsePreferences } from './preferences';

test('saved preferences of version 1 still apply', () => {
  const { preferences } = JSON.parse(released('settings-v1.json'));
  expect(parsePreferences(preferences)).toMatchObject({
    preserveLog: true,
    rowEdges: [0.2, 0.5],
    columnEdges: [0.4, 0.7],
  });
});
