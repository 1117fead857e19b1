import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';

async function add(page, title) {
  await page.getByRole('textbox', { name: 'New todo' }).fill(title);
  await page.getByRole('button', { name: 'Add', exact: true }).click();
}

const todosOf = (page) => page.getByRole('list', { name: 'Todos' }).getByRole('listitem');

test('the todos survive a reload, follow another tab, and can be undone in both', async ({ openApp }) => {
  const first = await openApp('/todo/');
  await add(first, 'Pack');
  await first.getByRole('button', { name: 'Extend Pack' }).click();
  await first.getByRole('button', { name: 'Fun', exact: true }).click();
  await first.reload();
  await expect(todosOf(first)).toHaveText([/Sketch/, /Water/, /Pack.*30 min/]);
  await expect(first.getByRole('button', { name: 'Undo' })).toBeDisabled();

  const second = await openApp('/todo/');
  await add(second, 'Leave');
  await expect(todosOf(first)).toHaveText([/Sketch/, /Water/, /Pack/, /Leave/]);
  await second.getByRole('button', { name: 'Undo' }).click();
  await expect(todosOf(first)).toHaveCount(3);
  await second.getByRole('button', { name: 'Redo' }).click();
  await expect(todosOf(first)).toHaveCount(4);
});

test('a jump is neither saved nor sent to the other tab', async ({ openWithViewer }) => {
  const { app, panel } = await openWithViewer('/todo/');
  const other = await app.context().newPage();
  await other.goto(app.url());
  await app.bringToFront();
  await add(app, 'Pack');
  await expect(todosOf(other)).toHaveCount(4);
  await partsOf(panel).jumpTo('Initial state');
  await expect(todosOf(app)).toHaveCount(3);

  await expect(app.getByRole('button', { name: 'Undo' })).toBeDisabled();
  await panel.getByRole('button', { name: 'Back to live' }).click();
  await expect(app.getByRole('button', { name: 'Undo' })).toBeEnabled();
  await partsOf(panel).jumpTo('Initial state');
  await expect(todosOf(app)).toHaveCount(3);

  await add(other, 'Leave');
  await expect(panel.getByText('Waiting: 1 message')).toBeVisible();
  await expect(todosOf(app)).toHaveCount(3);
  await panel.getByRole('button', { name: 'Back to live' }).click();
  for (const page of [app, other]) await expect(todosOf(page)).toHaveCount(5);
});

test('a real full storage is reported, and an asynchronous one reaches other tabs', async ({ openApp }) => {
  const [first, second] = [await openApp('/blank/'), await openApp('/blank/')];
  for (const page of [first, second]) {
    await page.evaluate(`(async () => {
      const cache = await caches.open('persist');
      const storage = {
        getItem: async (key) => (await cache.match(key))?.text(),
        setItem: (key, text) => cache.put(key, new Response(text)),
        removeItem: (key) => cache.delete(key),
      };
      window.shared = new mcrel.StrictStore({ ids: new Set() });
      await mcrel.persist(shared, { key: 'shared', storage }).ready;
    })()`);
  }
  await first.evaluate('shared.setState({ ids: new Set([1n]) }), 0');
  await expect.poll(() => second.evaluate('shared.getState().ids.has(1n)')).toBe(true);

  const failure = await first.evaluate(`(() => {
    const store = new mcrel.StrictStore({ text: '' });
    const saved = mcrel.persist(store, { key: 'large', onError() {} });
    store.setState({ text: 'x'.repeat(6_000_000) });
    return saved.flush().catch((error) => error.kind);
  })()`);
  expect(failure).toBe('full');
});

test('damaged storage is named, and can be discarded', async ({ openApp }) => {
  const app = await openApp('/todo/');
  await app.evaluate(`localStorage.setItem('mcrel-todos', '{"mcrel":')`);
  await app.reload();
  await expect(app.getByRole('alert')).toContainText('nothing is being saved');
  await app.getByRole('button', { name: 'Discard the saved todos' }).click();
  await expect(app.getByRole('alert')).toBeHidden();
  await add(app, 'Pack');
  await app.reload();
  await expect(todosOf(app)).toHaveCount(4);
});
