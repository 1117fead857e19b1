import { setImmediate } from 'node:timers/promises';
import { vi } from 'vitest';
import { pageVisit } from '../visit/page';

/** Waits until the app has had its chance to answer the last restore. */
export async function quiet() {
  while (pageVisit()?.tasks) {
    await setImmediate();
    if (vi.isFakeTimers()) vi.advanceTimersByTime(1);
  }
  await Promise.resolve();
}

/** Runs a write as a listener of a real click would. */
export function asUser(write) {
  const globals: any = globalThis;
  const outer = globals.event;
  globals.event = { type: 'click', isTrusted: true };
  try {
    return write();
  } finally {
    globals.event = outer;
  }
}

/** Ends every visit, so that none leaks into the next test. */
export async function endVisits() {
  for (const visitor of pageVisit()?.visitors ?? []) visitor.leave();
  await quiet();
}
