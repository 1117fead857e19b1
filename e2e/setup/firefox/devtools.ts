import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { DEFAULT_PANEL_SIZE, type PanelSize, type Theme } from '../appearance';
import { waitFor } from '../wait-for';
import { createDocument, type FirefoxDocument } from './document';
import { actorCaller, type RunPrivileged } from './privileged';

export interface FirefoxDevtools {
  readonly panel: FirefoxDocument;
  setTheme(theme: Theme): Promise<void>;
  resize(size: PanelSize): Promise<void>;
  /** Saves a PNG of the toolbox. */
  screenshot(path: string): Promise<void>;
  close(): Promise<void>;
}

const TOOL = `toolbox.getAdditionalTools().find((tool) => tool.label === 'Mcrel')`;
const PANEL_BROWSER = `toolbox.doc.getElementById('toolbox-panel-iframe-' + ${TOOL}.id)?.contentDocument?.querySelector('browser')`;
const TOOLBOX_FRAME = `toolbox.win.browsingContext.embedderElement`;

const RESIZE = `
  const [width, height] = args;
  ${TOOLBOX_FRAME}.style.width = width + 'px';
  window.resizeTo(width + 700, window.outerHeight + height - toolbox.win.innerHeight);
  return toolbox.win.innerWidth === width && toolbox.win.innerHeight === height;`;

const SCREENSHOT = `
  const { innerWidth: width, innerHeight: height, browsingContext } = toolbox.win;
  const bitmap = await browsingContext.currentWindowGlobal.drawSnapshot(new DOMRect(0, 0, width, height), 1, 'white');
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.toDataURL().split(',')[1];`;

/** Opens the real toolbox at the right of the current tab, and shows the Mcrel panel. */
export async function openFirefoxDevtools(run: RunPrivileged, size: PanelSize = {}): Promise<FirefoxDevtools> {
  async function resize(next: PanelSize): Promise<void> {
    const { width, height } = { ...DEFAULT_PANEL_SIZE, ...size, ...next };
    await waitFor(`a toolbox of ${width} by ${height}`, () => run<boolean>(RESIZE, width, height));
  }

  await run(`await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'webconsole', hostType: 'right' });`);
  await resize(size);
  await waitFor('the Mcrel tab in DevTools', () => run<boolean>(`return Boolean(${TOOL});`));
  await run(`await toolbox.selectTool(${TOOL}.id);`);
  await waitFor('the panel', () =>
    run<boolean>(
      `return ${PANEL_BROWSER}?.browsingContext?.currentWindowGlobal?.documentURI.scheme === 'moz-extension';`,
    ),
  );
  const panel = createDocument(actorCaller(run, PANEL_BROWSER));
  await waitFor('the panel to load', () => panel.evaluate(() => document.readyState === 'complete'));

  return {
    panel,
    resize,
    setTheme: (theme) => run(`Services.prefs.setStringPref('devtools.theme', args[0]);`, theme),
    async screenshot(path) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, await run<string>(SCREENSHOT), 'base64');
    },
    close: () => run(`await toolbox.destroy();`),
  };
}
