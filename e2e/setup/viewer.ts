import type { Frame, Page } from '@playwright/test';
import { DEFAULT_PANEL_SIZE, type PanelSize } from './appearance';

/** Adds the plain-page panel to the right of an app's page, where it debugs that page with no extension. */
export async function attachViewer(app: Page, size: PanelSize = {}): Promise<Frame> {
  const { width, height } = { ...DEFAULT_PANEL_SIZE, ...size };
  const appWidth = 700;
  await app.setViewportSize({ width: appWidth + width, height });
  const iframe = await app.evaluateHandle(async (pixels) => {
    const element = Object.assign(document.createElement('iframe'), {
      src: '/viewer/index.html',
      title: 'Mcrel panel',
    });
    // Style properties, unlike a style attribute, pass a strict Content-Security-Policy.
    Object.assign(element.style, {
      position: 'fixed',
      top: 0,
      right: 0,
      width: `${pixels}px`,
      height: '100%',
      border: 0,
    });
    document.documentElement.style.marginRight = `${pixels}px`;
    await new Promise((resolve) => document.body.appendChild(element).addEventListener('load', resolve));
    return element;
  }, width);
  return (await iframe.contentFrame())!;
}
