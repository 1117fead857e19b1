import { asOwnWork, setBackgroundTimeout } from '../../../core/runtime';

const MAX_IDLE_WAIT_MS = 1_000;

/** Resolves after that time, once the page has nothing else to do. */
export async function whenIdle(milliseconds: number): Promise<void> {
  await new Promise<void>((resolve) => setBackgroundTimeout(resolve, milliseconds));
  if (typeof requestIdleCallback === 'function')
    await new Promise((resolve) => asOwnWork(() => requestIdleCallback(resolve, { timeout: MAX_IDLE_WAIT_MS })));
}
