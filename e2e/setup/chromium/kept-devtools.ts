import type { BrowserContext, Page } from '@playwright/test';
import { DEFAULT_PANEL_SIZE, type PanelSize } from '../appearance';
import { openDevtools, type Devtools } from './devtools';

/** Opening DevTools takes longer than most tests do, so they share one tab and window, with a new panel for each. */
export class KeptDevtools {
  private readonly context: BrowserContext;
  private devtools: Devtools | undefined;
  private panelUrl = '';

  constructor(context: BrowserContext) {
    this.context = context;
  }

  get pages(): Page[] {
    return this.devtools ? [this.devtools.app, this.devtools.window] : [];
  }

  /** The panel opens after `load` has run, as it does for a user who comes to a running app. */
  async open(load: (app: Page) => Promise<unknown>, size: PanelSize = {}): Promise<Devtools> {
    const app = this.devtools?.app ?? (await this.context.newPage());
    await load(app);
    if (this.devtools) {
      await this.devtools.resize({ ...DEFAULT_PANEL_SIZE, ...size });
      await this.devtools.panel.goto(this.panelUrl);
    }
    this.devtools ??= await openDevtools(app, size);
    this.panelUrl = this.devtools.panel.url();
    return this.devtools;
  }

  /** Closes the panel, and leaves the tab empty, with no storage at the origin of `blankUrl`. */
  async release(blankUrl: string): Promise<void> {
    if (!this.devtools) return;
    const { app, window, panel } = this.devtools;
    if (app.isClosed() || window.isClosed()) {
      this.devtools = undefined;
      return app.close();
    }
    app.removeAllListeners('pageerror').removeAllListeners('console');
    await app.unrouteAll({ behavior: 'ignoreErrors' });
    await panel.goto(new URL('/manifest.json', this.panelUrl).href);
    // A store that keeps its state saves it as the page goes.
    await app.goto(blankUrl);
    await app.evaluate('localStorage.clear(), sessionStorage.clear()');
    await app.goto('about:blank');
  }
}
