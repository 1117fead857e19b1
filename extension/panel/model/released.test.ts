// @vitest-environment happy-dom
// The files in testing/released were written by a released version. Add to them; never change them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Store } from 'mcrel/vanilla';
import { expect, test, vi } from 'vitest';
import { decode } from '../../../bridge/panel-api';
import { parsePreferences } from '../app/preferences';
import { Hub } from './link/hub';
import { readSession } from './session/read-file';
import { describeHistory, noPause, sampleLine } from './testing/sample';
import { wire } from './testing/wire';

const released = (name) => readFileSync(join(import.meta.dirname, 'testing/released', name), 'utf8');
const exchange = JSON.parse(released('protocol-v1.json'));
const sampleHistory = JSON.parse(released('session-v1.expected.json'));

const FINAL_LABELS = [
  'Edit rows[0].done',
  'Update from the panel',
  'Revert #1 Finish "two"',
  'Replay #1 Finish "two"',
  'Reset to the initial state',
];

test('a session of format version 1 opens whole', async () => {
  const { store } = await readSession(new Blob([released('session-v1.json')]), '', noPause);
  expect(describeHistory(store)).toEqual(sampleHistory);
});

test('the panel holds a recorded conversation with a bridge of protocol version 1', async () => {
  vi.useFakeTimers();
  const sent: any[] = [];
  let deliver;
  const hub = new Hub(
    { send: ({ json }) => sent.push(JSON.parse(json)), listen: (listener) => ((deliver = listener), () => {}) },
    'extension',
  );
  // The panel picks new ids for its feeds and requests, which the recorded page must then answer to.
  const ids = new Map();
  const withNewIds = (message) => ({
    ...message,
    ...(message.feed && { feed: ids.get(message.feed) }),
    ...(message.request && { request: ids.get(message.request) }),
  });
  const replies: Promise<unknown>[] = [];
  for (const { from, message } of exchange) {
    if (from === 'page') {
      deliver({ source: 'frame', json: JSON.stringify(withNewIds(message)) });
      continue;
    }
    if (message.type === 'discover') deliver('opened');
    if (message.type === 'command')
      replies.push(hub.stores[0].request(decode(message.tokens) as any).catch((error) => error.message));
    const actual = sent.shift();
    if (message.type !== 'ack') ids.set(message.feed ?? message.request, actual.feed ?? actual.request);
    expect(actual).toEqual(withNewIds(message));
  }
  const history = describeHistory(hub.stores[0]);
  expect(history.slice(0, 5)).toEqual(sampleHistory);
  expect(history.slice(5).map(({ label }) => label)).toEqual(FINAL_LABELS);
  expect((await Promise.all(replies)).filter(Boolean)).toEqual(['Entry #99 is no longer in the history.']);
});

test('the bridge obeys the recorded commands of protocol version 1', () => {
  vi.useFakeTimers();
  const { line } = sampleLine();
  for (const { message } of exchange)
    if (message.type === 'command') line.connection.receive({ ...message, store: line.connection.id });
  line.settle();
  expect(
    describeHistory(line.watched)
      .slice(5)
      .map(({ label }) => label),
  ).toEqual(FINAL_LABELS);
});

test('saved settings of version 1 still apply', () => {
  const { preferences, sessionStorage: stored } = JSON.parse(released('settings-v1.json'));
  expect(parsePreferences(preferences)).toMatchObject({
    preserveLog: true,
    rowEdges: [0.2, 0.5],
    columnEdges: [0.4, 0.7],
  });
  for (const [key, text] of Object.entries<string>(stored)) sessionStorage.setItem(key, text);
  const store = new Store({ n: 0 });
  const { recorder, keepsState } = wire(store, { name: 'kept' }).connection;
  expect([recorder.present.paused, recorder.probes.trace, keepsState, store.getState()]).toEqual([
    true,
    true,
    true,
    { n: 5 },
  ]);
});
