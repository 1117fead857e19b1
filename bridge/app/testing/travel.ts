import { pageTravel } from '../travel/page-travel';

// A test may fake the timers later.
const { setImmediate } = globalThis;

/** Waits until the app's microtasks have run. */
export const quiet = () => new Promise((resolve) => setImmediate(resolve));

/** Takes every store off the page, so that none travels with those of the next test. */
export async function resetPage() {
  const page = pageTravel();
  page.leaveNow();
  page.forgetBranches();
  page.stores.clear();
  // Or a store that was about to send would do so with the next test's, and be listed again.
  Reflect.deleteProperty(globalThis, Symbol.for('mcrel.beat.1'));
  await quiet();
}
