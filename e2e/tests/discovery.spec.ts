import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';

const path = (app) => `/unconnected/?app=${app}`;
const count = (app) => app.getByRole('button', { name: 'Count' });

for (const [name, listed] of [
  ['query', 'Query cache'],
  ['apollo', 'Apollo cache'],
  ['mcrel', 'Store'],
  ['redux-devtools', 'Unconnected (Redux)'],
])
  test(`${name}: a store in a provider is listed once, and travels`, async ({ openBeside }) => {
    const { app, panel } = await openBeside(path(name));
    const { picker, slider, button, tree } = partsOf(panel);
    await expect(count(app)).toHaveText('Count 0');
    await expect(tree).toBeVisible();
    await count(app).click();
    await count(app).click();
    await expect(count(app)).toHaveText('Count 2');
    await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThanOrEqual(2);
    await expect(panel.getByRole('region', { name: 'Diff' })).toContainText('2');
    await button('Step back').click();
    await expect(count(app)).toHaveText('Count 1');
    await button('Back to live').click();
    await expect(count(app)).toHaveText('Count 2');
    await expect(picker.getByRole('option').filter({ hasNotText: 'Whole page' })).toHaveText([listed]);
  });

test('a Redux store with no enhancer is recorded, and the control says why it stays', async ({ openBeside }) => {
  const { app, panel } = await openBeside(path('redux'));
  const { entries, slider, button } = partsOf(panel);
  await expect(entries).toHaveCount(1);
  await count(app).click();
  await expect(entries).toHaveText([/Initial state/, /count/]);
  await expect(slider).toBeDisabled();
  await expect(button('Step back')).toHaveAttribute('title', /turn on the devTools option/);
});

test('nothing is connected until a panel opens, and a provider may mount after that', async ({
  openApp,
  openInKeptTab,
}) => {
  const unwatched = await openApp(path('query'));
  await expect(count(unwatched)).toHaveText('Count 0');
  expect(await unwatched.evaluate('fetch.toString()')).toContain('native code');
  const { app, panel } = await openInKeptTab(path('query-later'));
  await expect(panel.getByText('Mcrel found React, and no store that it knows')).toBeVisible();
  await app.getByRole('button', { name: 'Show' }).click();
  await expect(partsOf(panel).entry('["count"] success')).toBeVisible();
});

test('an app that connects its store in an effect, or turns the bridge off, has its way', async ({
  openInKeptTab,
  server,
}) => {
  const { app, panel } = await openInKeptTab('/blank/');
  // Replies carry the app's source code.
  await app.addInitScript(
    `posted = []; addEventListener('mcrel:to-panel', ({ detail }) => detail.includes('"type":"reply"') || posted.push(detail))`,
  );
  const posted = () => app.evaluate<string>('posted.join()');
  await app.goto(server.url(path('query-connected')));
  await expect(partsOf(panel).entry('["count"] success')).toBeVisible();
  await expect(partsOf(panel).picker.getByRole('option').filter({ hasNotText: 'Whole page' })).toHaveText(['mine']);
  expect(await posted()).not.toMatch(/secret-token|Query cache/);

  await app.goto(server.url(path('query-disabled')));
  await expect(panel.getByText('This page uses')).toBeVisible();
  expect(await posted()).not.toMatch(/secret-token|Query cache|mine/);
});

test('a store that is connected through a wrapper is listed once, and no method of a proxy is called', async ({
  openInKeptTab,
  server,
}) => {
  const { app, panel } = await openInKeptTab(path('none'));
  const { picker, entries } = partsOf(panel);
  await expect(panel.getByText('Mcrel found React')).toBeVisible();
  await app.goto(server.url(path('redux-wrapped&fake-clock')));
  await expect(count(app)).toBeVisible();
  await expect(entries).toHaveCount(1);
  // A found store stays hidden for this long.
  await app.evaluate('fakeClock.tickAsync(100)');
  await count(app).click();
  await expect(entries).toHaveCount(2);
  await expect(picker.getByRole('option')).toHaveText(['Whole page', 'mine']);
  await app.goto(server.url(path('remote')));
  await expect(panel.getByText('Mcrel found React')).toBeVisible();
  expect(await app.evaluate('calls')).toEqual([]);
});

test('the empty panel names the library, and gives its lines', async ({ openBeside }) => {
  for (const [name, title, line] of [
    ['pinia', 'Pinia', 'connectDevtools(fromPinia(pinia));'],
    ['mobx', 'MobX', "import { fromMobx } from 'mcrel/adapters/mobx';"],
    ['xstate', 'XState', 'connectDevtools(fromXState(actor));'],
    ['swr', 'SWR', 'connectDevtools(fromSwr());'],
    ['jotai', 'jotai', 'useAtomsDevtools'],
    ['zustand', 'a store that React subscribes to', 'connectDevtools(useMyStore'],
  ]) {
    const { panel } = await openBeside(path(name));
    await expect(panel.getByRole('region', { name: title })).toContainText(line);
    await expect(panel.locator('.empty pre')).toHaveCount(1);
  }
});
