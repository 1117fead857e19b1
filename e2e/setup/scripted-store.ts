import type { Frame, Page } from '@playwright/test';
import { test as base } from './fixtures';
import { partsOf, type PanelParts } from './panel-parts';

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

type Open = (state: string, options?: object, path?: string) => Promise<PanelParts & { app: Page; panel: Frame }>;

/** `open` connects a store in the blank app, with the plain-page panel beside it. */
export const test = base.extend<{ open: Open }>({
  open: ({ openWithViewer }, provide) =>
    provide(async (state, options, path = '/blank/') => {
      const { app, panel } = await openWithViewer(path, { height: 900, width: 1200 });
      await connectStore(app, state, options);
      return { app, panel, ...partsOf(panel) };
    }),
});
