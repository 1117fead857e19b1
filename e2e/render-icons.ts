// Renders the PNG icons from icon.svg, because Chrome takes no SVG in a manifest.
import { readFileSync } from 'node:fs';
import { launchChromium } from './setup/chromium/launch';

const svg = readFileSync('extension/icons/icon.svg', 'utf8');
const chromium = await launchChromium({ extension: false });
try {
  const page = await chromium.context.newPage();
  await page.setContent(`<style>body { margin: 0 } svg { display: block }</style>${svg}`);
  for (const size of [16, 32, 48, 128]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: `extension/icons/icon-${size}.png`, omitBackground: true });
  }
} finally {
  await chromium.close();
}
