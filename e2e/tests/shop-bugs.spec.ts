// The shop's three bugs that live in no store. Each is found from the panel alone, in at most three clicks.
// Its clock stands still for them: a tick that shares a commit with the bug's write leaves that with no call site.
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';

test.use({ listsWholePage: true });

async function openShop(openInKeptTab, query) {
  const { app, panel } = await openInKeptTab(`/shop/?${query}`, { width: 1300, height: 800 });
  await expect(panel.getByRole('combobox', { name: 'Show the state of' })).toContainText('Components');
  const held: any[] = [];
  await app.route(/tag=|stock-/, (route) => void held.push(route));
  /** Presses the buttons in turn, each once the one before has made its request. */
  async function pressAll(...names) {
    for (const name of names) {
      const before = held.length;
      await app.getByRole('button', { name, exact: true }).click();
      await expect.poll(() => held.length).toBe(before + 1);
    }
  }
  const answer = (index) =>
    held[index].continue({
      url: held[index]
        .request()
        .url()
        .replace(/delay=\d+/, 'delay=0'),
    });
  return { app, panel, ...partsOf(panel), pressAll, answer, shown: (name) => app.getByRole('status', { name }) };
}

async function addTwoTags({ pressAll, answer, shown }) {
  await pressAll('Tag as fragile', 'Tag as gift');
  await answer(0);
  await expect(shown('Tags')).toHaveText('fragile');
  await answer(1);
  await expect(shown('Tags')).toContainText('gift');
}

test('a stale closure: the entry that dropped a tag, and the one that it did not know of', async ({
  openInKeptTab,
}) => {
  const shop = await openShop(openInKeptTab, 'still');
  const { panel, entry, diff, shown } = shop;
  await addTwoTags(shop);
  await expect(shown('Tags')).toHaveText('gift');

  await entry(/Tags.*"fragile" → "gift"/).click();
  await expect(diff).toContainText('Delivery.tsx');
  await panel.getByRole('tab', { name: 'Cause' }).click();
  const cause = panel.getByRole('region', { name: 'Cause' });
  await expect(cause).toContainText(/The reply from.*click "Tag as gift"/s);
  await expect(cause).toContainText(/also changed.*Tags/s);
  await expect(panel.getByRole('button', { name: /late repl/ })).toHaveCount(0);
});

test("a race in a component's state is named", async ({ openInKeptTab }) => {
  const { panel, diff, button, pressAll, answer, shown } = await openShop(openInKeptTab, 'still');
  await pressAll('North', 'South');
  await answer(1);
  await expect(shown('Stock')).toContainText('South');
  await answer(0);
  await expect(shown('Stock')).toContainText('North');

  await button('1 late reply').click();
  await expect(diff).toContainText(/A late reply\. It overwrote \S*stock/);
  await panel.getByRole('tab', { name: 'Cause' }).click();
  await expect(panel.getByRole('region', { name: 'Cause' })).toContainText(
    /The reply from \S*stock-north.*click "North"/s,
  );
});

test('a crash leads to the change that its component was passed, and to the reply', async ({ openInKeptTab }) => {
  const { app, panel, diff, button, shown } = await openShop(openInKeptTab, 'still');
  await app.getByRole('button', { name: 'Track P-17' }).click();
  await expect(shown('Parcel')).toContainText('Depot');
  await app.getByRole('button', { name: 'Track P-18' }).click();
  await expect(shown('Parcel')).toHaveText('Something went wrong');

  await button('1 error').click();
  await expect(diff).toContainText(/TypeError.*join/s);
  await expect(diff).toContainText(/Route.*Apology/s);
  await expect(diff).toContainText('Delivery.tsx');
  await diff
    .getByRole('button', { name: /Tracking/ })
    .first()
    .click();
  await expect(diff).toContainText(/stops.*null/s);
  await panel.getByRole('tab', { name: 'Cause' }).click();
  await expect(panel.getByRole('region', { name: 'Cause' })).toContainText(/The reply from \S*parcel-18/);
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await expect(panel.getByRole('region', { name: 'Renders' })).toContainText('TypeError');
});

test('correct code of the same shapes is not accused', async ({ openInKeptTab }) => {
  const shop = await openShop(openInKeptTab, 'mended');
  const { app, panel, entry, pressAll, answer, shown } = shop;
  await addTwoTags(shop);
  await expect(shown('Tags')).toHaveText('fragile, gift');
  await pressAll('North', 'South');
  await answer(3);
  await expect(shown('Stock')).toContainText('South');
  await answer(2);
  await expect(entry(/stock-north.*200/)).toBeVisible();
  await app.getByRole('button', { name: 'Track P-18' }).click();
  await expect(entry(/Tracking/)).toBeVisible();
  await expect(shown('Stock')).toContainText('South');
  await expect(panel.getByRole('button', { name: /late repl|\d errors?$/ })).toHaveCount(0);
});
