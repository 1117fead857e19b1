import { expect, test } from '../setup/fixtures';

test('the core journey works in real Firefox DevTools', async ({ firefox, server }) => {
  await firefox.goto(server.url('/todo/?unsaved'));
  const { app } = firefox;
  const { panel } = await firefox.openDevtools();
  const timeline = panel.getByRole('listbox', 'Timeline');
  const items = () => app.getByRole('listitem').texts();

  await app.getByRole('button', 'Delete Water the ferns').click();
  await timeline.getByRole('option', /Delete todo/).click();
  expect(await panel.getByRole('region', 'Diff').text()).toContain('Water the ferns');
  expect(await panel.getByRole('tree', 'State').text()).toContain('Array(2)');

  await timeline.getByRole('option', /Initial state/).click();
  await panel.getByRole('button', 'Jump to this state').click();
  await expect.poll(items).toHaveLength(3);
  await panel.getByRole('button', 'Back to live').click();
  await expect.poll(items).toHaveLength(2);

  await panel.getByRole('button', 'Step back').click();
  await expect.poll(items).toHaveLength(3);
  await panel.getByRole('button', 'Continue from here').click();
  await expect.poll(() => timeline.getByRole('option', /Continued from #0/).texts()).toHaveLength(1);

  const lock = panel.getByRole('button', 'Lock');
  await lock.click();
  await expect.poll(() => lock.attribute('aria-pressed')).toBe('true');
  await app.getByRole('button', 'Delete Water the ferns').click();
  await expect.poll(() => panel.evaluate(() => document.body.innerText)).toContain('1 blocked');
  expect((await items()).join()).toContain('Water the ferns');

  await firefox.goto(server.url('/todo/?unsaved'));
  await expect.poll(() => timeline.getByRole('option').texts()).toHaveLength(1);
});
