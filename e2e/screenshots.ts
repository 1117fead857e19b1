// Takes the pictures in docs/images from the real panel, in real DevTools.
// With `--review` it takes both browsers, themes and three sizes instead, into test-results/review.
import { join } from 'node:path';
import { openDevtools, type Devtools } from './setup/chromium/devtools';
import { launchChromium } from './setup/chromium/launch';
import { Workshop } from './setup/command';
import { launchFirefox } from './setup/firefox/launch';
import { partsOf } from './setup/panel-parts';
import { ROOT } from './setup/paths';
import { screenIn } from './setup/screen-parts';
import { startServer } from './setup/server';
import { waitFor } from './setup/wait-for';

const CLICKS = ['Add a fee to order 1002', 'Mark order 1002 paid', 'Ship paid', 'Sort by total'];
const SIZES = [
  { width: 550, height: 900 },
  { width: 800, height: 300 },
  { width: 1400, height: 800 },
];
const LOOKS = (['light', 'dark'] as const).flatMap((theme) => SIZES.map((size) => ({ theme, ...size })));

const reviewPath = (name: string, { theme, width }: (typeof LOOKS)[number]): string =>
  join(ROOT, `test-results/review/${name}-${theme}-${width}.png`);

async function take({ window }: Pick<Devtools, 'window'>, name: string): Promise<void> {
  await window.mouse.move(0, 0);
  await window.screenshot({ path: join(ROOT, `docs/images/${name}.png`) });
}

async function takeGuide(devtools: Devtools): Promise<void> {
  const { window, panel } = devtools;
  const { node, entry, choose, button, diff } = partsOf(panel);
  await panel.getByRole('searchbox').fill('tax');
  await panel.getByText('1 of 1').waitFor();
  await take(devtools, 'search');
  await choose('Show history', node('taxRate').last());
  await diff.getByRole('option').filter({ hasText: 'Ship paid' }).click();
  await take(devtools, 'history');
  await panel.getByRole('searchbox').clear();
  await button('Close the history').click();
  await entry('Ship paid').click({ button: 'right', position: { x: 150, y: 10 } });
  await diff.getByText('shipPaid').waitFor();
  await take(devtools, 'call-site');
  await window.keyboard.press('Escape');
  await panel.getByRole('tab', { name: 'Screen' }).click();
  await devtools.resize({ height: 640 });
  await button('Give the screen a pane').click();
  await entry('Add a fee').click();
  await screenIn(panel).outlines.first().waitFor();
  await diff.getByText('addFee').waitFor();
  await take(devtools, 'panel');
  await button('Put the screen in a tab').click();
  await panel.getByRole('tab', { name: 'Diff' }).click();
  await devtools.resize({ height: 480 });
}

async function takeCauses(devtools: Devtools): Promise<void> {
  const { app, panel } = devtools;
  const { picker, entry } = partsOf(panel);
  await picker.selectOption({ label: 'catalog (Redux)' });
  await app.getByLabel('Search products').pressSequentially('lamp', { delay: 60 });
  await entry('search/fulfilled').nth(3).waitFor();
  await panel.getByRole('button', { name: /^\d late repl/ }).click();
  await panel.getByRole('tab', { name: 'Cause' }).click();
  await take(devtools, 'cause');
  await panel.getByRole('tab', { name: 'Requests' }).click();
  await take(devtools, 'requests');
  await picker.selectOption({ label: 'orders' });
  for (let second = 0; second < 8; second++) await app.evaluate('tick()');
  await entry('tick').nth(7).click();
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await panel.getByLabel('Whole log').check();
  await take(devtools, 'renders');
}

async function takeCrash(url: string): Promise<void> {
  const chromium = await launchChromium();
  try {
    const app = await chromium.context.newPage();
    await app.goto(url);
    const devtools = await openDevtools(app, { width: 1280, height: 480 });
    const { button, diff, entry } = partsOf(devtools.panel);
    await app.getByRole('button', { name: 'Track P-17' }).click();
    await entry(/Tracking/).waitFor();
    await app.getByRole('button', { name: 'Track P-18' }).click();
    await button('1 error').click();
    await diff.getByText('Delivery.tsx').first().waitFor();
    await take(devtools, 'whole-page');
  } finally {
    await chromium.close();
  }
}

async function takePast(url: string): Promise<void> {
  const chromium = await launchChromium();
  try {
    const app = await chromium.context.newPage();
    await app.goto(url);
    for (const name of ['Open notes', 'Add note', 'Add note']) await app.getByRole('button', { name }).click();
    const devtools = await openDevtools(app, { width: 1280, height: 400 });
    const { panel } = devtools;
    await panel.getByPlaceholder(/^Filter/).fill('-tick');
    await partsOf(panel).jumpTo('receive');
    await app.evaluate(`void fetch('/api/notes', { method: 'PUT' }).catch(() => {})`);
    await panel.getByText('Not sent').waitFor();
    await panel.getByText('Waiting').waitFor();
    await take(devtools, 'past');
  } finally {
    await chromium.close();
  }
}

const NODE_APP = `
  import { connectDevtools } from 'mcrel/bridge';
  import { connectRemote } from 'mcrel/remote';
  import { append, pierce, StrictStore } from 'mcrel/vanilla';

  connectRemote(process.argv[2]);
  const store = new StrictStore({ jobs: [], workers: 2 });
  connectDevtools(store, { name: 'queue' });
  for (const file of ['cover.png', 'intro.mp4']) store.setState({ jobs: append({ file, status: 'waiting' }) }, 'Enqueue');
  store.setState({ jobs: pierce(0, { status: 'done' }) }, 'Finish');
  process.stdin.resume();`;

async function takeRemote(): Promise<void> {
  const [workshop, chromium] = [new Workshop(), await launchChromium({ extension: false })];
  try {
    const relay = await workshop.serve();
    workshop.node([workshop.write('queue.mjs', NODE_APP), relay.address]);
    const window = await chromium.context.newPage();
    await window.setViewportSize({ width: 1280, height: 320 });
    await window.goto(relay.page);
    await partsOf(window.mainFrame()).diff.getByText('queue.mjs').waitFor();
    await take({ window }, 'remote');
  } finally {
    await Promise.all([workshop.close(), chromium.close()]);
  }
}

async function takeLooks(devtools: Devtools, name: string): Promise<void> {
  for (const look of LOOKS) {
    await devtools.resize(look);
    await devtools.setTheme(look.theme);
    await devtools.panel.locator(`html[data-theme=${look.theme}]`).waitFor();
    await devtools.window.screenshot({ path: reviewPath(name, look) });
  }
}

async function takeChromium(url: string, isReview: boolean): Promise<void> {
  const chromium = await launchChromium();
  try {
    const app = await chromium.context.newPage();
    await app.setViewportSize({ width: 1000, height: 720 });
    await app.goto(url);
    const devtools = await openDevtools(app, { width: 1280, height: 480 });
    const { panel, window } = devtools;
    const { choose, node, entry, picker } = partsOf(panel);
    await picker.selectOption({ label: 'orders' });
    await panel.getByRole('button', { name: 'Show in page' }).waitFor();
    for (const name of CLICKS) await app.getByRole('button', { name, exact: true }).click();
    await entry('Sort by total').waitFor();
    if (!isReview) return await takeGuide(devtools).then(() => takeCauses(devtools));
    await entry('Initial state').click();
    await choose('Break on change', node(/^secondsOpen/));
    await entry('Ship paid').click();
    await takeLooks(devtools, 'chromium');
    await choose('Show the size of the state');
    await takeLooks(devtools, 'sizes');
    await window.keyboard.press('Escape');
    await picker.selectOption({ label: 'catalog (Redux)' });
    await app.getByLabel('Search products').pressSequentially('lamp', { delay: 60 });
    await app.getByRole('button', { name: 'Check out' }).click();
    await entry('search/fulfilled').nth(3).waitFor();
    await panel.getByRole('tab', { name: 'Requests' }).click();
    await takeLooks(devtools, 'requests');
  } finally {
    await chromium.close();
  }
}

async function takeFirefox(url: string): Promise<void> {
  const firefox = await launchFirefox();
  try {
    await firefox.goto(url);
    const devtools = await firefox.openDevtools();
    for (const name of CLICKS) await firefox.app.getByRole('button', name).click();
    await devtools.panel.getByRole('combobox', 'Store').type('orders');
    await devtools.panel.getByRole('option', /Ship paid/).click();
    await devtools.panel.getByRole('button', 'Jump to this state').click();
    await devtools.panel.getByRole('button', 'Continue from here').text();
    await devtools.panel.getByRole('searchbox').type('tax');
    for (const look of LOOKS) {
      await devtools.resize(look);
      await devtools.setTheme(look.theme);
      await waitFor('the theme', () =>
        devtools.panel.evaluate((theme) => document.documentElement.dataset.theme === theme, look.theme),
      );
      await devtools.screenshot(reviewPath('firefox', look));
    }
  } finally {
    await firefox.close();
  }
}

const server = await startServer();
try {
  const isReview = process.argv.includes('--review');
  await takeChromium(server.url('/shop/?still'), isReview);
  if (isReview) await takeFirefox(server.url('/shop/?still'));
  else {
    await takeCrash(server.url('/shop/?still'));
    await takePast(server.url('/libraries/?library=mcrel&timer'));
    await takeRemote();
  }
} finally {
  await server.close();
}
