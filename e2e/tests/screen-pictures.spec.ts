import { expect, test } from '../setup/fixtures';
import { differingPixels, pictureOf } from '../setup/pictures';

test.use({ listsWholePage: true });

/** A focus ring is the browser's own, and its copy is a pixel off. */
const TOLERANCE = 250;
const SIZE = { width: 1100, height: 900 };

const click =
  (name, role = 'button') =>
  (app) =>
    app.click(role, name);

/** The row that each ends with, how to get there, and a script that is true once the page shows it. */
const MOMENTS = [
  [/go to \/screen\/about/, click('About', 'link'), `document.body.innerText.includes('About us')`],
  [
    /Badge.*hasBadge/,
    async (app) => (await click('Home', 'link')(app), click('Badge')(app)),
    `document.querySelector('shadow-badge')`,
  ],
  [/Paint.*colour/, click('Paint'), `document.querySelector('h1').className`],
  [/Dialog.*false\W+true/s, click('Open'), `document.querySelector('dialog').open`],
  [/type in textbox "Note"/, async (app) => (await click('Cancel')(app), app.type('Note', 'WWW MMM')), 'true'],
  [/type in textbox "Text"/, (app) => app.type('Text', 'MMM WW'), 'true'],
  [/Clear.*text/, click('Clear'), `!document.querySelector('input').value`],
  [
    /Scrolled/,
    (app) =>
      app.run(`new Promise((resolve) => {
        store.setState({ marks: 2 }, 'About to scroll');
        document.querySelector('.rows').scrollTop = 300;
        scrollTo(0, 120);
        addEventListener('scroll', () => setTimeout(() => resolve(store.setState({ marks: 1 }, 'Scrolled'))), { once: true });
      })`),
    'scrollY === 120',
  ],
  [/Break.*isBroken/, click('Break'), `!document.querySelector('nav')`],
] as const;

async function comparePictures(app, panel, server) {
  const live = [];
  for (const [, act, isShown] of MOMENTS) {
    await act(app);
    await expect.poll(() => app.run(`Boolean(${isShown})`)).toBe(true);
    const picture = pictureOf(await app.screenshot());
    // Or the picture of the moment before would pass.
    if (live.length > 0) expect(differingPixels(picture, live.at(-1)!)).toBeGreaterThan(2 * TOLERANCE);
    live.push(picture);
  }

  await app.run(`store.subscribe(() => (window.hasWritten = true)), 0`);
  const requests: string[] = [];
  server.http.on('request', ({ url }) => requests.push(url));
  await panel.click('button', 'Show in page');
  const order = [...MOMENTS.keys()];
  // Backwards, a change is taken back or the page is built again. Forwards, it is played.
  for (const index of [...order.toReversed(), ...order]) {
    await panel.click('option', MOMENTS[index]![0]);
    await expect
      .poll(async () => differingPixels(pictureOf(await app.screenshot()), live[index]!), {
        message: `${MOMENTS[index]![0]}`,
        intervals: [50],
      })
      .toBeLessThan(TOLERANCE);
  }
  await panel.click('option', /Initial state/);
  while (await panel.canStepForward()) await panel.click('button', 'Step forward');
  expect([requests, await app.run('window.hasWritten ?? false')]).toEqual([[], false]);
}

const CAN_STEP = () => !document.querySelector<HTMLButtonElement>('[aria-label="Step forward"]')!.disabled;

test('Chromium: the recording looks as the page did, and showing it leaves the app alone', async ({
  openWithDevtools,
  server,
}) => {
  const { app, panel } = await openWithDevtools('/screen/', SIZE);
  await app.setViewportSize({ width: 800, height: 600 });
  await panel.getByRole('button', { name: 'Show in page' }).waitFor();
  await comparePictures(
    {
      click: (role, name) => app.getByRole(role, { name, exact: true }).click(),
      type: (name, text) => app.getByRole('textbox', { name }).pressSequentially(text),
      run: (script) => app.evaluate(script),
      screenshot: () => app.screenshot({ caret: 'initial' }),
    },
    {
      click: (role, name) => panel.getByRole(role, { name }).first().click(),
      canStepForward: () => panel.evaluate(CAN_STEP),
    },
    server,
  );
});

test('Firefox: the recording looks as the page did, and showing it leaves the app alone', async ({
  firefox,
  server,
}) => {
  await firefox.goto(server.url('/screen/'));
  const { panel } = await firefox.openDevtools(SIZE);
  await panel.getByRole('button', 'Show in page').text();
  await comparePictures(
    {
      click: (role, name) => firefox.app.getByRole(role, name).click(),
      type: (name, text) => firefox.app.getByRole('textbox', name).type(text),
      run: (script) => firefox.app.evaluate((text) => window.eval(text), script),
      screenshot: () => firefox.screenshot(),
    },
    { click: (role, name) => panel.getByRole(role, name).click(), canStepForward: () => panel.evaluate(CAN_STEP) },
    server,
  );
});
