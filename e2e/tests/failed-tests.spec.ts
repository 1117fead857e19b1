import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '../setup/fixtures';
import { ROOT } from '../setup/paths';
import { runPlaywright } from '../setup/run-playwright';

const sessionsIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.mcrel.json'))
        .sort()
    : [];

test('a failing Playwright test gets each session, across navigations and frames, and a passing one nothing', async ({
  workshop,
  server,
}) => {
  const { status, results } = await runPlaywright(
    workshop,
    server,
    `import { test as base } from '@playwright/test';
    import { expect, fixtures, test } from 'mcrel/playwright';

    test('passes', async ({ page }) => {
      await page.goto('/todo/?unsaved');
      await page.getByRole('button', { name: 'Clear done' }).click();
    });

    base.extend(fixtures)('fails', async ({ page }) => {
      await page.goto('/todo/?unsaved');
      await page.getByRole('button', { name: 'Extend Water the ferns' }).click();
      await page.goto('/libraries/?library=redux-toolkit');
      await page.getByRole('button', { name: 'Open notes' }).click();
      await page.evaluate(() => document.body.append(Object.assign(document.createElement('iframe'), { src: '/libraries/?library=zustand' })));
      await page.frameLocator('iframe').getByRole('button', { name: 'Open notes' }).waitFor();
      await page.evaluate(() => (frames[0].notebook.tick(), document.querySelector('iframe').remove(), notebook.tick(), 0));
      expect(1).toBe(2);
    });`,
  );
  const [passed, failed] = results;
  expect([status, passed.status, passed.attachments, failed.errors.length]).toEqual([1, 'passed', [], 1]);

  const [summary, ...sessions] = failed.attachments.filter(({ name }) => name.includes('mcrel'));
  expect(sessionsIn(join(workshop.folder, 'results'))).toHaveLength(3);
  expect(atob(summary.body)).toMatch(/Extend estimate[^]*In the frame/);
  const ask = async (name, index, ...args) => (await workshop.mcrel(name, sessions[index].path, ...args)).stdout;
  expect(await ask('history', 0, 'todos[id=2].estimate')).toMatch(/#1 Extend estimate: .*15.* → .*30/);
  expect(await ask('why', 0, '1')).toMatch(
    /click "Extend Water the ferns"\nCall site: \S+actions\.ts:\d+[^]*Renders:.*\n {2}\w+ × /,
  );
  for (const index of [1, 2]) expect(await ask('search', index, 'ticks')).toContain('0 → 1');

  const whole = failed.attachments.find(({ name }) => name === 'report.mcrel.json.gz').path;
  expect((await workshop.mcrel('log', whole, '--page', '--all')).stdout).toMatch(
    /Page #\d+ .* click button "Extend Water the ferns"\n.* #1 .* Extend estimate[^]* load \/libraries/,
  );
  expect((await workshop.mcrel('summary', whole)).stdout).toMatch(
    /fails\n\nError: expect[^]*2\. Click button `Extend Water the ferns`/,
  );
  expect(gunzipSync(readFileSync(whole)).toString()).toMatch(/"layer":"screen"[^]*Water the ferns/);
});

test("a failing Playwright test gets the timeline of a page with no store, and an app's clock and pause: false hold", async ({
  workshop,
  server,
}) => {
  const { results } = await runPlaywright(
    workshop,
    server,
    `import { expect, test } from 'mcrel/playwright';

    async function open(page, script) {
      await page.route('**/prices*', (route) => route.fulfill({ json: { price: null } }));
      await page.route('**/plain', (route) =>
        route.fulfill({ contentType: 'text/html', body: '<button>Buy</button><script>' + script + '</script>' }),
      );
      await page.goto('/plain');
      await page.getByRole('button').click();
    }

    test('runs on its clock', async ({ page }) => {
      await page.clock.install({ time: 0 });
      await page.clock.pauseAt(60_000);
      await open(page, 'onclick = () => setTimeout(() => (document.title = Date.now()), 5_000)');
      await page.clock.runFor(4_999);
      expect(await page.title()).toBe('');
      await page.clock.runFor(1);
      expect(await page.title()).toBe('65000');
    });

    test('keeps the wrappers out', async ({ page }) => {
      await open(page, 'var first = fetch; __REDUX_DEVTOOLS_EXTENSION__.connect({ pause: false }).init(0)');
      expect(await page.evaluate('fetch === first && first.toString()')).toContain('[native code]');
    });

    test('fails', async ({ page }) => {
      const crashed = page.waitForEvent('pageerror');
      await open(page, 'onclick = async function buy() { (await (await fetch("/prices?sku=7")).json()).price.toFixed() }');
      throw await crashed;
    });`,
  );
  expect(results.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed']);
  const [{ path }] = results[2].attachments.filter(({ name }) => /mcrel|whole-page/.test(name));
  const output = async (name, ...args) => (await workshop.mcrel(name, path, '--page', ...args)).stdout;
  expect(await output('log')).toMatch(
    /load \/plain\n.*click button "Buy"\nPage #3 .*GET \/prices\?sku=7 {2}200.*\nPage #4 .*TypeError.*rejection\n$/,
  );
  expect(await output('why', '3', '--store', 'Page')).toMatch(
    /click.*"Buy".*\(Page #2\)[^]*Response body:\n {2}\{"price":null\}/,
  );
  expect(await output('why', '4', '--store', 'Page')).toMatch(/Stack:\n.*buy/);
  expect((await workshop.mcrel('log', path)).stderr).toContain('had no store. Ask for the whole page, with --page');
});

test('a failing Vitest test leaves the sessions of the stores that it changed, and a passing one nothing', async ({
  workshop,
}) => {
  workshop.write(
    'vitest.config.mjs',
    `export default { test: { setupFiles: process.env.SETUP ? ['./setup.mjs'] : [] } };`,
  );
  workshop.write('setup.mjs', `import 'mcrel/vitest';`);
  const body = `
    import { configureStore } from '@reduxjs/toolkit';
    import { connectDevtools } from 'mcrel/bridge';
    import { StrictStore } from 'mcrel/vanilla';
    import { expect, vi } from 'vitest';

    const shared = configureStore({ reducer: (state = { n: 0 }, { type }) => (type === 'add' ? { n: state.n + 1 } : state), devTools: { name: 'shared' } });
    function createCart() {
      const cart = new StrictStore({ total: 0 });
      return [cart, connectDevtools(cart, { name: 'cart' })];
    }

    test('passes', () => {
      vi.useFakeTimers();
      createCart()[0].setState({ total: 1 });
      shared.dispatch({ type: 'add' });
      expect([vi.getTimerCount(), typeof window]).toEqual([0, 'undefined']);
    });

    test('fails: a/b', () => {
      const [cart, disconnect] = createCart();
      cart.setState({ total: NaN }, 'Apply discount');
      shared.dispatch({ type: 'add' });
      disconnect();
      vi.spyOn(console, 'error').mockImplementation(() => {});
      expect(cart.getState().total).toBe(Number(process.env.EXPECTED));
    });

    test.fails('is meant to fail', () => {
      vi.restoreAllMocks();
      createCart()[0].setState({ total: 1 }, 'Not reported');
      expect(1).toBe(2);
    });

    let attempts = 0;
    test('passes on a retry', { retry: 1 }, () => {
      createCart()[0].setState({ total: 1 }, 'Not reported');
      expect(++attempts).toBe(2);
    });`;
  const run = (env) => workshop.node([join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'], env).ended;
  const results = join(workshop.folder, 'test-results');

  for (const [from, env] of [
    ['mcrel/vitest', {}],
    ['vitest', { SETUP: '1' }],
  ] as const) {
    workshop.write('cart.test.mjs', `import { test } from '${from}'; ${body}`);
    const { stdout, stderr } = await run({ ...env, EXPECTED: '5' });
    expect(stdout).toContain('1 failed | 2 passed | 1 expected fail');
    expect(stderr).not.toContain('Not reported');
    expect(stderr).toMatch(/This test began after #1\.[^]*Apply discount {2}total 0 → NaN/);
    const sessions = sessionsIn(results);
    expect(sessions).toEqual([expect.stringMatching(/fails-a-b.*cart\./), expect.stringMatching(/shared\./)]);
    expect((await workshop.mcrel('history', join(results, sessions[0]!), 'total')).stdout).toContain(
      '#1 Apply discount: 0 → NaN',
    );
    expect((await workshop.mcrel('why', join(results, sessions[0]!), '1')).stdout).toContain('cart.test.mjs:22:');
  }
  expect((await run({ SETUP: '1', EXPECTED: 'NaN' })).status).toBe(0);
  expect(sessionsIn(results)).toEqual([]);
});

for (const setup of ['./setup.mjs', 'mcrel/vitest']) {
  test(`with isolate: false, the setup file ${setup} covers each file of a worker`, async ({ workshop }) => {
    const config = { test: { setupFiles: [setup], isolate: false, maxWorkers: 1 } };
    workshop.write('vitest.config.mjs', `export default ${JSON.stringify(config)};`);
    workshop.write('setup.mjs', `import 'mcrel/vitest';`);
    workshop.write(
      'store.mjs',
      `import { connectDevtools } from 'mcrel/bridge';
      import { Store } from 'mcrel/vanilla';
      export const store = new Store({ file: '' });
      connectDevtools(store, { name: 'shared' });`,
    );
    const files = ['a', 'b'];
    for (const file of files) {
      workshop.write(
        `${file}.test.mjs`,
        `import { expect, test } from 'vitest';
        import { store } from './store.mjs';
        test('fails', () => (store.setState({ file: '${file}' }), expect(1).toBe(2)));`,
      );
    }
    await workshop.node([join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run']).ended;
    expect(sessionsIn(join(workshop.folder, 'test-results'))).toEqual(
      files.map((file) => expect.stringMatching(`${file}-test-mjs-fails.*shared\\.mcrel`)),
    );
  });
}
