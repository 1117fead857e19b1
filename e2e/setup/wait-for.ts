import { setTimeout as sleep } from 'node:timers/promises';

type Missing = false | null | undefined | '' | 0;

/** Polls until `probe` gives something truthy. `what` completes "Timed out waiting for …". */
export async function waitFor<T>(
  what: string,
  probe: () => T | Missing | Promise<T | Missing>,
  timeout = 30_000,
): Promise<T> {
  const deadline = Date.now() + timeout;
  do {
    const result = await probe();
    if (result) return result;
    await sleep(25);
  } while (Date.now() < deadline);
  throw new Error(`Timed out waiting for ${what}`);
}
