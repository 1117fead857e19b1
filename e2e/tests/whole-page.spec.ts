import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { connectStore } from '../setup/scripted-store';

test.use({ listsWholePage: true });

const SIZE = { width: 1300, height: 900 };

const press = (app, name) => app.getByRole('button', { name, exact: true }).click();
const tab = (panel, name) => panel.getByRole('tab', { name }).click();

async function toggleKind({ panel, button }, name) {
  await button('Kinds of rows').click();
  await panel.getByRole('menuitemcheckbox', { name }).click();
}

/** A page with one store, whose buttons each do one thing. */
async function openScripted(openWithViewer) {
  const { app, panel } = await openWithViewer('/blank/', SIZE);
  await app.route('**/api/**', (route) =>
    route.fulfill(route.request().url().endsWith('missing') ? { status: 404 } : { json: { name: '<b>Ada</b>' } }),
  );
  await connectStore(app, '{ count: 0, user: null }');
  const parts = { app, panel, ...partsOf(panel) };
  await expect(parts.entry('Initial state')).toBeVisible();
  await app.evaluate(`{
    const actions = {
      Add: () => store.setState({ count: store.getState().count + 1 }),
      async Load() {
        const reply = await fetch('/api/user', { method: 'POST', body: '{"id":7}' });
        store.setState({ user: await reply.json() });
      },
      Miss: () => fetch('/api/missing'),
      Fail() {
        console.log('about to fail');
        throw new RangeError('out of stock');
      },
    };
    for (const [textContent, onclick] of Object.entries(actions))
      document.body.append(Object.assign(document.createElement('button'), { textContent, onclick }));
    document.body.append(Object.assign(document.createElement('input'), { ariaLabel: 'Note' }));
  }`);
  return parts;
}

test('steps, requests and errors stand beside a store, fold, hide and are filtered', async ({ openWithViewer }) => {
  const parts = await openScripted(openWithViewer);
  const { app, panel, entries, entry, timeline, diff, button, picker } = parts;
  await press(app, 'Load');
  await expect(entries.last()).toContainText('user');
  await press(app, 'Miss');
  await press(app, 'Fail');
  await app.getByLabel('Note').pressSequentially('teapot');
  const all = [/load \/blank/, /Initial state/, /"Load"/, /POST.*200/, /user/, /"Miss"/, /GET.*404/, /"Fail"/];
  await expect(entries).toContainText([...all, /out of stock/, /"Note".*"teapot"/]);
  await expect(picker.getByRole('option')).toHaveText(['Whole page', 'test']);

  await entry('POST').click();
  await expect(diff).toContainText('"id": 7');
  await expect(diff).toContainText('"name": "<b>Ada</b>"');
  await expect(button('Lock')).toBeEnabled();
  await expect(button('Send an update')).toBeEnabled();
  await diff.getByRole('list', { name: 'Its reply caused' }).getByRole('button').click();
  await tab(panel, 'Cause');
  await expect(panel.getByRole('region', { name: 'Cause' }).getByRole('listitem')).toHaveText([
    /^The reply from \/api\/user/,
    'click "Load"',
  ]);

  await timeline.press('ArrowLeft');
  await expect(timeline.getByRole('option', { selected: true })).toContainText(/"Load".*\+2/);
  await expect(entry('POST')).toHaveCount(0);
  await timeline.press('z');
  await expect(entry('404')).toHaveCount(0);
  await tab(panel, 'Diff');
  await button('1 error').click();
  await expect(timeline.getByRole('option', { selected: true })).toContainText('out of stock');
  await expect(diff).toContainText('uncaught');
  await expect(panel.getByRole('img', { name: '1 error along the history' })).toBeVisible();
  await timeline.press('z');

  await expect(entry('about to fail')).toHaveCount(0);
  await toggleKind(parts, 'Console output');
  await expect(entry('about to fail')).toHaveCount(1);
  await panel.getByLabel('Filter entries').fill('teapot');
  await expect(entries).toHaveText([/"Note"/]);
  await panel.getByLabel('Filter entries').fill('404');
  await expect(entries).toHaveText([/missing/]);
  await press(app, 'Miss');
  await expect(entries).toHaveText([/missing/, /missing/]);
  await panel.getByLabel('Filter entries').fill('');

  await picker.selectOption('test');
  await expect(entries).toHaveText([/Initial state/, /user/]);
  await tab(panel, 'Requests');
  await expect(panel.getByRole('region', { name: 'Requests' }).getByRole('listitem')).toHaveText([/POST.*200/]);
  await app.evaluate('localStorage.clear()');
});

test('the page travels to any row, and Pause and Clear reach every kind', async ({ openWithViewer }) => {
  const { app, entries, entry, slider, button, node, jumpTo } = await openScripted(openWithViewer);
  for (const name of ['Add', 'Miss', 'Fail']) await press(app, name);
  await expect(entries.last()).toContainText('out of stock');

  await jumpTo('"Add"');
  await expect.poll(() => app.evaluate('store.getState().count')).toBe(0);
  await expect(node('count')).toContainText('0');
  // No state has changed since these rows, and the slider still stays on them.
  for (const label of [/count/, /"Miss"/, /missing/]) {
    await button('Step forward').click();
    await expect(slider).toHaveAttribute('aria-valuetext', label);
    await expect(entries.filter({ hasText: 'in app' }).last()).toContainText(label);
  }
  await button('Back to live').click();
  await expect(button('Continue from here')).toBeHidden();

  await button('Pause recording').click();
  await expect(button('Pause recording')).toHaveAttribute('aria-pressed', 'true');
  await press(app, 'Load');
  await app.waitForFunction('store.getState().user');
  await button('Pause recording').click();
  await expect(button('Pause recording')).toHaveAttribute('aria-pressed', 'false');
  await press(app, 'Add');
  await expect(entry('"Add"')).toHaveCount(2);
  await expect(entry('"Load"')).toHaveCount(0);
  await button('Clear log').click();
  await expect(entries).toHaveCount(1);
});

test('a file holds the whole page', async ({ openWithViewer, plainChromium }) => {
  const { app, panel, entries, entry, diff, button, picker, slider, node } = await openScripted(openWithViewer);
  await press(app, 'Load');
  await expect(entries.last()).toContainText('user');
  const file = await plainChromium.download(() => button('Export session').click());
  await button('Clear log').click();
  await expect(entries).toHaveCount(1);
  await app.evaluate('store.setState({ user: null })');

  await panel.locator('input[type=file]').setInputFiles(file);
  await expect(picker.getByRole('option')).toHaveText(['Whole page', 'test', 'test (imported)', /^Whole page \(imp/]);
  await slider.press('ArrowLeft');
  await expect(diff).toContainText('"id": 7');
  await expect(node('user')).toContainText('null');
  await entry('"Load"').click();
  await diff.getByRole('button', { name: /user$/ }).last().click();
  await button('Load into app').click();
  await panel.getByRole('dialog').getByRole('button', { name: /^Load/ }).click();
  await expect.poll(() => app.evaluate('store.getState().user?.name')).toBe('<b>Ada</b>');
  await picker.selectOption({ index: 3 });
  await button('Close session').click();
  await expect(picker.getByRole('option')).toHaveText(['Whole page', 'test']);
});

test('a thunk and its request are one row of Requests', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still', SIZE);
  const { entry, diff } = partsOf(panel);
  await expect(entry('Initial state').first()).toBeVisible();
  await app.getByLabel('Search products').fill('lamp');
  await expect(entry('search/fulfilled')).toBeVisible();
  await tab(panel, 'Requests');
  const row = panel.getByRole('region', { name: 'Requests' }).getByRole('listitem').filter({ hasText: 'lamp' });
  await expect(row).toHaveText([/search.*GET.*200/]);
  await row.getByRole('button', { name: /^GET/ }).click();
  await expect(diff).toContainText(/Made by.*search\/pending/);
});

test('the State pane shows any state at the time of any row', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still', SIZE);
  const { entry, tree, node, choose, timeline } = partsOf(panel);
  const source = panel.getByRole('combobox', { name: 'Show the state of' });
  await expect(source).toContainText('Components');
  await press(app, 'South');
  await press(app, 'North');
  await entry(/Warehouse\s*chosen "South" → "North"/).click();
  await expect(node('chosen')).toContainText('North');
  await entry('click button "North"').click();
  await panel.getByRole('searchbox').fill('chosen');
  await expect(node(/^\W*chosen/)).toContainText('South');
  await choose('Show history', node(/^\W*chosen/));
  await expect(panel.getByRole('listbox', { name: 'Changes of the value' })).toContainText('"South" → "North"');

  await source.selectOption({ label: 'orders' });
  await expect(tree).toContainText('settings');
  await expect(timeline.getByRole('option', { selected: true })).toContainText('click button "North"');
});

test('housekeeping is counted, and shown on request', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still', SIZE);
  const { entry, picker } = partsOf(panel);
  await picker.selectOption('catalog (Redux)');
  await app.getByLabel('Search products').fill('lamp');
  const count = panel.getByRole('button', { name: /\d+ housekeeping actions? hidden/ });
  await expect(count).toBeVisible();
  await expect(entry('middlewareRegistered')).toHaveCount(0);
  await count.click();
  await expect(entry('middlewareRegistered')).toHaveCount(1);
  await expect(count).toBeHidden();
  await app.evaluate('localStorage.clear()');
});

test('a page with no store has a timeline, keeps its set-up lines, and is preserved', async ({
  openInKeptTab,
  server,
}) => {
  const { app, panel } = await openInKeptTab('/blank/', SIZE);
  const { entry, button } = partsOf(panel);
  await app.reload();
  await expect(panel.getByRole('heading', { name: 'No store is connected' })).toBeVisible();
  await app.goto(server.url('/unconnected/?app=mobx'));
  await expect(panel.getByRole('region', { name: 'MobX' })).toBeVisible();
  await app.evaluate(`void fetch('/blank/?asked')`);
  await expect(entry('GET /blank/?asked')).toBeVisible();
  await expect(panel.getByRole('region', { name: 'MobX' })).toContainText('fromMobx');
  await expect(button('Lock')).toBeDisabled();
  await panel.getByLabel('Preserve log').check();
  await app.reload();
  await expect(entry('reload /unconnected')).toBeVisible();
  await expect(entry('GET /blank/?asked')).toBeVisible();
  await panel.getByLabel('Preserve log').uncheck();
});
