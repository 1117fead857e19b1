import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Browser, type BrowserContext } from '@playwright/test';
import { createWorkspace, startBrowser, type BrowserProcess, type Workspace } from '../browser-process';
import { catchDownload } from '../downloads';
import { ensureBrowser } from '../find-browser';
import { distPath } from '../paths';

export interface ChromiumOptions {
  /** Whether to load `dist/chrome`. Default: true. */
  readonly extension?: boolean;
  /** Whether DevTools itself reads the page's source maps. The panel does so either way. Default: true. */
  readonly readsSourceMaps?: boolean;
  readonly args?: readonly string[];
}

export interface Chromium {
  readonly browser: Browser;
  /** The default context, which is the only one with the extension. */
  readonly context: BrowserContext;
  /** Gives the path of the file that `trigger` downloads, from a page or from the panel. */
  download(trigger: () => Promise<unknown>): Promise<string>;
  close(): Promise<void>;
}

/** The flags for any run of ours, with or without a window. */
export function chromiumArgs({ profile }: Workspace): string[] {
  return [
    `--user-data-dir=${profile}`,
    '--no-first-run',
    '--no-default-browser-check',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--password-store=basic',
    '--use-mock-keychain',
    // Chromium will not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
}

/** Each window would preload these hidden pages, and each navigation a spare process. */
export const NO_PRELOADING: string =
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess';

const AUTOMATION_ARGS = [
  '--headless',
  '--remote-debugging-port=0',
  '--window-size=1500,1000',
  '--disable-gpu',
  '--disable-quic',
  '--disable-dev-shm-usage',
  NO_PRELOADING,
  // The app and its DevTools both have to run at full speed, though only one is in front.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
];

/** For tests, not benchmarks. Their pages are too short-lived to repay optimized code or more processes. */
export const FRUGAL_ARGS: readonly string[] = [
  '--js-flags=--no-turbofan --no-maglev --single-threaded-gc --max-semi-space-size=64 --no-memory-reducer',
  '--process-per-site',
  '--in-process-gpu',
  '--enable-features=NetworkServiceInProcess2',
  // A test changes the address more often than a page may.
  '--disable-ipc-flooding-protection',
];

function writePreferences({ profile }: Workspace, readsSourceMaps: boolean): void {
  const settings = {
    'ui-theme': '"default"',
    currentDockState: '"undocked"',
    'js-source-maps-enabled': String(readsSourceMaps),
  };
  mkdirSync(join(profile, 'Default'));
  writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify({ devtools: { preferences: settings } }));
}

export async function startChromium({
  extension = true,
  readsSourceMaps = true,
  args = [],
}: ChromiumOptions): Promise<{ running: BrowserProcess; workspace: Workspace; port: number }> {
  const executable = ensureBrowser('chromium');
  const workspace = createWorkspace();
  writePreferences(workspace, readsSourceMaps);
  const extensionArgs = extension ? [`--load-extension=${distPath('chrome')}`] : [];
  const allArgs = [...chromiumArgs(workspace), ...AUTOMATION_ARGS, ...extensionArgs, ...args, 'about:blank'];
  const running = startBrowser(executable, allArgs, workspace);
  try {
    return { running, workspace, port: await running.readPort('DevToolsActivePort') };
  } catch (error) {
    await running.stop();
    throw error;
  }
}

/**
 * Starts Chromium itself and then attaches. Playwright's own launcher hides DevTools windows from its context and
 * turns off the back/forward cache.
 */
export async function launchChromium(options: ChromiumOptions = {}): Promise<Chromium> {
  // A DevTools window starts as a target of type "other", which Playwright skips unless this is set.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  const { running, workspace, port } = await startChromium(options);
  try {
    const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
    const context = browser.contexts()[0]!;
    // tsx wraps named functions in __name(), also those that a script passes to evaluate().
    await context.addInitScript('globalThis.__name ??= (fn) => fn');
    const session = await browser.newBrowserCDPSession();
    await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: workspace.downloads });
    return {
      browser,
      context,
      download: (trigger) => catchDownload(workspace.downloads, trigger),
      async close() {
        await browser.close();
        await running.stop();
      },
    };
  } catch (error) {
    await running.stop();
    throw error;
  }
}
