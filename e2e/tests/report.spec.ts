// From a bug in the minified shop, with no extension, to a test that fails.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../setup/fixtures';
import { copiedBy, partsOf } from '../setup/panel-parts';
import { distPath } from '../setup/paths';
import { reportOf } from '../setup/reports';
import { runPlaywright } from '../setup/run-playwright';
import { screenIn } from '../setup/screen-parts';
import { startServer } from '../setup/server';

test.use({ listsWholePage: true });

const SHOP = '/minified/staging/';
const NOTE = "P-18 shows an apology.\n``` @all <img src=x> '); process.exit(3); //\u2028${x}";

async function openShop({ context }, server, query = '') {
  const app = await context.newPage();
  await app.goto(server.url(SHOP + query));
  const press = (name) => app.getByRole('button', { name, exact: true }).click();
  return { app, press, shown: (name) => app.getByRole('status', { name }) };
}

/** It serves the shop's code, from `shop`, and none of its replies. */
const withBackEndOff = (shop) =>
  startServer(undefined, undefined, ({ url }, response) => {
    if (url.startsWith(SHOP) && url !== shop) response.writeHead(302, { Location: shop }).end();
    else if (/\.json(\?|$)/.test(url)) response.destroy();
    else return false;
    return true;
  });

async function openInViewer({ context }, file) {
  const panel = await context.newPage();
  await panel.setViewportSize({ width: 1300, height: 800 });
  await panel.goto(pathToFileURL(distPath('viewer/index.html')).href);
  await panel.locator('input[type=file]').setInputFiles(file);
  return panel;
}

test('the crash and the race become tests that fail on the buggy shop, and pass on the mended one', async ({
  plainChromium,
  server,
  workshop,
}) => {
  const crash = await openShop(plainChromium, server);
  await crash.app.getByLabel('Search products').pressSequentially('lamp');
  await crash.press('Track P-17');
  await expect(crash.shown('Parcel')).toContainText('Depot');
  await crash.press('Track P-18');
  await expect(crash.shown('Parcel')).toHaveText('Something went wrong');
  await crash.press('Report a bug');
  await crash.app.getByLabel('What went wrong?').fill(NOTE);
  const crashFile = await plainChromium.download(() => crash.press('Save the report'));
  await crash.app.close();

  const summary = (await workshop.mcrel('summary', crashFile, '--maps', distPath('apps/minified'))).stdout;
  expect(summary).toContain('````text\nP-18 shows an apology.\n``` @all');
  expect(summary).toContain(
    '1. Open `/minified/staging/`\n2. Type `lamp` in textbox `Search products`\n3. Click button `Track P-17`\n4. Click button `Track P-18`\n\n',
  );
  expect(summary).toMatch(/TypeError.*'join'\)\n +at \S+Delivery\.tsx:\d+:\d+\n.*stops\)\.join/);
  expect(summary).toMatch(/Version: `1\.4\.0`[^]*Chrome[^]*Viewport[^]*Locale[^]*Time zone/);
  expect((await workshop.mcrel('summary', crashFile)).stdout).toContain('not source-mapped');
  const crashTest = (await workshop.mcrel('repro', crashFile)).stdout;
  workshop.write('crash.spec.ts', crashTest);

  const panel = await openInViewer(plainChromium, crashFile);
  const { diff, button } = partsOf(panel);
  await expect(diff).toContainText(/TypeError.*join/);
  await expect(panel.getByRole('list', { name: 'Steps' }).getByRole('listitem')).toHaveCount(5);
  await expect(panel.locator('.report-note')).toContainText('<img src=x>');
  await expect(screenIn(panel).page.getByLabel('Parcel')).toHaveText('Something went wrong');
  const map = /index-[\w-]+\.js/.exec((await workshop.mcrel('summary', crashFile)).stdout)[0];
  await panel.locator('input[type=file]').setInputFiles(distPath('apps/minified/assets', `${map}.map`));
  await expect(diff).toContainText('Delivery.tsx');
  expect(await copiedBy(panel, () => button('Copy the summary').click())).toBe(summary.trimEnd());
  expect(readFileSync(await plainChromium.download(() => button('Save a Playwright test').click()), 'utf8')).toBe(
    crashTest,
  );
  await panel.close();

  const race = await openShop(plainChromium, server);
  const held = [];
  await race.app.route(/stock-north/, (route) => void held.push(route));
  await race.press('North');
  await race.press('South');
  await expect(race.shown('Stock')).toContainText('South');
  await held[0].continue();
  await expect(race.shown('Stock')).toContainText('North');
  const raceFile = workshop.write('race.gz', await reportOf(race.app, { note: 'South shows the stock of North' }));
  await race.app.close();
  expect((await workshop.mcrel('repro', raceFile)).stderr).toContain('--wrong');
  workshop.write('race.spec.ts', (await workshop.mcrel('repro', raceFile, '--wrong', 'in stock in the North')).stdout);

  const viewer = await openInViewer(plainChromium, raceFile);
  const stock = screenIn(viewer).page.getByLabel('Stock');
  await expect(stock).toContainText('North');
  const { x, y, height } = await stock.boundingBox();
  await viewer.mouse.click(x + 5, y + height / 2);
  workshop.write(
    'picked.spec.ts',
    readFileSync(await plainChromium.download(() => partsOf(viewer).button('Wrong: save a test').click())),
  );
  await viewer.close();

  const servers = await Promise.all([withBackEndOff(SHOP), withBackEndOff(`${SHOP}?mended`)]);
  const { results } = await runPlaywright(workshop, servers).finally(() =>
    Promise.all(servers.map((each) => each.close())),
  );
  expect(results.map(({ status, error }) => error?.message ?? status)).toEqual([
    expect.stringMatching(/The reported error came again[^]*join/),
    'passed',
    expect.stringMatching(/The page shows "\d+ in stock in the North"/),
    'passed',
    expect.stringMatching(/The page shows "in stock in the North"/),
    'passed',
  ]);
});

test('a report that begins after the load gives the stores their states, and can fail on a value', async ({
  plainChromium,
  server,
  workshop,
}) => {
  const { app, press } = await openShop(plainChromium, server, '?still');
  await app.evaluate(`orderStore.setState({ settings: { taxRate: 0.5 } })`);
  await app.evaluate(`{ const { now } = Date; Date.now = () => now() + 600_000; }`);
  await press('Add Amber brass bowl to cart');
  await app.evaluate('tick()');
  const file = workshop.write('late.gz', await reportOf(app));
  await app.close();
  const { stdout } = await workshop.mcrel('repro', file, '--store', 'orders', '--wrong-path', 'settings');
  expect(stdout).toMatch(/^\/\/ - The recording begins after the page had loaded/m);
  workshop.write('late.spec.ts', stdout);
  const development = await withBackEndOff('/shop/?still');
  const { results } = await runPlaywright(workshop, development).finally(() => development.close());
  expect(results[0].error.message).toContain('settings of orders is {"currency":"EUR","taxRate":0.5}');
});
