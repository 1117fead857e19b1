import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PanelSize } from '../appearance';
import { createWorkspace, startBrowser, type Workspace } from '../browser-process';
import { catchDownload } from '../downloads';
import { ensureBrowser } from '../find-browser';
import { distPath } from '../paths';
import { openFirefoxDevtools, type FirefoxDevtools } from './devtools';
import { createDocument, type FirefoxDocument } from './document';
import { connectMarionette } from './marionette';
import { actorCaller, privilegedRunner, type RunPrivileged } from './privileged';

export interface Firefox {
  /** The page in the current tab. */
  readonly app: FirefoxDocument;
  /** Loads a page and waits for it. The same address again reloads it. */
  goto(url: string): Promise<void>;
  openDevtools(size?: PanelSize): Promise<FirefoxDevtools>;
  /** A PNG of what the tab shows. */
  screenshot(): Promise<Buffer>;
  /** Gives the path of the file that `trigger` downloads. */
  download(trigger: () => Promise<unknown>): Promise<string>;
  readonly runPrivileged: RunPrivileged;
  close(): Promise<void>;
}

const SCREENSHOT = `
  const bitmap = await gBrowser.selectedBrowser.browsingContext.currentWindowGlobal.drawSnapshot(null, 1, 'white');
  const canvas = Object.assign(document.createElement('canvas'), { width: bitmap.width, height: bitmap.height });
  canvas.getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.toDataURL().split(',')[1];`;

function writePreferences({ profile, downloads }: Workspace): void {
  const preferences = {
    'marionette.port': 0,
    'devtools.theme': 'light',
    // A test changes the address more often than a page may.
    'dom.navigation.navigationRateLimit.count': 0,
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
    'browser.download.alwaysOpenPanel': false,
    // Marionette sets its quiet defaults only once it has started, which is too late for these.
    'app.normandy.enabled': false,
    'browser.newtabpage.enabled': false,
    'browser.region.network.url': '',
    'datareporting.policy.dataSubmissionEnabled': false,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
  };
  const lines = Object.entries(preferences).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(join(profile, 'user.js'), lines.join(''));
}

/** Starts headless Firefox with `dist/firefox` installed. */
export async function launchFirefox(): Promise<Firefox> {
  const executable = ensureBrowser('firefox');
  const workspace = createWorkspace();
  writePreferences(workspace);
  const flags = ['--headless', '--marionette', '--remote-allow-system-access', '--no-remote'];
  const running = startBrowser(executable, [...flags, '--profile', workspace.profile], workspace);
  try {
    const marionette = await connectMarionette(await running.readPort('MarionetteActivePort'));
    await marionette.send('WebDriver:NewSession', { timeouts: { script: 60_000 } });
    await marionette.send('Addon:Install', { path: distPath('firefox'), temporary: true });
    const setContext = (value: 'chrome' | 'content'): Promise<void> =>
      marionette.send('Marionette:SetContext', { value });
    await setContext('chrome');
    const runPrivileged = privilegedRunner(marionette);

    return {
      runPrivileged,
      app: createDocument(actorCaller(runPrivileged, 'gBrowser.selectedBrowser')),
      async goto(url) {
        await setContext('content');
        await marionette.send('WebDriver:Navigate', { url }).finally(() => setContext('chrome'));
      },
      openDevtools: (size) => openFirefoxDevtools(runPrivileged, size),
      screenshot: async () => Buffer.from(await runPrivileged<string>(SCREENSHOT), 'base64'),
      download: (trigger) => catchDownload(workspace.downloads, trigger),
      async close() {
        marionette.close();
        await running.stop();
      },
    };
  } catch (error) {
    await running.stop();
    throw error;
  }
}
