import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import {
  test as base,
  type BrowserContext,
  type Fixtures,
  type PlaywrightTestArgs,
  type TestInfo,
} from '@playwright/test';
import { RECORDER_BINDING } from '../core/protocol/recorder';
import { drain, recordings, sendTo } from './fixtures/page-stores';
import { Recording } from './fixtures/recording';
import { writePageReport, writeReport } from './fixtures/report';

const RECORDER_SCRIPT = fileURLToPath(new URL(/* @vite-ignore */ 'recorder.js', import.meta.url));

async function attachHistories(context: BrowserContext, recording: Recording, testInfo: TestInfo): Promise<void> {
  const frames = context.pages().flatMap((page) => page.frames());
  const documents = await Promise.all(frames.map(drain));
  const stores = recording.list();
  if (stores.length === 0) return;
  const reachable = stores.filter(({ place }) => documents.includes(place));
  const helper = reachable.findLast(({ store }) => store.status.frame === null) ?? reachable[0];
  if (helper)
    recording.fetchSourcesThrough(helper.store, (json) => sendTo(frames[documents.indexOf(helper.place)]!, json));

  const folder = testInfo.outputPath('mcrel');
  const recorded = stores
    .filter(({ store }) => !store.status.layer)
    .map(({ store, place, problem }) => ({
      store,
      remarks: [
        store.status.frame === null ? undefined : `In the frame ${store.status.frame}`,
        documents.includes(place) ? undefined : 'Its page was gone, or did not answer, when the test ended.',
        problem,
      ],
    }));
  const reports = [
    await writeReport(recorded, folder),
    await writePageReport(
      stores.map(({ store }) => store),
      folder,
      [testInfo.title, stripVTControlCharacters(testInfo.error?.message ?? '')].join('\n\n').trim(),
    ),
  ];
  const text = reports.flatMap((report) => report.text || []).join('\n\n');
  if (text) await testInfo.attach('mcrel', { body: text, contentType: 'text/plain' });
  for (const { name, path } of reports.flatMap(({ files }) => files))
    testInfo.attachments.push({
      name,
      path,
      contentType: name.endsWith('.gz') ? 'application/gzip' : 'application/json',
    });
}

/** For `extend`. They attach each store's history, and a bug report of the whole page, to a test that fails. */
export const fixtures: Fixtures<object, object, PlaywrightTestArgs> = {
  async context({ context }, provide, testInfo) {
    const recording = new Recording();
    recordings.set(context, recording);
    await context.exposeFunction(RECORDER_BINDING, (place: string, json: string) => recording.add(place, json));
    await context.addInitScript({ path: RECORDER_SCRIPT });
    await provide(context);
    if (testInfo.status !== testInfo.expectedStatus && testInfo.status !== 'skipped')
      await attachHistories(context, recording, testInfo);
  },
};

/** Playwright's `test`, with `fixtures`. */
export const test: typeof base = base.extend(fixtures);

export { expect } from '@playwright/test';
export { startReplay, type Replay, type ReplayOptions } from './fixtures/replay';
export type { RecordedReply } from './fixtures/replies';
