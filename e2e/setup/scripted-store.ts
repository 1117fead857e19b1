import type { Frame, Page } from '@playwright/test';

/**
 * Makes `window.store` in the blank app and connects it. The state is source text, as most values that tests need
 * would not survive being passed in.
 */
export async function connectStore(app: Page | Frame, state: string, options: object = {}): Promise<void> {
  await app.waitForFunction(() => 'mcrel' in window);
  const allOptions = JSON.stringify({ name: 'test', enabled: true, ...options });
  await app.evaluate(
    `void (window.disconnect = mcrel.connectDevtools((window.store = new mcrel.Store(${state})), ${allOptions}))`,
  );
}

/** Calls `store.setState` with the given arguments, as source text. */
export async function update(app: Page | Frame, args: string): Promise<void> {
  await app.evaluate(`void store.setState(${args})`);
}
