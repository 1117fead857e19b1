// Takes the pictures in docs/images from the real panel, in real DevTools.
import { join } from 'node:path';
import { openDevtools } from './setup/chromium/devtools';
import { launchChromium } from './setup/chromium/launch';
import { partsOf } from './setup/panel-parts';
import { ROOT } from './setup/paths';
import { startServer } from './setup/server';

const server = await startServer();
const chromium = await launchChromium();
try {
  const app = await chromium.context.newPage();
  await app.goto(server.url('/todo/'));
  const { window, panel } = await openDevtools(app, { width: 1280, height: 460 });
  await app.getByRole('checkbox', { name: 'Water the ferns' }).click();
  await app.getByRole('button', { name: 'Fun' }).click();
  await app.getByLabel('New todo').fill('Ship it');
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await app.getByRole('button', { name: 'Extend Ship it' }).click();
  await app.getByRole('button', { name: 'Active' }).click();
  await partsOf(panel).jumpTo('Add todo');
  await panel.getByText('in app').waitFor();
  await window.screenshot({ path: join(ROOT, 'docs/images/panel.png') });
} finally {
  await chromium.close();
  await server.close();
}
