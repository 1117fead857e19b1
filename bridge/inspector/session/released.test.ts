import { expect, test, vi } from 'vitest';
import { decode } from '../../core/codec/decoder';
import { Hub } from '../link/hub';
import { describeExplained, describeHistory, FINAL_LABELS, noPause, released } from '../testing/history';
import { readSession } from './read-file';

const sampleHistory = JSON.parse(released('session-v1.expected.json'));

test('a session of format version 1 opens whole', async () => {
  const { store } = await readSession(new Blob([released('session-v1.json')]), '', noPause);
  expect(describeHistory(store)).toEqual(sampleHistory);
});

test('a session of release 2.1.0 opens with its causes, renders, rules and requests', async () => {
  const { store } = await readSession(new Blob([released('session-2.1.0.json')]), '', noPause);
  expect(describeExplained(store)).toEqual(JSON.parse(released('session-2.1.0.expected.json')));
});

test('a session of release 2.1.0 keeps the marks of its time travel', async () => {
  const { store } = await readSession(new Blob([released('session-2.1.0-travelled.json')]), '', noPause);
  const history = describeHistory(store);
  const marks = history.map(({ seq }) => {
    const { origin, from, echoes, visit } = store.log!.at(seq)!.details ?? {};
    return { origin, from, echoes, visit };
  });
  expect({ history, marks }).toEqual(JSON.parse(released('session-2.1.0-travelled.expected.json')));
});

/** Plays the page's part of a recorded conversation, and checks the panel's. */
function converse(exchange) {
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
  return { store: hub.stores[0], replies };
}

test('the panel holds a recorded conversation with a bridge of release 2.1.0', async () => {
  const { store, replies } = converse(JSON.parse(released('protocol-2.1.0.json')));
  expect(describeHistory(store)).toEqual(JSON.parse(released('protocol-2.1.0.expected.json')));
  expect((await Promise.all(replies)).filter((reply) => typeof reply === 'string')).toEqual([]);
});

test('the panel holds a recorded conversation with a bridge of protocol version 1', async () => {
  const { store, replies } = converse(JSON.parse(released('protocol-v1.json')));
  const history = describeHistory(store);
  expect(history.slice(0, 5)).toEqual(sampleHistory);
  expect(history.slice(5).map(({ label }) => label)).toEqual(FINAL_LABELS);
  expect((await Promise.all(replies)).filter(Boolean)).toEqual(['Entry #99 is no longer in the history.']);
});
