import { expect, test } from 'vitest';
import { switchedOff } from '../../../../bridge/app/redux-api/options';
import { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { entryActions } from './entry-actions';

function enabled(status) {
  const store = new WatchedStore('store', { kind: 'redux', skipped: [], ...status }, undefined);
  store.presence = 'live';
  const entry = { seq: 1, changes: [], details: { action: { type: 'add' } } };
  const panel: any = { view: { getState: () => ({ folds: {} }) } };
  return entryActions(panel, { store, entry } as any, { store, entry } as any)
    .filter(({ label, whyNot }) => /^(Skip|Run it)/.test(label) && !whyNot)
    .map(({ key }) => key);
}

test.each([
  [{ skip: true }, ['s']],
  [{ reorder: true }, ['[', ']']],
  [undefined, ['s', '[', ']']],
])('features %j leaves the keys %j', (features, keys) => {
  expect(enabled({ page: {}, unsupported: switchedOff({ features }) })).toEqual(keys);
});

test('an older bridge that cannot skip cannot reorder either', () => {
  expect(enabled({ unsupported: { skip: 'Off.' } })).toEqual([]);
});
