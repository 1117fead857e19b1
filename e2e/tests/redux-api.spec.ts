import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';

test('an unchanged Redux Toolkit app: actions, a thunk, RTK Query, a jump, dispatch and skip', async ({
  openInKeptTab,
}) => {
  const { app, panel } = await openInKeptTab('/redux-toolkit/');
  const { entry, entries, diff, node, jumpTo, button, choose } = partsOf(panel);
  const total = app.getByRole('heading');
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(diff).toContainText('payload: 3');
  await expect(diff).toContainText('cart.total');
  await app.getByRole('button', { name: 'Add later' }).click();
  await expect(entry('cart/addLater/fulfilled')).toBeVisible();

  await button('Dispatch an action').click();
  await panel.getByRole('textbox', { name: 'Action' }).fill("{ type: 'cart/add', payload: 100 }");
  await button('Send').click();
  await expect(total).toHaveText('Total 113');

  const count = await entries.count();
  await choose('Skip this action', entry('cart/addLater/fulfilled'));
  await expect(total).toHaveText('Total 103');
  await expect(node('total: 103')).toBeVisible();
  await expect(entry('skipped')).toHaveCount(1);
  await button('Back to live').click();
  await expect(total).toHaveText('Total 113');
  await expect(node('total: 113')).toBeVisible();
  await expect(entries).toHaveCount(count);

  await app.getByRole('button', { name: 'Greet' }).click();
  await entry('api/executeQuery/fulfilled').click();
  await expect(diff).toContainText('Hello from the server');
  await jumpTo('cart/add');
  await expect(total).toHaveText('Total 3');
  await expect(app.getByText('No greeting')).toBeVisible();
});

test("zustand's middleware: a jump keeps Maps, Sets, Dates and functions, and names what it cannot remove", async ({
  openBeside,
}) => {
  const { app, panel } = await openBeside('/zustand/');
  const { entry, entries, diff, jumpTo, button } = partsOf(panel);
  const heading = app.getByRole('heading');
  for (const name of ['Visit', 'Visit', 'Redeem']) await app.getByRole('button', { name }).click();
  await expect(entries).toHaveText([/Initial/, /visit/, /visit/, /redeem/]);
  await jumpTo('visit');
  await expect(heading).toHaveText('1, 1, 1, no coupon');
  await expect(diff).toContainText('byPage["home"]');
  await expect(panel.getByText('could not remove coupon')).toBeVisible();
  await app.getByRole('button', { name: 'Visit' }).click();
  await expect(heading).toHaveText('2, 2, 2, no coupon');

  await button('Lock').click();
  await expect(button('Lock')).toHaveAttribute('aria-pressed', 'true');
  await app.getByRole('button', { name: 'Visit' }).click();
  await expect(panel.getByText('1 blocked')).toBeVisible();
  await expect(heading).toHaveText('2, 2, 2, no coupon');

  await entry('redeem').click({ button: 'right' });
  const skip = panel.getByRole('menuitemcheckbox', { name: 'Skip this action' });
  await expect(skip).toBeDisabled();
  await expect(skip).toHaveAttribute('title', /only Redux stores/);
});

test("valtio's devtools: a jump moves the app, which can go on writing", async ({ openBeside }) => {
  const { app, panel } = await openBeside('/valtio/');
  const { entries, diff, jumpTo } = partsOf(panel);
  await app.getByRole('button').click();
  await app.getByRole('button').click();
  await expect(diff.getByRole('insertion')).toHaveText('2');
  await jumpTo('Initial state');
  await expect(app.getByRole('heading')).toHaveText('Score 0 since 5');
  await partsOf(panel).button('Continue from here').click();
  await expect(entries).toHaveCount(4);
  await app.getByRole('button').click();
  await expect(app.getByRole('heading')).toHaveText('Score 1 since 5');
  await expect(entries).toHaveText([/Initial/, /set:player.score/, /set:/, /Continued from #0/, /0 → 1/]);
});

test('an unchanged zustand app travels in Firefox', async ({ firefox, server }) => {
  await firefox.goto(server.url('/zustand/'));
  const { panel } = await firefox.openDevtools();
  await firefox.app.getByRole('button', 'Visit').click();
  await expect.poll(() => panel.getByRole('region', 'Diff').text()).toContain('byPage');
  await panel.getByRole('option', /Initial state/).click();
  await panel.getByRole('button', 'Jump to this state').click();
  await expect.poll(() => firefox.app.getByRole('heading').text()).toBe('0, 0, 0, no coupon');
});

test('beside Redux DevTools, the panel says who holds the page and switches', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/');
  // Installs itself as the real extension does: the global first, and then each member through it.
  await app.addInitScript(`
    window.__REDUX_DEVTOOLS_EXTENSION__ = () => {};
    window.__REDUX_DEVTOOLS_EXTENSION__.connect = () => ({ init: () => (window.rivalConnected = true), send() {}, subscribe() {} });`);
  await app.goto(app.url().replace('blank', 'zustand'));
  await expect(panel.getByText('Redux DevTools is installed too, and holds')).toBeVisible();
  expect(await app.evaluate('window.rivalConnected')).toBe(true);
  await panel.getByRole('button', { name: 'Switch this site to Mcrel' }).click();
  await expect(partsOf(panel).picker).toContainText('visits');
  await expect(panel.getByText('but Mcrel holds')).toBeVisible();
  expect(await app.evaluate('localStorage.clear(), window.rivalConnected')).toBeUndefined();
});

test('a client that a script connects again under its name is listed once', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/');
  for (let run = 1; run <= 5; run++)
    await app.evaluate(`__REDUX_DEVTOOLS_EXTENSION__.connect({ name: 'hot' }).init({ run: ${run} })`);
  await expect(partsOf(panel).node('run: 5')).toBeVisible();
  await expect(partsOf(panel).picker.getByRole('option')).toHaveText(['Whole page', 'hot']);
});
