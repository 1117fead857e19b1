// @vitest-environment happy-dom
import { beforeEach, expect, test, vi } from 'vitest';
import { readSession } from '../inspector/session/read-file';
import { writeSession } from '../inspector/session/write-file';
import { describeHistory, noPause } from '../inspector/testing/history';
import { sampleLine } from './sample';

beforeEach(() => void vi.useFakeTimers());

test('an export of a live store holds no redacted value, and opens as the same history', async () => {
  const { watched } = sampleLine().line;
  const file = await writeSession(watched, noPause);
  const text = await file.text();
  expect([text.includes('Zürich'), text.includes('SECRET')]).toEqual([true, false]);
  expect(describeHistory((await readSession(file, '', noPause)).store)).toEqual(describeHistory(watched));
});

test('an export keeps what marks an entry as made while the app was in the past', async () => {
  const { store, line } = sampleLine();
  await line.request({ name: 'jump', seq: 0 });
  store.setState({ at: null });
  await line.request({ name: 'jump', seq: null });
  const { log } = (await readSession(await writeSession(line.watched, noPause), '', noPause)).store;
  expect(log!.at(log!.last)!.details!.visit).toBe('background');
});
