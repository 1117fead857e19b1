import { join } from 'node:path';
import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { ROOT } from '../setup/paths';
import { connectStore, test, update } from '../setup/scripted-store';

const SESSION = join(ROOT, 'bridge/inspector/testing/released/session-v1.json');
const importFile = (panel, file) => panel.locator('input[type=file]').setInputFiles(file);

test("Load into app warns of another store's session, and can be undone", async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/todo/');
  const { button } = partsOf(panel);
  const saved = () => app.evaluate(`localStorage.getItem('mcrel-todos')`);
  await app.getByRole('button', { name: 'Extend Water the ferns' }).click();
  const before = await saved();
  await importFile(panel, SESSION);
  await button('Load into app').click();
  await expect(panel.getByRole('dialog')).toContainText(/this store is "todos"\. The app would lose todos,/);
  await button('Load').click();
  await expect.poll(saved).not.toBe(before);
  await button('Put the earlier state back').click();
  await expect.poll(saved).toBe(before);
  await app.reload();
  await expect(app.getByRole('button', { name: 'Extend Water the ferns' })).toHaveText('30 min');
});

test('a load that the app throws at can be undone, also in the store that takes its place', async ({ open }) => {
  const { app, panel, button, node } = await open('{ mine: new Set([1]) }');
  await app.evaluate('void store.subscribe(({ mine }) => mine.size)');
  await expect(node('mine')).toBeVisible();
  await importFile(panel, SESSION);
  await button('Load into app').click();
  await button('Load').click();
  await expect(panel.getByRole('alert')).toContainText('size');
  await button('Cancel').click();
  await button('Close session').click();
  await app.evaluate('disconnect()');
  await connectStore(app, '{ other: 1 }');
  await expect(node('other')).toBeVisible();
  await button('Put the earlier state back').click();
  await expect.poll(() => app.evaluate('[...(store.getState().mine ?? [])]')).toEqual([1]);
});

test('a list of objects with a type is replayed only on request, and that can be undone', async ({ openBeside }) => {
  const { app, panel } = await openBeside('/redux-toolkit/');
  const { button, entry, entries } = partsOf(panel);
  const total = app.getByRole('heading');
  const file = { name: 'map.json', mimeType: 'application/json', buffer: Buffer.from('[{"type":"Feature"}]') };
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await entry('cart/add').waitFor();
  await importFile(panel, file);
  await expect(panel.getByRole('dialog')).toContainText('map.json holds actions and no states: Feature.');
  await button('Cancel').click();
  await expect(entries).toHaveText([/@@INIT/, /Feature/]);
  await expect(total).toHaveText('Total 3');
  await importFile(panel, file);
  await button('Replay').click();
  await expect(total).toHaveText('Total 0');
  await button('Put the earlier state back').click();
  await expect(total).toHaveText('Total 3');
});

test('Commit takes one click, and keeps the log and the present that it left', async ({ open }) => {
  const { app, panel, button, entries, jumpTo, choose } = await open('{ n: 0 }');
  await expect(panel.getByLabel('Preserve log')).toBeDisabled();
  await expect(panel.getByTitle('This panel reloads with its page')).toHaveText('Preserve log');
  for (const n of [1, 2]) await update(app, `{ n: ${n} }, 'Count to ${n}'`);
  await jumpTo('Count to 1');
  await expect(button('Back to live')).toBeVisible();
  await choose('Commit: start the log from the shown state');
  await expect(entries).toHaveText([/Committed/]);
  expect(await app.evaluate('store.getState().n')).toBe(1);
  await panel.getByRole('button', { name: 'Return to the present you left' }).click();
  await expect.poll(() => app.evaluate('store.getState().n')).toBe(2);
  await button('Open the earlier log').click();
  await expect(entries).toHaveText([/Initial state/, /Count to 1/, /Count to 2/]);
});

test('a form that is sent twice adds once, and its success takes an earlier conflict away', async ({ open }) => {
  const { app, panel, entry, node, choose } = await open('{ list: [1], gone: 1 }');
  await update(app, `{ gone: mcrel.remove() }, 'Remove'`);
  await entry('Remove').waitFor();
  await entry('Initial state').click();
  await choose('Delete', node('gone'));
  await expect(panel.getByRole('alert')).toContainText('Conflict at gone');
  await choose('Add…', node('list'));
  await panel.getByRole('textbox', { name: 'Value' }).fill('2');
  await panel.locator('form').evaluate((form: HTMLFormElement) => (form.requestSubmit(), form.requestSubmit()));
  await expect(panel.getByRole('dialog')).toBeHidden();
  await expect(panel.getByRole('alert')).toBeHidden();
  expect(await app.evaluate('store.getState().list')).toEqual([1, 2]);
});

const COUNTER = `
  import { connectDevtools } from 'mcrel/bridge';
  import { connectRemote } from 'mcrel/remote';
  import { Store } from 'mcrel/vanilla';
  connectRemote(process.argv[2]);
  const store = new Store({ n: 0 });
  connectDevtools(store, { name: 'counter' });
  store.setState({ n: 1 }, 'Run ' + process.argv[3]);
  process.stdin.on('data', () => {
    for (let n = 2; n <= 3500; n++) store.setState({ n }, 'Count to ' + n);
    if (process.argv[3] === 'exit') process.exit(3);
    throw new Error('crash');
  });`;

test("a Node app's last writes arrive or are marked as missing, and outlast its restart", async ({
  workshop,
  plainChromium,
}) => {
  const relay = await workshop.serve();
  const page = await plainChromium.context.newPage();
  await page.goto(relay.page);
  const { entry, button, picker } = partsOf(page.mainFrame());
  const file = workshop.write('counter.mjs', COUNTER);
  async function start(run) {
    const app = workshop.node([file, relay.address, run]);
    await expect(entry(`Run ${run}`)).toBeVisible();
    return app;
  }
  for (const [run, status] of [
    ['exit', 3],
    ['throw', 1],
  ] as const) {
    const app = await start(run);
    app.child.stdin.write('go');
    expect((await app.ended).status).toBe(status);
    await expect(picker).toContainText('counter (gone)');
    await expect(entry('Count to 3500')).toBeVisible();
    await expect(page.getByText('without warning')).toBeHidden();
  }
  await (await start('kill')).kill();
  await expect(page.getByText('Any writes after #1 did not reach the panel')).toBeVisible();
  await button('Open the earlier log').first().click();
  await expect(entry('Count to 3500')).toBeVisible();

  await relay.kill();
  await workshop.serve('--new-token');
  await expect(page.getByText("The relay refuses this panel's token")).toBeVisible();
  await page.close();
});
