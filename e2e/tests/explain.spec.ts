import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';

test('an entry shows its update and its mapped call site, which survives an export and opens in Sources, under a strict CSP', async ({
  openInKeptTab,
  chromium,
}) => {
  const { app, panel, window, readSourceMaps } = await openInKeptTab('/todo/?csp');
  await readSourceMaps(true);
  const { diff, button } = partsOf(panel);
  await app.getByRole('checkbox', { name: 'Water the ferns' }).click();
  await expect(diff).toContainText('store.setState({ todos: pierce(1, { done: true }) }, "Toggle todo");');
  await expect(diff).toContainText('pierceWhere(({ id }) => id === todo.id, { done: !todo.done })');
  const site = diff.getByRole('button', { name: /^actions\.ts:\d+$/ });
  const place = await site.innerText();
  await panel
    .locator('input[type=file]')
    .setInputFiles(await chromium.download(() => button('Export session').click()));
  await expect(button('Close session')).toBeVisible();
  await expect(site).toHaveText(place);
  await button('Close session').click();
  await site.click();
  await expect(window.getByRole('tab', { name: 'actions.ts', selected: true })).toBeVisible();
  await readSourceMaps(false);
});

test('in Firefox a call site opens in the panel', async ({ firefox, server }) => {
  await firefox.goto(server.url('/todo/'));
  const { panel } = await firefox.openDevtools();
  await panel.getByRole('listbox', 'Timeline').text();
  await firefox.app.getByRole('button', 'Delete Water the ferns').click();
  await panel.getByRole('button', /^actions\.ts:\d+$/).click();
  expect(await panel.getByRole('dialog').text()).toContain('export function deleteTodo');
});

test('break on change pauses the debugger inside the write, with the caller on the stack', async ({
  openWithDevtools,
}) => {
  const { app, panel, window } = await openWithDevtools('/todo/');
  const { node, choose, entry } = partsOf(panel);
  await app.evaluate(
    `addEventListener('mcrel:to-page', ({ detail }) => (window.isSet ||= /breakpoints.*"filter"/.test(detail)))`,
  );
  await choose('Break on change', node(/^filter:/));
  await app.waitForFunction('window.isSet');
  await app.getByRole('checkbox', { name: 'Water the ferns' }).click();
  await expect(entry('Toggle todo')).toBeVisible();

  const session = await app.context().newCDPSession(app);
  await session.send('Debugger.enable');
  const paused = new Promise<any>((resolve) => session.once('Debugger.paused', resolve));
  const click = app.getByRole('button', { name: 'Active' }).click();
  const stack = (await paused).callFrames.map(({ functionName }) => functionName);
  expect(stack).toEqual(expect.arrayContaining(['breakOnChange', 'setState', 'setFilter']));
  await expect(window.getByText('Debugger paused', { exact: true }).first()).toBeAttached();
  await session.send('Debugger.resume');
  await click;
});
