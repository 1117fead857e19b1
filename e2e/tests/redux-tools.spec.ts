import { join } from 'node:path';
import { expect } from '../setup/fixtures';
import { copiedBy, partsOf } from '../setup/panel-parts';
import { ROOT } from '../setup/paths';
import { test, update } from '../setup/scripted-store';

async function send(panel, name, text = '') {
  await panel.getByRole('button', { name: /^(Dispatch an action|Send an update)$/ }).click();
  await panel.getByRole('combobox', { name: 'What to send' }).selectOption(name);
  await panel.getByRole('textbox', { name: 'Arguments' }).fill(text);
  await panel.getByRole('button', { name: 'Send', exact: true }).click();
}

test('actions are dispatched by their creators, reordered, run on a new reducer and committed', async ({
  openInKeptTab,
  workshop,
}) => {
  const { app, panel } = await openInKeptTab('/redux-toolkit/', { width: 1200, height: 700 });
  const { entry, entries, choose, button } = partsOf(panel);
  const [total, bar] = [app.getByRole('heading'), panel.getByRole('group', { name: 'Past' })];
  await send(panel, 'add', '3 4');
  await expect(panel.getByRole('alert')).toContainText('Line 1, column 3');
  await button('Cancel').click();
  await send(panel, 'add', '3');
  await send(panel, 'double');
  await send(panel, 'addLater', '10');
  await expect(total).toHaveText('Total 16');
  const add = entry(/cart\/add(?!Later)/);

  await test.step('a generated test runs the reducer', async () => {
    await add.click();
    await entry('cart/double').click({ modifiers: ['Shift'] });
    workshop.write('cart.test.ts', await copiedBy(panel, () => choose('Copy as test', add)));
    workshop.write('vitest.config.mjs', 'export default {};');
    workshop.write(
      'store.ts',
      `export const reducer = (state, { payload }) => ({ ...state, cart: { total: payload ?? state.cart.total * 3 } });`,
    );
    const { stdout, stderr } = await workshop.node([join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run']).ended;
    expect(stdout + stderr).toMatch(/1 failed[^]*-\s+"total": 6,\n\+\s+"total": 9,/);
    await button('Stop comparing').click();
  });

  await choose('Run it earlier', entry('cart/double'));
  await expect(total).toHaveText('Total 13');
  await expect(bar).toContainText(/first differs at #\d+ cart\/double/);
  await expect(add).toContainText('runs at #');
  await choose('Run it later', entry('cart/double'));
  await expect(total).toHaveText('Total 16');
  await choose('Run it later', entry('cart/double'));
  await expect(bar).toContainText('Every result is the same.');
  await button('Back to live').click();

  await app.evaluate('reloadReducer()');
  await choose('Run the history on the current reducer');
  await expect(total).toHaveText('Total 18');
  await expect(add).toContainText('first to differ');
  await button('Continue from here').click();
  await expect(entries.last()).toContainText('Continued on the current reducer');

  await entry('cart/double').click();
  await button('Jump to this state').click();
  await choose('Commit: start the log from the shown state');
  await expect(entries).toHaveText([/Committed/]);
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(total).toHaveText('Total 10');
});

test("a zustand store's own actions are called with arguments", async ({ openBeside }) => {
  const { app, panel } = await openBeside('/libraries/?library=zustand&with=store');
  await send(panel, 'notes.addNote', "'from the panel'");
  await expect(app.getByRole('heading')).toContainText('"notes":["from the panel"]');
  await expect(partsOf(panel).entry('notes/addNote')).toHaveCount(1);
});

test('the size view tells where the size lies, and which branch keeps growing', async ({ open }) => {
  const { app, panel, choose, entries } = await open(`{ text: 'x'.repeat(50_000), debug: { level: 1, events: [] } }`);
  for (let count = 0; count < 8; count++) await update(app, `{ debug: { events: mcrel.append('e'.repeat(997)) } }`);
  await expect(entries).toHaveCount(9);
  await choose('Show the size of the state');
  const dialog = panel.getByRole('dialog', { name: 'Size of the state' });
  await expect(dialog).toContainText('debug.events keeps growing: +8 kB from #0 to #8');
  await expect(dialog.getByRole('listitem')).toHaveText([/^text50 kB$/, /^debug8\.02 kB\+8 kBgrowing$/]);
  await dialog.getByRole('button', { name: 'debug', exact: true }).click();
  await expect(dialog.getByRole('listitem')).toHaveText([/^events/, /^level1 B/]);
});
