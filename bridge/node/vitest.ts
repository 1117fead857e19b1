import * as vitest from 'vitest';
import type { TestContext } from 'vitest';
import { startWatching, watchTest } from './vitest-watcher';

const { test: base, beforeEach } = vitest;

/** With `isolate: false`, the files of a worker share their stores, however often this module runs. */
const SHARED = Symbol.for('mcrel.vitest.1');

/** A hook holds for one file, and a module that a setup file imports may run only for a worker's first. */
function hookLaterFiles(): void {
  // Vitest exports its runner since 4.1.
  const runner = (vitest as Partial<typeof vitest>).TestRunner?.prototype;
  if (!runner) return;
  // oxlint-disable-next-line typescript/unbound-method -- it is called on its runner
  const { importFile } = runner;
  runner.importFile = function (...args) {
    beforeEach(watchTest);
    return importFile.apply(this, args);
  };
}

function start(): typeof watchTest {
  startWatching();
  hookLaterFiles();
  return watchTest;
}

const watch = ((globalThis as { [SHARED]?: typeof watchTest })[SHARED] ??= start());

// So it is enough to name this module in `setupFiles`.
beforeEach(watch);

/** For `extend`. They save each store's history when a test fails. */
export const fixtures: {
  mcrel: [(context: TestContext, provide: () => Promise<void>) => Promise<void>, { auto: true }];
} = {
  mcrel: [
    async ({ task, onTestFailed, onTestFinished }: TestContext, provide: () => Promise<void>) => {
      watch({ task, onTestFailed, onTestFinished });
      await provide();
    },
    { auto: true },
  ],
};

/** Vitest's `test`, with `fixtures`. */
export const test: typeof vitest.test = base.extend<{ mcrel: void }>(fixtures);

export { expect } from 'vitest';
