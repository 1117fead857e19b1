import { launchFirefox, type Firefox } from './launch';

const RESET = `
  await toolbox?.destroy();
  Services.prefs.setStringPref('devtools.theme', 'light');`;

const CLEAR_STORAGE = `
  const { CLEAR_DOM_QUOTA } = Ci.nsIClearDataService;
  await new Promise((resolve) => Services.clearData.deleteDataFromHost('127.0.0.1', true, CLEAR_DOM_QUOTA, resolve));`;

/** Starting Firefox takes longer than most tests do, so a worker starts one when a test first needs it. */
export class SharedFirefox {
  private launched: Promise<Firefox> | undefined;

  take(): Promise<Firefox> {
    return (this.launched ??= launchFirefox());
  }

  /** Leaves it with no DevTools, no page and no storage of the apps. */
  async release(): Promise<void> {
    const firefox = await this.launched;
    await firefox?.runPrivileged(RESET);
    await firefox?.goto('about:blank');
    await firefox?.runPrivileged(CLEAR_STORAGE);
  }

  async close(): Promise<void> {
    await (await this.launched)?.close();
  }
}
