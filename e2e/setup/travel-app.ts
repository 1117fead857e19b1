import type { Page } from '@playwright/test';
import { Backend } from './backend';
import type { Firefox } from './firefox/launch';
import { expect, test as base } from './fixtures';

export type BrowserName = 'Chromium' | 'Firefox';

interface Tab {
  goto(url: string): Promise<unknown>;
  /** Runs a script in the page, and awaits its value. */
  run<Result = unknown>(this: void, script: string): Promise<Result>;
  /** With real input events. */
  click(this: void, name: string, role?: 'button' | 'checkbox' | 'link'): Promise<void>;
  type(this: void, name: string, text: string): Promise<void>;
}

/** One of the apps in e2e/apps/travel, in either browser, with the extension and no DevTools. */
export interface TravelApp extends Tab {
  /** Waits until a script's value is, or matches, the expected one. */
  until(this: void, script: string, expected: unknown): Promise<void>;
  shows(this: void, heading: string): Promise<void>;
  jump(this: void, seq: number, store?: string): Promise<void>;
  /** Also checks that the page has nothing to complain of. */
  backToLive(this: void): Promise<void>;
  /** Lets the page's own timers run for that long. In the past, those of the present only come due. */
  elapse(this: void, milliseconds: number): Promise<void>;
}

const inChromium = (page: Page): Tab => ({
  goto: (url) => page.goto(url),
  run: (script) => page.evaluate(script),
  click: (name, role = 'button') => page.getByRole(role, { name, exact: true }).click(),
  type: (name, text) => page.getByRole('textbox', { name }).pressSequentially(text),
});

const inFirefox = (firefox: Firefox): Tab => ({
  goto: (url) => firefox.goto(url),
  run: async (script) =>
    JSON.parse(await firefox.app.evaluate(async (text) => JSON.stringify([await window.eval(text)]), script))[0],
  click: (name, role = 'button') => firefox.app.getByRole(role, name).click(),
  type: (name, text) => firefox.app.getByRole('textbox', name).type(text),
});

export function driveApp(tab: Tab | Page): TravelApp {
  const parts = 'evaluate' in tab ? inChromium(tab) : tab;
  const { run } = parts;
  const until: TravelApp['until'] = (script, expected) => {
    // A page that is loading has no answer yet.
    const poll = expect.poll(() => run(script).catch((error: unknown) => String(error)), {
      message: script,
      intervals: [10, 30, 100],
    });
    return expected?.constructor === Object
      ? poll.toMatchObject(expected as Record<string, unknown>)
      : poll.toEqual(expected);
  };
  return {
    ...parts,
    until,
    shows: (heading) => until(`document.querySelector('h1')?.textContent`, heading),
    jump: (seq, store = 'app') => run(`debug.jump(${seq}, '${store}')`),
    async backToLive() {
      await run('debug.jump(null)');
      const expected = { cursor: null, notices: [], page: { problems: [], isLate: false } };
      expect(await run('debug.status()')).toMatchObject(expected);
    },
    elapse: (milliseconds) => run(`new Promise((resolve) => setTimeout(resolve, ${milliseconds}))`),
  };
}

interface Fixtures {
  /** `test.use({ browserKind: 'Firefox' })`. */
  browserKind: BrowserName;
  backend: Backend;
  /** Opens a path such as `/travel/effects.save/redux/`. */
  openCase: (path: string) => Promise<TravelApp>;
}

export const test = base.extend<Fixtures>({
  browserKind: ['Chromium', { option: true }],
  async backend({}, provide) {
    const backend = await Backend.start();
    await provide(backend);
    await backend.close();
  },
  async openCase({ browserKind, backend, sharedFirefox, openApp }, provide) {
    const firefox = browserKind === 'Firefox' ? await sharedFirefox.take() : undefined;
    await provide(async (path) => {
      const url = backend.server.url(path);
      await firefox?.goto(url);
      const app = driveApp(firefox ? inFirefox(firefox) : await openApp(url));
      await app.until(`'debug' in window && document.body.innerHTML.includes('<div id="app"><')`, true);
      return app;
    });
    if (firefox) await sharedFirefox.release();
  },
});

/** Declares the tests of `define` once for each browser. */
export function inBothBrowsers(define: (browser: BrowserName) => void): void {
  for (const browserKind of ['Chromium', 'Firefox'] as const)
    test.describe(browserKind, () => {
      test.use({ browserKind });
      define(browserKind);
    });
}
