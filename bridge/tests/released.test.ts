// @vitest-environment happy-dom
import { Store } from 'mcrel/vanilla';
import { expect, test, vi } from 'vitest';
import { describeHistory, FINAL_LABELS, released } from '../inspector/testing/history';
import { sampleLine } from './sample';
import { wire } from './wire';

const exchange = JSON.parse(released('protocol-v1.json'));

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
  const { sessionStorage: stored } = JSON.parse(released('settings-v1.json'));
  for (const [key, text] of Object.entries<string>(stored)) sessionStorage.setItem(key, text);
  const store = new Store({ n: 0 });
  const { router, keepsState } = wire(store, { name: 'kept' }).connection;
  expect([router.present.paused, router.tracer.capturesAll, keepsState, store.getState()]).toEqual([
    true,
    true,
    true,
    { n: 5 },
  ]);
});
