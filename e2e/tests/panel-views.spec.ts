import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { setRecordsScreen } from '../setup/screen-parts';
import { connectStore, test, update } from '../setup/scripted-store';

test('the demos list renders with no extension', async ({ plainChromium, server }) => {
  const app = await plainChromium.context.newPage();
  const panel = app.frameLocator('iframe');
  async function expectRender(path, write, component) {
    await app.goto(server.url(path));
    await panel.getByRole('tab', { name: 'Renders' }).click();
    await app.evaluate(write);
    await expect(panel.getByRole('region', { name: 'Renders' })).toContainText(component);
  }
  await expectRender('/shop/?panel&still', 'tick()', 'TaxNote');
  await expectRender('/demo/', `void store.setState({ view: { filter: 'done' } })`, 'Filters');
  await app.evaluate('localStorage.clear()');
  await app.close();
});

test("Renders says so when the page disables React's hook", async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/blank/');
  await app.evaluate('window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = { isDisabled: true }');
  await connectStore(app, '{ n: 0 }');
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await expect(panel.getByRole('region', { name: 'Renders' })).toContainText('the page disables');
});

test('at 550 by 300, no view is cut off or slides sideways', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still', { width: 550, height: 300 });
  const { entry, button, tree } = partsOf(panel);
  const overflowing = () =>
    panel
      .locator('.pane, .pane > .bar, .diff-body, [role=tab]')
      .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent));
  await setRecordsScreen(panel, true);
  await app.getByLabel('Search products').fill('lamp');
  await expect(entry('search/fulfilled')).toBeVisible();
  await app.getByRole('button', { name: 'Ship paid', exact: true }).click();
  await entry('Ship paid').click();
  const label = entry('Ship paid').locator('.entry-label > span');
  expect(await label.evaluate(({ scrollWidth, clientWidth }) => clientWidth / scrollWidth)).toBeGreaterThan(0.8);
  for (const name of ['Cause', 'Renders', 'Requests', 'Screen', 'Diff']) {
    await panel.getByRole('tab', { name }).click();
    await expect(panel.getByRole('region', { name })).toBeVisible();
    expect(await overflowing(), name).toEqual([]);
  }
  await panel.getByRole('searchbox').fill('taxRate');
  await expect(panel.getByText('1 of 1')).toBeVisible();
  expect((await panel.getByRole('searchbox').boundingBox())!.width).toBeGreaterThan(100);
  await tree.press('h');
  await expect(button('Close the history')).toBeVisible();
  expect(await overflowing()).toEqual([]);
});

test('an object that takes the place of undefined gets the width', async ({ open }) => {
  const { app, diff } = await open('{ user: undefined }');
  await update(app, `{ user: { name: 'Ada Lovelace', email: 'ada@example.com', roles: ['admin', 'editor'] } }`);
  await expect(diff.locator('del')).toHaveText('undefined');
  const width = async (side) => (await diff.locator(side).boundingBox())!.width;
  expect(await width('ins')).toBeGreaterThan(2 * (await width('del')));
});

test('the selected value follows its item, and no other takes its place', async ({ open }) => {
  const { app, tree, node, entry, panel } = await open(`{ list: [{ id: 1, v: 'a' }, { id: 2, v: 'b' }] }`);
  const selected = tree.getByRole('treeitem', { selected: true });
  await panel.getByRole('searchbox').fill('list[id: 1].v');
  await expect(selected).toHaveText('v: "a"');
  await update(app, `({ list }) => ({ list: list.toReversed() }), 'sort'`);
  await expect(entry('sort')).toBeVisible();
  await expect(selected).toHaveText('v: "a"');
  await update(app, `{ list: [{ id: 2, v: 'b' }, { id: 3, v: 'c' }] }`);
  await expect(node('v: "a"')).toHaveCount(0);
  await expect(selected).toHaveCount(0);
});

test('the focus stays in the diff as entries arrive, and when a history closes', async ({ open }) => {
  const { app, panel, diff, entry, node, button } = await open('{ n: 0 }');
  const body = diff.locator('.diff-body');
  await body.focus();
  await update(app, `{ n: 1 }, 'first'`);
  await expect(diff.locator('ins')).toHaveText('1');
  await expect(body).toBeFocused();
  await app.keyboard.press('Tab');
  await update(app, `{ n: 2 }, 'second'`);
  await expect(entry('second')).toBeVisible();
  await expect(button('Actions for n')).toBeFocused();

  await node('n: 1').click();
  await app.keyboard.press('h');
  await panel.getByRole('listbox', { name: 'Changes of the value' }).press('Escape');
  await expect(body).toBeFocused();
});

test('a skipped or moved action stays selected, so that its key works twice', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still', { width: 1200, height: 700 });
  const { picker, entry, timeline, diff } = partsOf(panel);
  await picker.selectOption({ label: 'catalog (Redux)' });
  await app.evaluate(`for (const type of ['one', 'two', 'three']) catalogStore.dispatch({ type })`);
  const row = entry(/^\d+one/);
  await row.click();
  const seq = parseInt((await row.textContent())!);
  await timeline.press('s');
  await expect(row).toContainText('skipped');
  await expect(diff).toContainText('previewed');
  await timeline.press('s');
  await expect(row).not.toContainText('skipped');
  for (const place of [seq + 1, seq + 2]) {
    await timeline.press(']');
    await expect(row).toContainText(`runs at #${place}`);
  }
  await expect(row).toHaveAttribute('aria-selected', 'true');
});

test('the panel follows the twin that the app writes to, and marks the other', async ({ open }) => {
  const { app, picker, node } = await open('{ n: 0 }');
  const options = picker.getByRole('option');
  await picker.selectOption({ label: 'test' });
  await app.evaluate(`{
    const make = (state) => {
      const made = new mcrel.Store(state);
      mcrel.connectDevtools(made, { name: 'cart', enabled: true });
      return made;
    };
    window.twins = [make({ items: 0 }), make({ items: 0 }), make({ other: 0 })];
  }`);
  await picker.selectOption({ label: 'cart' });
  await app.evaluate('void twins[1].setState({ items: 1 })');
  await expect(node('items: 1')).toBeVisible();
  await expect(options).toHaveText(['Whole page', 'test', 'cart (idle twin)', 'cart 2', 'cart 3']);
  await picker.selectOption({ label: 'cart (idle twin)' });
  await expect(node('items: 0')).toBeVisible();
  await app.evaluate('void twins[0].setState({ items: 2 })');
  await expect(options).toHaveText(['Whole page', 'test', 'cart', 'cart 2', 'cart 3']);
});

test('after a reload with Preserve log, the panel shows the live store', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/');
  const { picker, node, entry, button } = partsOf(panel);
  async function load(n) {
    await app.reload();
    await connectStore(app, `{ n: ${n} }`);
  }
  await panel.getByLabel('Preserve log').check();
  await load(1);
  await expect(node('n: 1')).toBeVisible();
  await load(2);
  await expect(node('n: 2')).toBeVisible();
  await entry('Initial state').first().click();
  await button('Follow').click();
  await picker.selectOption({ label: 'test' });
  await load(3);
  await expect(node('n: 3')).toBeVisible();
  await expect(picker.getByRole('option')).toHaveText(['Whole page', 'test (gone)', 'test (gone)', 'test']);
  await panel.getByLabel('Preserve log').uncheck();
});

test("after Clear log in all stores, the slider's start is the cleared state", async ({ open }) => {
  const { app, panel, entries, slider, button } = await open('{ n: 0 }');
  await update(app, '{ n: 1 }');
  await app.evaluate('void (window.first = store)');
  await connectStore(app, '{ m: 0 }', { name: 'other' });
  await update(app, '{ m: 1 }');
  await expect(entries).toHaveCount(4);
  await button('Clear log').click();
  await expect(entries).toHaveCount(2);
  await update(app, '{ m: 2 }');
  await expect(entries).toHaveCount(3);
  await slider.press('Home');
  await expect.poll(() => app.evaluate('[first.getState().n, store.getState().m]')).toEqual([1, 1]);
  await expect(button('Continue from here')).toBeVisible();
  await expect(panel.locator('.toast.error')).toHaveCount(0);
});

test("a long diff keeps its call site in view, and a long value's history its new value", async ({
  openWithViewer,
}) => {
  const { app, panel } = await openWithViewer('/blank/', { width: 1100, height: 340 });
  const { diff, button, choose, node } = partsOf(panel);
  await connectStore(app, `{ author: { name: 'A name that is too long for the row' } }`);
  await update(app, `{ author: null }, 'A label that takes half of the row, or more'`);
  await choose('Show history', node('author'));
  await expect(diff.getByRole('insertion')).toHaveText('null');
  await expect(diff.getByRole('insertion')).toBeInViewport({ ratio: 0.9 });
  await button('Close the history').click();

  await update(app, `Object.fromEntries(Array.from({ length: 30 }, (_, at) => ['field' + at, at]))`);
  await expect(diff).toContainText('field0');
  await expect(button('Stack')).toBeInViewport();
  await app.setViewportSize({ width: 1800, height: 220 });
  await expect(button('Stack')).not.toBeInViewport();
  await app.setViewportSize({ width: 1800, height: 340 });
  await button('Stack').click();
  await expect(diff.locator('.frame').first()).toBeInViewport();
});

test('Enter in a field is the cause of its form being sent, and no click', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/blank/');
  await connectStore(app, '{ isSent: false }');
  await app.evaluate(`{
    document.body.insertAdjacentHTML('afterbegin', '<form><input aria-label="Title"><button>Save</button></form>');
    document.forms[0].onsubmit = () => (store.setState({ isSent: true }), false);
  }`);
  await panel.getByRole('tab', { name: 'Cause' }).click();
  await app.getByRole('textbox').press('Enter');
  await expect(panel.getByRole('region', { name: 'Cause' }).getByRole('listitem')).toHaveText([
    'submit "Save"',
    'keydown "Title"',
  ]);
});
