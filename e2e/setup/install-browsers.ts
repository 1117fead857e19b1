import { ensureBrowser } from './find-browser';

/** Runs once before the tests, so that workers do not race to install and a missing browser fails the run. */
export default function installBrowsers(): void {
  ensureBrowser('chromium');
  ensureBrowser('firefox');
}
