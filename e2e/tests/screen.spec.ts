import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { distPath } from '../setup/paths';
import { screenIn } from '../setup/screen-parts';
import { startServer } from '../setup/server';

test.use({ listsWholePage: true });

async function show({ app, panel }) {
  await panel.getByRole('tab', { name: 'Screen' }).click();
  const screen = screenIn(panel);
  await expect(screen.page.locator('nav')).toBeVisible();
  const press = async (...names) => {
    for (const name of names) await app.locator('nav, main').getByText(name, { exact: true }).first().click();
  };
  return { app, panel, ...partsOf(panel), ...screen, press, count: screen.page.locator('output') };
}

test('the Screen tab shows an entry, outlines what it changed, flips, and lists the changes of an element', async ({
  openInKeptTab,
}) => {
  const { app, panel, press, entry, button, count, outlines, page } = await show(
    await openInKeptTab('/screen/', { height: 700 }),
  );
  await press('Add', 'Drop', 'Add', 'Paint');
  await entry(/Add\s*count\s*0/).click();
  await expect(count).toHaveText('1');
  await expect(outlines).toHaveCount(1);
  const [outline, changed] = [await outlines.boundingBox(), await count.boundingBox()];
  expect(Math.abs(outline.x - changed.x) + Math.abs(outline.width - changed.width)).toBeLessThan(2);
  await button('Before').click();
  await expect(count).toHaveText('0');
  await button('After').click();
  // A step shows what it led to.
  await entry('click button "Drop"').click();
  await expect(page.locator('li').first()).toHaveText('Row 1');
  await expect(count).toHaveText('1');

  const { x, y } = await count.boundingBox();
  await panel.page().mouse.click(x + 2, y + 4);
  const links = panel.getByRole('list', { name: 'It changed after' }).getByRole('button');
  await expect(links).toHaveText(['#3 Add', '#1 Add']);
  await press('Add');
  await expect(links).toHaveText(['#5 Add', '#3 Add', '#1 Add']);
  await links.nth(1).click();
  await expect(count).toHaveText('2');
  await expect(app.locator('output')).toHaveText('3');
});

test('a step back gives the same page as the step forward did', async ({ openWithViewer }) => {
  const { app, panel, press, entry, page } = await show(await openWithViewer('/screen/?rows=5'));
  const names = ['Add', 'Reverse', 'Drop', 'Badge', 'Add', 'Reverse', 'Paint', 'Drop', 'Badge', 'Reverse'];
  const read = (main) =>
    main.evaluate((element) => element.innerHTML.replace(/<(img|input)[^>]*>| data-mcrel-[\w-]+=""/g, ''));
  const live: string[] = [];
  for (const name of names) live.push(await press(name).then(() => read(app.locator('main'))));
  await panel.getByRole('combobox', { name: 'Store' }).selectOption({ label: 'app' });
  for (const index of [9, 8, 7, 6, 5, 4, 2, 1, 0, 3, 1, 5, 4, 9, 0]) {
    await entry(new RegExp(`^${index + 1}${names[index]}`)).click();
    await expect.poll(() => read(page.locator('main')), { intervals: [30] }).toBe(live[index]);
  }
});

test('Show in page keeps input from the app, plays, and leaves on Esc or a jump; neither it nor the past is recorded', async ({
  openInKeptTab,
  chromium,
}) => {
  const { app, panel, press, entry, button, jumpTo, count, slider } = await show(await openInKeptTab('/screen/'));
  await press('Add', 'Add', 'Add');
  await entry(/Add\s*count\s*0/).click();
  await button('Show in page').click();
  const overlay = screenIn(app);
  await expect(overlay.page.locator('output')).toHaveText('1');
  await expect(app.getByRole('status').filter({ hasText: 'A recording' })).toBeVisible();
  const add = await app.getByRole('button', { name: 'Add' }).boundingBox();
  await app.mouse.click(add.x + 5, add.y + 5);
  await app.keyboard.press('Enter');
  // The app runs on, and ten idle minutes are not played.
  await app.evaluate(
    `{ const { now } = Date; Date.now = () => now() + 600_000; store.setState({ count: 7 }, 'Later') }`,
  );
  await entry('Later').waitFor();
  await button('Play').click();
  await expect(overlay.player.locator('.pointer')).toBeVisible();
  await expect(overlay.page.locator('output')).toHaveText('7');
  await expect(button('Play')).toBeVisible();
  await expect(entry('click button')).toHaveCount(3);
  await slider.press('Home');
  await expect(overlay.page.locator('output')).toHaveText('0');
  await expect(app.locator('output')).toHaveText('7');

  await app.keyboard.press('Escape');
  await expect(button('Show in page')).toHaveAttribute('aria-pressed', 'false');
  await button('Show in page').click();
  await expect(app.locator('mcrel-overlay')).toHaveCount(1);
  await button('Show in page').press('Escape');
  await expect(app.locator('mcrel-overlay')).toHaveCount(0);
  await button('Show in page').click();
  await jumpTo(/Add\s*count\s*1/);
  await expect(app.locator('output')).toHaveText('2');
  await expect(app.locator('mcrel-overlay')).toHaveCount(0);

  await app.getByRole('textbox', { name: 'Note' }).fill('only-in-the-past');
  await button('Back to live').click();
  await expect(app.locator('output')).toHaveText('7');
  await expect(panel.getByText('Live', { exact: true })).toBeVisible();
  await press('Add');
  await expect(count).toHaveText('8');
  const file = readFileSync(await chromium.download(() => button('Export session').click()), 'utf8');
  expect(file).toContain('Reverse');
  expect(file.match(/only-in-the-past|mcrel-overlay|A recording|press Enter/g)).toBeNull();
});

test('passwords, redacted values and marked elements are masked, and what is not recorded says so', async ({
  openWithViewer,
  plainChromium,
}) => {
  const opened = await openWithViewer('/screen/?csp');
  const { app, press, button, page } = await show(opened);
  await app.evaluate(`localStorage.setItem('balance', 'balance-4711')`);
  await press('Account');
  await app.getByLabel('Password').pressSequentially('hunter2-x');
  await app.getByLabel('Token', { exact: true }).fill('token-0815');
  await press('Reveal');
  await expect(page.getByText('You typed')).toHaveText('You typed (redacted)');
  await expect(page.getByLabel('Password')).toHaveValue('*********');
  await expect(page.getByRole('link', { name: 'Token' })).toHaveText('Token [redacted]');
  for (const [selector, label] of [
    ['canvas', /Canvas/],
    ['iframe', /Frame/],
    ['main > div', /Masked/],
  ] as const)
    await expect(page.locator(selector)).toHaveCSS('background-image', label);
  await expect(page.locator('canvas')).toHaveCSS('width', '220px');
  await button('Export session').click();
  const file = readFileSync(await plainChromium.download(() => button('Save').click()), 'utf8');
  expect(file).not.toMatch(/hunter2|token-0815|balance-4711|Time travel/);
});

test('a file shows its screen with the server gone, runs no script, and asks before it uses the network', async ({
  openWithViewer,
  plainChromium,
  workshop,
}) => {
  const [own, other] = [await startServer(), await startServer()];
  const { app, press, button, page: livePage } = await show(await openWithViewer(own.url('/screen/')));
  const away = other.url('/blank/');
  await app.route(`${away}**`, (route) => route.abort());
  await app.evaluate(`document.querySelector('main').insertAdjacentHTML('beforeend', \`<img src="${away}?img" onerror="parent.parent.name = 'ran'">
    <iframe src="${away}?frame"></iframe><object data="${away}?object"></object><video src="${away}?video" poster="${away}?poster"></video>
    <link rel="stylesheet" href="${away}?sheet"><link rel="preconnect" href="${away}"><link rel="prefetch" href="${away}?prefetch">
    <p style='background: image-set("${away}?set" 1x)'>Hostile</p><style>@import "${away}?import"; p { cursor: url(${away}?cursor), auto }</style>
    <script>parent.parent.name = 'ran'</script><iframe srcdoc="<script>top.name = 'ran'</script>"></iframe>\`)`);
  await press('Paint');
  await expect(livePage.locator('img').first()).toHaveJSProperty('naturalWidth', 128);
  await expect(livePage.locator('nav')).toHaveCSS('background-image', /blob:/);
  const file = await plainChromium.download(() => button('Export session').click());
  await own.close();
  let connections = 0;
  await app.goto('about:blank');
  other.http.closeAllConnections();
  other.http.on('connection', () => connections++);
  await app.unrouteAll();
  await app.setViewportSize({ width: 1200, height: 700 });

  const { page } = screenIn(app);
  for (const address of [
    await workshop.start('view', file).printed(/http:\S+/),
    pathToFileURL(distPath('viewer/index.html')).href,
  ]) {
    await app.goto(address);
    await app.evaluate(`name = ''`);
    if (address.startsWith('file:')) await app.locator('input[type=file]').setInputFiles(file);
    await expect(page.locator('h1')).toHaveCSS('background-color', 'rgb(255, 99, 71)');
    await expect(page.locator('nav')).toHaveCSS('position', 'sticky');
    await expect(page.locator('img').first()).toHaveJSProperty('naturalWidth', 128);
    await expect(page.getByText('Hostile')).toBeAttached();
    expect((await app.getByRole('region', { name: 'Screen' }).boundingBox())!.width).toBeGreaterThan(600);
    await expect(app.getByRole('region', { name: 'Diff' })).toBeVisible();
    expect([connections, await app.evaluate('name')]).toEqual([0, '']);
  }
  await app.getByRole('button', { name: /from the network/ }).click();
  await expect.poll(() => connections).toBeGreaterThan(0);
  await other.close();
});

test('old events go under the budget, and the screen outlasts them, a pause and a cleared log', async ({
  openWithViewer,
}) => {
  const { app, panel, press, button, entry, entries, count } = await show(
    await openWithViewer('/screen/?rows=100&maxBytes=1000000'),
  );
  for (let round = 1; round <= 12; round++) {
    await app.evaluate(`(async () => {
      for (let left = 3; left > 0; left--) {
        store.setState(({ rows }) => ({ rows: rows.toReversed(), count: ${round} }), 'Round');
        await new Promise(requestAnimationFrame);
      }
    })()`);
    await expect(count).toHaveText(`${round}`);
  }
  await expect(panel.getByText(/dropped/)).toBeVisible();
  await button('Pause recording').click();
  await expect(panel.getByText('Recording is paused')).toBeVisible();
  await press('Add');
  await button('Pause recording').click();
  await entry('Changes while paused').waitFor();
  await press('Add');
  await expect(count).toHaveText('14');
  await button('Clear log').click();
  await expect(entries).toHaveCount(1);
  await press('Add');
  await expect(count).toHaveText('15');
});

test('a page that is too large or too busy stops the recording, and a setting turns it off', async ({
  openWithViewer,
}) => {
  const { app, panel, press, button, choose, count } = await show(await openWithViewer('/screen/'));
  await app.evaluate(
    `document.body.appendChild(Object.assign(document.createElement('div'), { id: 'many', hidden: true, innerHTML: '<i></i>'.repeat(41_000) })), 0`,
  );
  await press('Add');
  await expect(
    panel.getByText('The screen is no longer recorded. This page has more than 40,000 elements.'),
  ).toBeVisible();
  await expect(panel.getByText('The screen was not recorded here.')).toBeVisible();
  await app.evaluate('many.replaceChildren()');
  await button('Try again').click();
  await expect(panel.getByText('no longer recorded')).toBeHidden();
  await press('Add');
  await expect(count).toHaveText('2');
  await app.evaluate(`for (let left = 60_000; left > 0; left--) many.title = left`);
  await expect(panel.getByText('This page changes too much').first()).toBeVisible();

  await button('Turn it off').click();
  await expect(panel.getByRole('tab', { name: 'Screen' })).toBeHidden();
  await press('Add');
  await choose('Record the screen');
  await expect(count).toHaveText('3');
  await app.evaluate('localStorage.clear()');
});
