import { expect, test as base } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';

const test = base.extend<{ todo: any }>({
  async todo({ openInKeptTab }, provide) {
    const { app, panel } = await openInKeptTab('/todo/');
    await app.getByRole('checkbox', { name: 'Water the ferns' }).click();
    await app.getByLabel('New todo').fill('Ship it');
    await app.getByRole('button', { name: 'Add', exact: true }).click();
    const parts = partsOf(panel);
    await expect(parts.entries).toHaveText([/Initial state/, /Toggle todo/, /Add todo/]);
    const ferns = app.getByRole('checkbox', { name: 'Water the ferns' });
    await provide({ app, panel, ferns, items: app.getByRole('listitem'), ...parts });
  },
});

test('an update shows as an entry, a diff and a mark in the tree', async ({ todo }) => {
  await expect(todo.picker.getByRole('option')).toHaveText(['Whole page', 'todos']);
  await expect(todo.diff).toContainText('todos[3]added');
  await expect(todo.diff.getByRole('insertion').first()).toContainText('title: "Ship it"');

  await todo.entry('Toggle todo').click();
  await expect(todo.diff).toContainText('todos[1].done');
  await expect(todo.diff.getByRole('deletion')).toHaveText('false');
  await expect(todo.diff.getByRole('insertion')).toHaveText('true');
  await expect(todo.node(/^done: true/)).toHaveAttribute('data-mark', 'changed');
  await expect(todo.node(/^estimate: Estimate/)).toBeVisible();
  await expect(todo.items).toHaveCount(4);
});

test('an update with no label is named by its path, and a Map step shows its key', async ({ todo }) => {
  await todo.app.getByRole('button', { name: 'Active' }).click();
  await expect(todo.entries.last()).toContainText('view.filter');
  await todo.app.getByRole('button', { name: 'Fun' }).click();
  await expect(todo.diff).toContainText('tags["fun"].hidden');
});

test('a jump moves the app back, and Back to live returns', async ({ todo }) => {
  await todo.jumpTo('Initial state');
  await expect(todo.items).toHaveCount(3);
  await expect(todo.ferns).not.toBeChecked();
  await todo.button('Back to live').click();
  await expect(todo.items).toHaveCount(4);
  await expect(todo.ferns).toBeChecked();
  await expect(todo.entries).toHaveCount(3);
});

test('a click in the past stays there until Continue from here, and nothing is lost', async ({ todo }) => {
  await todo.jumpTo('Toggle todo');
  await expect(todo.items).toHaveCount(3);
  await todo.app.getByRole('button', { name: 'Delete Water the ferns' }).click();
  await expect(todo.panel.getByText('1 write in the past')).toBeVisible();
  await expect(todo.entries).toHaveCount(3);
  await todo.button('Continue from here').click();
  await expect(todo.entries).toHaveText([/Initial/, /Toggle/, /Add todo/, /Continued from #1/]);
  await expect(todo.items).toHaveCount(2);
  await todo.jumpTo('Add todo');
  await expect(todo.items).toHaveCount(4);
});

test('a lock holds the app and counts its writes', async ({ todo }) => {
  await todo.jumpTo('Initial state');
  await todo.button('Lock').click();
  await expect(todo.button('Lock')).toHaveAttribute('aria-pressed', 'true');
  await todo.ferns.click();
  await expect(todo.panel.getByText('1 blocked')).toBeVisible();
  await expect(todo.ferns).not.toBeChecked();
  await todo.button('Lock').click();
  await expect(todo.button('Lock')).toHaveAttribute('aria-pressed', 'false');
  await todo.ferns.click();
  await expect(todo.ferns).toBeChecked();
});

test('the slider, the steps and play move the app', async ({ todo }) => {
  await todo.slider.fill('0');
  await expect(todo.ferns).not.toBeChecked();
  await todo.button('Step forward').click();
  await expect(todo.ferns).toBeChecked();
  await todo.button('Step back').click();
  await expect(todo.ferns).not.toBeChecked();
  await todo.button('Play').click();
  await expect(todo.items).toHaveCount(4);
  await expect(todo.button('Play')).toBeVisible();
});

test('a jump brings back the very same function and class instance', async ({ todo }) => {
  await todo.app.evaluate('window.before = store.getState()');
  await todo.app.getByRole('button', { name: 'Extend Water the ferns' }).click();
  await todo.app.getByRole('button', { name: 'Oldest first' }).click();
  await expect(todo.entry('Change order')).toBeVisible();
  await todo.jumpTo('Add todo');
  await expect(todo.app.getByRole('button', { name: 'Oldest first' })).toBeVisible();
  const same = await todo.app.evaluate(`[
    store.getState().view.order === before.view.order,
    store.getState().todos[1].estimate === before.todos[1].estimate,
  ]`);
  expect(same).toEqual([true, true]);
});

test('pausing sums up what was missed, and clearing starts again', async ({ todo }) => {
  await todo.button('Pause recording').click();
  await expect(todo.panel.getByText('Recording is paused')).toBeVisible();
  await todo.ferns.click();
  await todo.app.getByRole('button', { name: 'Active' }).click();
  await todo.button('Pause recording').click();
  await expect(todo.entries).toHaveText([/Initial/, /Toggle/, /Add todo/, /Changes while paused.*2 changes/]);
  await todo.button('Clear log').click();
  await expect(todo.entries).toHaveText([/Log cleared/]);
});

base('a page with no store shows the lines to add', async ({ openInKeptTab }) => {
  const { panel } = await openInKeptTab('/blank/');
  await expect(panel.getByText("import { connectDevtools } from 'mcrel/bridge'")).toBeVisible();
});

base('the demo works with no extension', async ({ plainChromium, server }) => {
  const app = await plainChromium.context.newPage();
  await app.goto(server.url('/demo/'));
  await app.getByRole('checkbox', { name: 'Water the ferns' }).click();
  await partsOf(app.frames()[1]).jumpTo('Initial state');
  await expect(app.getByRole('checkbox', { name: 'Water the ferns' })).not.toBeChecked();
  await app.close();
});
