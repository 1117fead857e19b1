import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../setup/consumer';
import { expect } from '../setup/fixtures';
import { copiedBy, partsOf } from '../setup/panel-parts';
import { distPath, ROOT } from '../setup/paths';
import { connectStore, test, update } from '../setup/scripted-store';

const FIXTURES = join(ROOT, 'bridge/inspector/testing');
const ODD_STATE = String.raw`{ n: 1n, odd: [NaN, -0, undefined, Symbol('s'), new Date(NaN), [, 1], '\ud800'], map: new Map([['k', 1]]) }`;

const importFile = (panel, file) => panel.locator('input[type=file]').setInputFiles(file);

async function drop(panel, text) {
  const dataTransfer = await panel.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'dropped.json'));
    return transfer;
  }, text);
  await panel.locator('body').dispatchEvent('drop', { dataTransfer });
}

test('export, reload and import give the same timeline and values in Chromium', async ({ openInKeptTab, chromium }) => {
  const { app, panel, window } = await openInKeptTab('/blank/');
  const { entries, tree, diff, button, picker } = partsOf(panel);
  await connectStore(app, ODD_STATE);
  await update(app, `{ n: 2n }, 'Count'`);
  await update(app, `{ map: mcrel.pierce('k', 2) }`);
  await expect(entries).toHaveCount(3);
  await diff.getByText('UtilityScript').waitFor();
  // A file has no page that could say why a frame is not mapped.
  const shown = () =>
    Promise.all(
      [entries, tree, diff.locator('.diff-body > * > :not(.site-note)')].map((part) => part.allTextContents()),
    );
  const before = await shown();
  const file = await chromium.download(() => button('Export session').click());
  await app.reload();
  await expect(picker).toHaveText('No store');
  const chooser = window.waitForEvent('filechooser');
  await button('Import session').click();
  await (await chooser).setFiles(file);
  await expect(picker.getByRole('option')).toHaveText(['test (imported)', /^Whole page \(imported\)/]);
  await expect.poll(shown).toEqual(before);
});

test('export, reload and import give the same timeline and values in Firefox', async ({ firefox, server }) => {
  await firefox.goto(server.url('/todo/?unsaved'));
  const { panel } = await firefox.openDevtools();
  for (const name of ['Extend Water the ferns', 'Fun']) await firefox.app.getByRole('button', name).click();
  await panel.getByRole('option', /Hide tag/).text();
  const shown = async () => [
    await panel.getByRole('listbox').text(),
    await panel.getByRole('tree').text(),
    // A file holds the call site, but not the app's source line.
    (await panel.getByRole('region').text()).replace(/\n+store\.setState.*'Show tag'\);/, ''),
  ];
  await panel.getByRole('button', 'actions.ts:34').text();
  const before = await shown();
  const file = await firefox.download(() => panel.getByRole('button', 'Export session').click());
  await firefox.goto(server.url('/blank/'));
  await panel.getByRole('heading', 'No store is connected').text();
  await panel.chooseFile(file);
  await panel.getByRole('button', 'Close session').text();
  await expect.poll(async () => (await shown()).join().replaceAll('\n', '')).toBe(before.join().replaceAll('\n', ''));
});

test('the plain-page viewer opens a dropped file with no app, and a bad file leaves it open', async ({
  plainChromium,
  server,
}) => {
  const page = await plainChromium.context.newPage();
  await page.goto(server.url('/viewer/'));
  const panel = page.mainFrame();
  const { entries, node, diff, slider, choose, button } = partsOf(panel);
  const text = readFileSync(join(FIXTURES, 'released/session-v1.json'), 'utf8');
  const chooser = page.waitForEvent('filechooser');
  await button('Open a session file').click();
  await (await chooser).setFiles([]);
  await drop(panel, text);
  await slider.fill('1');
  await expect(diff).toContainText('rows[1].done');
  await choose('Show history', node(/^done: true/));
  await expect(diff.getByRole('option')).toHaveText([/false → true/]);
  await panel.getByRole('searchbox').fill('zürich');
  await expect(node('city')).toHaveAttribute('aria-selected', 'true');
  await drop(panel, text.slice(0, 500));
  await expect(panel.getByRole('alert')).toContainText('dropped.json was not imported. The file is cut short');
  await expect(entries).toHaveCount(5);
  await page.close();
});

test('a long export shows progress, and can be cancelled', async ({ open }) => {
  const { panel, button, node } = await open(
    '{ rows: Array.from({ length: 60_000 }, (_, id) => ({ id, tags: [id] })) }',
  );
  await expect(node('rows')).toBeVisible({ timeout: 90_000 });
  // Holds the work at its next slice, so that it cannot end before the click.
  await panel.evaluate(`{
    const post = MessagePort.prototype.postMessage;
    const Channel = MessageChannel;
    window.saved = 0;
    URL.createObjectURL = () => saved++;
    window.MessageChannel = class extends Channel {
      constructor() { super(); this.port2.postMessage = () => (window.resume = () => post.call(this.port2, 0)); }
    };
  }`);
  await button('Export session').click();
  await expect(panel.getByRole('progressbar', { name: 'Exporting the session' })).toBeVisible();
  await button('Cancel').click();
  await panel.evaluate('resume()');
  await expect(panel.getByRole('dialog')).toBeHidden();
  expect(await panel.evaluate('saved')).toBe(0);
});

test('Load into app lists what it cannot restore, and revives classes', async ({ openWithViewer, plainChromium }) => {
  const first = await openWithViewer('/todo/?unsaved');
  for (const name of ['Extend Water the ferns', 'Oldest first']) await first.app.getByRole('button', { name }).click();
  await expect(partsOf(first.panel).entries).toHaveCount(3);
  const file = await plainChromium.download(() => partsOf(first.panel).button('Export session').click());

  const { app, panel } = await openWithViewer('/todo/?unsaved');
  const { button, entries } = partsOf(panel);
  await importFile(panel, file);
  await button('Load into app').click();
  await expect(panel.getByRole('dialog')).toContainText('view.order: the function quickestFirst was not saved');
  await expect(app.getByRole('button', { name: 'Extend Water the ferns' })).toHaveText('15 min');
  await button('Load').click();
  await expect(app.getByRole('button', { name: 'Extend Water the ferns' })).toHaveText('30 min');
  await expect(entries.last()).toContainText('Load #2 of todos');
});

for (const [path, click, heading, expected] of [
  ['/todo/?unsaved', 'Delete Water the ferns', 'status', /^1 left/],
  ['/zustand/', 'Visit', 'heading', '1, 1, 1, no coupon'],
  ['/redux-toolkit/', 'Add', 'heading', 'Total 3'],
] as const) {
  test(`a state is kept across a reload: ${path}`, async ({ openInKeptTab }) => {
    const { app, panel } = await openInKeptTab(path);
    const { choose, entry, entries } = partsOf(panel);
    await expect(entries.first()).toBeVisible();
    await choose('Keep state across reloads');
    await app.waitForFunction('sessionStorage.length === 2');
    await app.getByRole('button', { name: click, exact: true }).click();
    await app.reload();
    await expect(entry('Kept across the reload')).toBeVisible();
    await expect(app.getByRole(heading)).toHaveText(expected);
  });
}

test('a Redux DevTools export of actions is replayed on the connected store', async ({ openBeside }) => {
  const { app, panel } = await openBeside('/redux-toolkit/');
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(partsOf(panel).entry('cart/add')).toHaveCount(1);
  await drop(
    panel,
    readFileSync(join(FIXTURES, 'redux-exports/actions.json'), 'utf8').replaceAll('stock/receive', 'cart/add'),
  );
  await partsOf(panel).button('Replay').click();
  await expect(app.getByRole('heading')).toHaveText('Total 10');
  await expect(partsOf(panel).entry('cart/add')).toHaveCount(3);
});

test('Copy as test gives a Vitest test that passes, and fails when an update is wrong', async ({ open }) => {
  const { panel, entry, choose } = await open('{}');
  await importFile(panel, join(FIXTURES, 'released/session-v1.json'));
  await entry('Finish').click();
  await entry('Pay').click({ modifiers: ['Shift'] });
  const source = await copiedBy(panel, () => choose('Copy as test', entry('Pay')));
  expect(source).toContain('store.setState({ rows: pierce(1, { done: true }) }, "Finish \\"two\\"");');

  const folder = distPath('generated');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'vitest.config.js'), 'export default {};');
  const runTest = (text) => {
    writeFileSync(join(folder, 'copied.test.ts'), text);
    return run(folder, process.execPath, join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--no-color');
  };
  expect(await runTest(source)).toContain('1 passed');
  await expect(runTest(source.replace('cents: 7', 'cents: 8'))).rejects.toThrow('1 failed');
});
