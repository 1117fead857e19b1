import { rm } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { TestContext } from 'vitest';
import { switchboard, type Handle } from '../app/link/switchboard';
import { Recorder } from '../app/recorder/recorder';
import { installApi } from '../app/redux-api/install';
import { serialize, type Viewer } from '../core/protocol/messages';
import { toFileName } from '../inspector/session/file-name';
import { Recording } from './fixtures/recording';
import { writeReport } from './fixtures/report';
import { showApiToLibraries } from './remote/devtools-window';

const VIEWER: Viewer = 'remote-vitest';
/** Stores of earlier tests are kept in case a later one writes to them. */
const MAX_KEPT = 200;

/** A test may have mocked it by the time that it fails. */
const printError = console.error.bind(console);

const board = switchboard();
/** The stores that were connected outside any test, and the others. */
const fixed: Handle[] = [];
const fromTests: Handle[] = [];
let running = 0;
const watched = new WeakSet<object>();
let recorder: Recorder | undefined;

/** Starts to note the stores that connect. */
export function startWatching(): void {
  // No store is asked for anything until a test has failed, so the bridge sets no timer that a test could trip over.
  board.toDebuggers.add((json) => void recorder?.hear(json));
  board.onOpen = (handle) => {
    if (running === 0) fixed.push(handle);
    else if (fromTests.push(handle) > MAX_KEPT) fromTests.shift();
  };
  installApi('mcrel');
  showApiToLibraries();
}

function record(stores: readonly Handle[]): Recording {
  const recording = new Recording();
  const send = (json: string): void => stores.forEach((store) => store.receive(json));
  recorder = new Recorder(VIEWER, send, (json) => recording.add('test', json));
  try {
    send(serialize({ type: 'discover' }));
    recorder.drain();
  } finally {
    recorder = undefined;
    send(serialize({ type: 'detach', viewer: VIEWER }));
  }
  return recording;
}

/** Saves the stores' histories if this test fails. */
export function watchTest({
  task,
  onTestFailed,
  onTestFinished,
}: Pick<TestContext, 'task' | 'onTestFailed' | 'onTestFinished'>): void {
  if (watched.has(task)) return;
  watched.add(task);
  running++;
  const folder = resolve(
    'test-results/mcrel',
    `${toFileName(basename(task.file.name))}-${toFileName(task.name)}-${task.id}`,
  );
  const before = new Map([...fixed, ...fromTests].map((handle) => [handle.id, handle.lastSeq()]));
  // What an earlier run or attempt left is out of date, whatever the outcome.
  onTestFinished(() => {
    watched.delete(task);
    running--;
    return rm(folder, { recursive: true, force: true });
  });
  onTestFailed(async () => {
    const retries = typeof task.retry === 'object' ? task.retry.count : task.retry;
    // This attempt's failure is not yet the test's.
    if (task.fails || (task.result?.retryCount ?? 0) < (retries ?? 0)) return;
    const changed = [...fixed, ...fromTests].filter((handle) => handle.lastSeq() !== before.get(handle.id));
    const recorded = record(changed.length > 0 ? changed : fixed)
      .list()
      .map(({ store, problem }) => ({
        store,
        remarks: [before.has(store.key) ? `This test began after #${before.get(store.key)}.` : undefined, problem],
      }));
    if (recorded.length === 0) return;
    const { files, text } = await writeReport(recorded, folder);
    printError(text);
    // `annotate` refuses a test that has ended.
    for (const { name, path } of files)
      task.annotations?.push({ type: 'notice', message: name, attachment: { path, contentType: 'application/json' } });
  });
}
