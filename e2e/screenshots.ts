// Takes the pictures in docs/images from the real panel, in real DevTools.
// With `--review` it takes both browsers, themes and widths instead, into test-results/review.
import { join } from 'node:path';
import { openDevtools, type Devtools } from './setup/chromium/devtools';
import { launchChromium } from './setup/chromium/launch';
import { launchFirefox } from './setup/firefox/launch';
import { partsOf } from './setup/panel-parts';
import { ROOT } from './setup/paths';
import { startServer } from './setup/server';
import { waitFor } from './setup/wait-for';

const CLICKS = [
  'Extend Water the ferns',
  'Fun',
  'Extend Water the ferns',
  'Delete Sketch the timeline',
  'Oldest first',
  'Active',
];
const LOOKS = (['light', 'dark'] as const).flatMap((theme) => [
  { theme, width: 550, height: 800 },
  { theme, width: 1400, height: 420 },
]);

const reviewPath = (browser: string, { theme, width }: (typeof LOOKS)[number]): string =>
  join(ROOT, `test-results/review/${browser}-${theme}-${width}.png`);

async function takeGuide({ app, window, panel }: Devtools): Promise<void> {
  const { node, entry, choose, jumpTo, button, diff } = partsOf(panel);
  async function take(name: string): Promise<void> {
    await window.mouse.move(0, 0);
    await window.screenshot({ path: join(ROOT, `docs/images/${name}.png`) });
  }
  await panel.getByRole('searchbox').fill('time machine');
  await panel.getByText('1 of 1').waitFor();
  await take('search');
  await panel.getByRole('searchbox').clear();
  await node(/^1: /).click();
  await node(/^"fun"/).click();
  await choose('Show history', node('hidden: true').last());
  await diff.getByRole('option').click();
  await take('history');
  await button('Close the history').click();
  await entry('Hide tag').click({ button: 'right', position: { x: 150, y: 10 } });
  await diff.getByText('setTagHidden').waitFor();
  await take('call-site');
  await window.keyboard.press('Escape');
  await app.getByLabel('New todo').fill('Ship it');
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await app.getByRole('checkbox', { name: 'Ship it' }).click();
  await jumpTo('Add todo');
  await diff.getByText('addTodo').waitFor();
  await take('panel');
}

async function takeVisit(url: string): Promise<void> {
  const chromium = await launchChromium();
  try {
    const app = await chromium.context.newPage();
    await app.goto(url);
    for (const name of ['Open notes', 'Add note', 'Add note']) await app.getByRole('button', { name }).click();
    const { panel, window } = await openDevtools(app, { width: 1280, height: 400 });
    await partsOf(panel).jumpTo('receive');
    await panel.getByText('1 echo').waitFor();
    await app.evaluate('notebook.tick(), notebook.tick(), 0');
    await panel.getByText('2 background writes').waitFor();
    await window.mouse.move(0, 0);
    await window.screenshot({ path: join(ROOT, 'docs/images/visit.png') });
  } finally {
    await chromium.close();
  }
}

async function takeChromium(url: string, isReview: boolean): Promise<void> {
  const chromium = await launchChromium();
  try {
    const app = await chromium.context.newPage();
    await app.goto(url);
    const devtools = await openDevtools(app, { width: 1280, height: 480 });
    const { panel, window } = devtools;
    const { choose, node, entry } = partsOf(panel);
    await choose('Capture call sites');
    await app.waitForFunction(() => sessionStorage.length > 0);
    for (const name of CLICKS) await app.getByRole('button', { name, exact: true }).click();
    await entry('view.filter').waitFor();
    if (!isReview) return await takeGuide(devtools);
    await choose('Break on change', node(/^filter/));
    await entry('Extend estimate').last().click();
    for (const look of LOOKS) {
      await devtools.resize(look);
      await devtools.setTheme(look.theme);
      await panel.locator(`html[data-theme=${look.theme}]`).waitFor();
      await window.screenshot({ path: reviewPath('chromium', look) });
    }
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
    await devtools.panel.getByRole('option', /Delete todo/).click();
    await devtools.panel.getByRole('button', 'Jump to this state').click();
    await devtools.panel.getByRole('searchbox').type('fern');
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
  await takeChromium(server.url('/todo/'), isReview);
  if (isReview) await takeFirefox(server.url('/todo/'));
  else await takeVisit(server.url('/libraries/?library=mcrel'));
} finally {
  await server.close();
}
