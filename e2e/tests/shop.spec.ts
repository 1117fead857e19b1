import { readFileSync } from 'node:fs';
import { expect, test as base } from '../setup/fixtures';
import { copiedBy, partsOf } from '../setup/panel-parts';

const test = base.extend<{ shop: any }>({
  async shop({ openWithViewer }, provide) {
    const { app, panel } = await openWithViewer('/shop/?still', { width: 1400, height: 800 });
    const parts = partsOf(panel);
    const pick = (name) => parts.picker.selectOption({ label: name });
    await pick('orders');
    const click = async (...names) => {
      for (const name of names) await app.getByRole('button', { name, exact: true }).click();
    };
    const paidIds = () =>
      app.evaluate(
        "orderStore.getState().orders.filter(({ id, status }) => id % 2 === 0 && status === 'paid').map(({ id }) => id)",
      );
    await provide({
      app,
      panel,
      ...parts,
      pick,
      click,
      paidIds,
      search: panel.getByRole('searchbox'),
      filter: panel.getByLabel('Filter entries'),
    });
  },
});

test('Replay, Revert, a pin and a history follow an order through a sort', async ({ shop }) => {
  const { panel, click, choose, entry, diff, paidIds, button } = shop;
  await click('Mark order 1014 paid');
  const change = diff.getByRole('listitem').filter({ hasText: 'orders[13].status' });
  await expect(change).toContainText('id: 1014');
  await choose('Pin to watch list', change);
  await click('Sort by total');
  const pins = panel.getByRole('list', { name: 'Watch list' });
  await expect(diff).toContainText('reordered');
  await expect(pins).toHaveText('orders[id: 1014].status"paid"');
  await choose('Revert on the live state', entry('Mark order 1014'));
  await expect(pins).toContainText('"open"');
  expect(await paidIds()).toEqual([]);
  await choose('Replay on the live state', entry('Mark order 1014').first());
  await expect.poll(paidIds).toEqual([1014]);

  await expect(diff).toContainText('Replay #1');
  await choose('Show history', diff.getByRole('listitem'));
  const history = panel.getByRole('listbox', { name: 'Changes of the value' });
  await expect(history.getByRole('option')).toHaveText([/"open" → "paid"/, /"paid" → "open"/, /"open" → "paid"/]);
  await entry('Sort by total').click();
  await expect(diff).toContainText('The selected entry, #2, left this value alone.');
  await expect(history.getByRole('option', { selected: true })).toHaveCount(0);
  await history.getByRole('option').nth(1).click();
  await button('Jump to this state').click();
  await expect(entry('in app')).toContainText('Revert #1');
});

test('large entries have an overview, and equal values are no change', async ({ shop }) => {
  const { click, entry, entries, diff, filter, choose, node, panel } = shop;
  await click('Add a fee to order 1003');
  await expect(diff.locator('.side')).toHaveText(['Decimal 62.97', 'Decimal 63.03']);
  await click('Refresh orders');
  await expect(entry('Refresh orders')).toContainText('no change');
  await expect(diff).toContainText('6,000 values were replaced by equal ones');
  await click('Sort by total');
  await expect(diff.getByRole('listitem')).toHaveText([/^orders reordered \(2,\d+ moved\)$/]);
  await diff.getByRole('button', { name: 'reordered' }).click();
  await expect(diff.getByText('moved from').first()).toBeVisible();
  await click('Ship paid');
  await expect(diff.getByRole('listitem')).toHaveText([
    'settings.taxRate0.20.25',
    'orders[*].status in 1,500 items → "shipped"',
  ]);
  await expect(entry('Ship paid')).toContainText('1,501 changes in settings.taxRate, orders');
  await choose('Show in the tree', diff.getByRole('listitem').first());
  await expect(node('taxRate: 0.25')).toBeInViewport();
  await click('Archive shipped');
  await diff.getByRole('button', { name: 'orders 1,500 removed' }).click();
  const copied = await copiedBy(panel, () => choose('Copy value', diff.locator('.change').first()));
  expect(copied).toContain('status: "shipped"');
  await filter.fill('taxRate');
  await expect(entries).toHaveText([/Ship paid/]);
});

test('with the newest entry hidden, both panes show one entry', async ({ shop }) => {
  const { app, panel, click, choose, entry, diff, tree, node, button } = shop;
  await click('Mark order 1002 paid', 'Sort by total');
  await app.evaluate('tick()');
  await choose('Hide entries like this', entry('tick'));
  await choose('Hide entries like this', entry('Sort by total'));
  await expect(diff).toContainText('#1 Mark order 1002 paid');
  await expect(panel.getByRole('heading', { name: 'State' }).locator('+ *')).toHaveText('#1');
  await expect(tree.locator('[data-mark=changed]')).toHaveText('status: "paid"');
  await expect(node('id: 1002')).toBeVisible();
  await button('Show the latest state').click();
  await expect(diff).toContainText('#3 tick');
  await expect(node('secondsOpen: 1')).toBeVisible();
});

test('a range means the same to the diff and to Copy as test, which holds only what it touches', async ({ shop }) => {
  const { panel, click, choose, entry, diff } = shop;
  await click('Mark order 1002 paid', 'Mark order 1004 paid', 'Mark order 1006 paid');
  await entry('order 1006').click();
  await entry('order 1004').click({ modifiers: ['Shift'] });
  await expect(diff.getByRole('listitem')).toHaveText([/id: 1004/, /id: 1006/]);
  const source = await copiedBy(panel, () => choose('Copy as test', entry('order 1004')));
  expect([...new Set(source.match(/\b100\d\b/g))]).toEqual(['1004', '1006']);
  expect(source.length).toBeLessThan(1_000);
});

test('each store keeps its selection and its search', async ({ shop }) => {
  const { click, entry, pick, search, node } = shop;
  await click('Mark order 1002 paid', 'Mark order 1004 paid');
  await entry('order 1002').click();
  await search.fill('settings.taxRate');
  await pick('view');
  await expect(search).toHaveValue('');
  await pick('orders');
  await expect(entry('order 1002')).toHaveAttribute('aria-selected', 'true');
  await expect(search).toHaveValue('settings.taxRate');
  await expect(node('taxRate')).toHaveAttribute('aria-selected', 'true');
});

test("a call site lies beyond the app's own middleware, also in a session file", async ({ shop, plainChromium }) => {
  const { panel, click, entry, pick, diff, button } = shop;
  await pick('catalog (Redux)');
  await click('Add Amber brass bowl to cart');
  const expectCaller = async () => {
    await entry('cart/add').click();
    await expect(diff).toContainText(/Called atCatalog\.tsx:\d+/);
    await button('Stack').click();
    await expect(diff.getByRole('button', { name: /^catalog\.ts:\d+$/ })).toBeVisible();
  };
  await expectCaller();
  const file = await plainChromium.download(() => button('Export session').click());
  await panel.locator('input[type=file]').setInputFiles(file);
  await expect(button('Close session')).toBeVisible();
  await expectCaller();
});

test('RTK Query rows name their endpoint and call site, and errors come first', async ({ shop }) => {
  const { app, panel, click, entry, entries, pick, diff, filter, choose } = shop;
  await pick('catalog (Redux)');
  await click('Add Amber brass bowl to cart');
  await filter.fill('reserve');
  await expect(entries).toHaveText([
    /reserve\("SKU-100"\) api\/executeMutation\/pending/,
    /reserve\("SKU-100"\).*fulfilled/,
  ]);
  await expect(diff).toContainText('No code of the app is on the stack');
  await entries.first().click();
  await expect(diff).toContainText(/Called atCatalog\.tsx:\d+.*api\.endpoints\.reserve\.initiate/);
  await filter.clear();

  const thrown = app.waitForEvent('pageerror');
  await click('Apply coupon', 'Check out', 'Refresh products');
  expect((await thrown).message).toContain("reading 'percent'");
  await entry('rejected').click();
  await expect(diff.locator('.diff-body > :first-child')).toHaveText('{status: 404, data: "Not found"}');
  await entry('failed').click();
  await expect(diff).toContainText(
    /TypeError: Cannot read.*Thrown atcatalog\.ts:\d+.*COUPONS\[code\].*payload: "WINTER"/,
  );

  await entry('refresh/fulfilled').click();
  await expect(diff.getByRole('listitem')).toHaveText([/^products\.items reordered/]);
  const action = panel.getByRole('tree', { name: 'Action' });
  await action.getByRole('treeitem', { name: 'payload' }).click();
  await action.getByRole('treeitem', { name: /^0/ }).click();
  await expect(action).toContainText('sku: "SKU-100"');
  await expect(diff.getByRole('listitem')).toBeInViewport();
  await choose('Skip this action', entry('cart/add'));
  await expect(app.getByText('0 in the cart')).toBeVisible();
});

base('in a low panel the panes stand side by side, and four tabs leave room for Jump', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/shop/?still', { width: 800, height: 300 });
  const { timeline, tree, picker, button } = partsOf(panel);
  const [left, right] = [(await timeline.boundingBox())!, (await tree.boundingBox())!];
  expect([left.y === right.y, left.height > 150]).toEqual([true, true]);
  await picker.selectOption({ label: 'catalog (Redux)' });
  await app.getByRole('button', { name: 'Check out' }).click();
  await panel.getByRole('tab', { name: 'Requests' }).click();
  const jump = (await button('Jump to this state').boundingBox())!;
  expect(jump.x + jump.width).toBeLessThanOrEqual(right.x);
});

base("a disabled step icon can be seen in Firefox's dark theme", async ({ firefox, server }, info) => {
  await firefox.goto(server.url('/todo/'));
  const devtools = await firefox.openDevtools();
  await devtools.setTheme('dark');
  const step = devtools.panel.getByRole('button', 'Step forward');
  expect(await step.attribute('disabled')).not.toBeNull();
  const box = await devtools.panel.evaluate(() => {
    const { x, y, width, height } = document.querySelector('[aria-label="Step forward"]')!.getBoundingClientRect();
    return { x, fromBottom: innerHeight - y, width, height };
  });
  async function measure() {
    await devtools.screenshot(info.outputPath('toolbox.png'));
    return firefox.app.evaluate(
      async (png, { x, fromBottom, width, height }) => {
        const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
        context.drawImage(image, 0, 0);
        const greens = context
          .getImageData(x, image.height - fromBottom, width, height)
          .data.filter((_, at) => at % 4 === 1);
        return { isDark: greens[0] < 80, standsOut: Math.max(...greens) - greens[0] > 50 };
      },
      readFileSync(info.outputPath('toolbox.png'), 'base64'),
      box,
    );
  }
  await expect.poll(measure).toEqual({ isDark: true, standsOut: true });
});
