import { expect, test, vi } from 'vitest';
import { decode } from '../../core/codec/decoder';
import { Hub } from '../link/hub';
import { describeHistory, FINAL_LABELS, noPause, released } from '../testing/history';
import { readSession } from './read-file';

const exchange = JSON.parse(released('protocol-v1.json'));
const sampleHistory = JSON.parse(released('session-v1.expected.json'));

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
