import type { BrowserContext, Page } from '@playwright/test';
import { DEFAULT_PANEL_SIZE, type PanelSize } from '../appearance';
import { openDevtools, SHOW_PANEL, type Devtools } from './devtools';

/** Opening DevTools takes longer than most tests do, so they share one tab and window, with a new panel for each. */
export class KeptDevtools {
  private devtools: Devtools | undefined;
  private panelUrl = '';
  private readonly initScripts: { dispose(): Promise<void> }[] = [];

  get pages(): Page[] {
    return this.devtools ? [this.devtools.app, this.devtools.window] : [];
  }

  /** The panel opens after `load` has run, as it does for a user who comes to a running app. */
  async open(context: BrowserContext, load: (app: Page) => Promise<unknown>, size: PanelSize = {}): Promise<Devtools> {
    const app = this.devtools?.app ?? (await this.newTab(context));
    await load(app);
    if (this.devtools) {
      await this.devtools.resize({ ...DEFAULT_PANEL_SIZE, ...size });
      await this.devtools.window.evaluate(SHOW_PANEL);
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
    await Promise.all(this.initScripts.splice(0).map((script) => script.dispose()));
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

  private async newTab(context: BrowserContext): Promise<Page> {
    const app = await context.newPage();
    const addInitScript = app.addInitScript.bind(app);
    app.addInitScript = async (...args) => {
      const script = await addInitScript(...args);
      this.initScripts.push(script);
      return script;
    };
    return app;
  }
}
