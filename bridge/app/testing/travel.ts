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
  await quiet();
}
