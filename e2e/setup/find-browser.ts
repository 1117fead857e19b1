import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

export type BrowserName = 'chromium' | 'firefox';

interface BrowserSource {
  readonly setting: string;
  readonly commands: readonly string[];
  readonly usualPaths: readonly string[];
  readonly aptPackages: string;
  /** How to install it where there is no apt. */
  readonly installCommand: string;
}

const PLAYWRIGHT_INSTALL = 'npx playwright install chromium --no-shell';

const SOURCES: Record<BrowserName, BrowserSource> = {
  // Branded Chrome is left out: it has ignored --load-extension since version 137.
  chromium: {
    setting: 'CHROMIUM_PATH',
    commands: ['chromium', 'chromium-browser'],
    usualPaths: ['/Applications/Chromium.app/Contents/MacOS/Chromium', chromium.executablePath()],
    aptPackages: 'chromium fonts-liberation',
    installCommand: PLAYWRIGHT_INSTALL,
  },
  firefox: {
    setting: 'FIREFOX_PATH',
    commands: ['firefox-esr', 'firefox', 'firefox.exe'],
    usualPaths: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
    aptPackages: 'firefox-esr',
    installCommand:
      { darwin: 'brew install --cask firefox', win32: 'winget install Mozilla.Firefox' }[process.platform as string] ??
      'sudo dnf install firefox',
  },
};

function onPath(command: string): string[] {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}

function findBrowser({ setting, commands, usualPaths }: BrowserSource): string | undefined {
  const configured = process.env[setting];
  if (!configured) return [...commands.flatMap(onPath), ...usualPaths].find((path) => existsSync(path));
  if (!existsSync(configured)) throw new Error(`${setting} is set to ${configured}, which does not exist.`);
  return configured;
}

function run(command: string): void {
  console.log(`Installing a browser: ${command}`);
  spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}

/** The browser's executable: from its setting or PATH, else freshly installed. Otherwise throws the command to run. */
export function ensureBrowser(name: BrowserName): string {
  const source = SOURCES[name];
  const found = findBrowser(source);
  if (found) return found;

  const hasApt = onPath('apt-get').some((path) => existsSync(path));
  const aptSteps = ['apt-get update', `apt-get install -y ${source.aptPackages}`];
  // Root has no use for the packages of a desktop, nor for Chromium's sandbox.
  if (hasApt && process.getuid?.() === 0) run(`${aptSteps.join(' && ')} --no-install-recommends`);
  // Playwright's Chromium needs no root. Its Firefox is a patched build, so not the browser that users have.
  else if (name === 'chromium') run(PLAYWRIGHT_INSTALL);

  const installed = findBrowser(source);
  if (installed) return installed;
  const command = hasApt ? aptSteps.map((step) => `sudo ${step}`).join(' && ') : source.installCommand;
  throw new Error(`Found no ${name}. Set ${source.setting} to its executable, or install it:\n\n  ${command}\n`);
}
