import { relative } from 'node:path';
import { createApp, serveWithNext, webpackBuilder, writeFiles } from '../setup/bundlers';
import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { distPath } from '../setup/paths';
import { test, update } from '../setup/scripted-store';
import { startServer } from '../setup/server';
import { attachViewer } from '../setup/viewer';
import { serveWithVite } from '../setup/vite';

const CALL = "store.setState({ n: store.getState().n + 1 }, 'Count');";
const STORE = `import { Store } from 'mcrel/vanilla';
import { connectDevtools } from 'mcrel/bridge';
export const store = new Store({ n: 0 });
connectDevtools(store);`;

/** The call is on line 5, or as many lines lower as `padding` has. */
const actions = (padding = '') => `import { store } from './store.js';
${padding}
/** A comment. */
export function count() {
  ${CALL}
}`;

async function expectSite(diff, place) {
  await expect(diff.getByRole('button', { name: /^\w+\.[jt]s:\d+$/ })).toHaveText(place);
  await expect(diff.locator('.call-line')).toHaveText(CALL);
  await expect(diff).not.toContainText('Not source-mapped');
}

test('under Vite, a click on a call site shows the source at its own line', async ({ openInKeptTab }) => {
  const root = createApp('vite', {
    'index.html': '<script type="module" src="/main.ts"></script>',
    'main.ts': "import { count } from './actions.ts';\ncount();",
    'store.js': STORE,
    'actions.ts': actions('interface Unused {\n  a: 1;\n  b: 2;\n  c: 3;\n}'),
  });
  const vite = await serveWithVite(root, { optimizeDeps: { include: ['mcrel/vanilla', 'mcrel/bridge'] } });
  try {
    const { panel, window } = await openInKeptTab(vite.resolvedUrls!.local[0]);
    const { diff, button } = partsOf(panel);
    await expectSite(diff, 'actions.ts:9');
    await button('actions.ts:9').click();
    const line = panel.getByRole('dialog').locator('[aria-current]');
    await expect(line).toHaveText(CALL);
    await expect(line).toHaveAttribute('data-line', '9');
    await button('Open the compiled line in Sources').click();
    await expect(window.getByRole('tab', { name: 'actions.ts', selected: true })).toBeVisible();
  } finally {
    await vite.close();
  }
});

async function openWebpackApp(plainChromium, devtool, run) {
  const root = createApp(`webpack-${devtool}`, {
    'index.html': '<script src="main.js"></script>',
    'src/store.js': STORE,
    'src/actions.js': actions(),
    'src/main.js': `import { count } from './actions.js';
      import.meta.webpackHot.accept('./actions.js');
      Object.assign(window, { count: () => count(), hotUpdate: () => import.meta.webpackHot.check(true) });`,
  });
  const build = webpackBuilder(root, devtool);
  await build();
  const server = await startServer(distPath());
  const app = await plainChromium.context.newPage();
  try {
    await app.goto(server.url(`/${relative(distPath(), root)}/`));
    await app.evaluate('count()');
    await run({ app, root, build, ...partsOf(await attachViewer(app)) });
  } finally {
    await app.close();
    await server.close();
  }
}

test("webpack's eval-source-map mode is mapped, each entry to the code that it ran", ({ plainChromium }) =>
  openWebpackApp(plainChromium, 'eval-source-map', async ({ app, root, build, diff, entries }) => {
    await expectSite(diff, 'actions.js:5');
    writeFiles(root, { 'src/actions.js': actions('\n\n\n') });
    await build();
    await app.evaluate('hotUpdate().then(count)');
    await expectSite(diff, 'actions.js:8');
    await entries.nth(1).click();
    await expectSite(diff, 'actions.js:5');
  }));

test("webpack's source-map mode is mapped", ({ plainChromium }) =>
  openWebpackApp(plainChromium, 'source-map', ({ diff }) => expectSite(diff, 'actions.js:5')));

test("webpack's eval mode names the file, and the setting that helps", ({ plainChromium }) =>
  openWebpackApp(plainChromium, 'eval', async ({ diff }) => {
    await expect(diff).toContainText(/Called atactions\.js:\d+/);
    await expect(diff).toContainText(
      "Not source-mapped. webpack's eval mode makes no source maps. Set devtool: 'eval-source-map'.",
    );
  }));

// wrappers-live.spec.ts does the same with Turbopack.
test('a call site is mapped under Next.js with webpack', async ({ openInKeptTab }) => {
  test.slow();
  const root = createApp('next-webpack', {
    'app/layout.js': 'export default function Layout({ children }) { return <html><body>{children}</body></html>; }',
    'app/store.js': STORE,
    'app/actions.js': actions(),
    'app/page.js': `'use client';
        import { count } from './actions.js';
        export default function Page() { return <button onClick={count}>Count</button>; }`,
  });
  const next = await serveWithNext(root, 'webpack');
  try {
    const { app, panel } = await openInKeptTab(next.url);
    const { diff, entry } = partsOf(panel);
    await expect(entry('Initial')).toBeVisible({ timeout: 60_000 });
    await app.getByRole('button', { name: 'Count' }).click();
    await expectSite(diff, 'actions.js:5');
  } finally {
    await next.close();
  }
});

test('a source map is found however it is named, and a script with none says so', async ({ open }) => {
  const { app, diff } = await open('{ n: 0 }');
  // One segment, which maps the script's only line to line 3 of its source.
  const map = JSON.stringify({
    version: 3,
    sources: ['source.ts'],
    sourcesContent: [`\n\n${CALL}`],
    names: [],
    mappings: 'AAEA',
  });
  const inline = `data:application/json;base64,${btoa(map)}`;
  const scripts = [
    { body: CALL, headers: { SourceMap: '/plain.map' } },
    { body: `${CALL} //# sourceMappingURL=/plain.map` },
    { body: `${CALL}\n/*# sourceMappingURL=${inline} */\n` },
    { body: `${CALL}\n//# sourceMappingURL=/guarded.map\n//# debugId=1` },
    { body: `${CALL} void '//# sourceMappingURL=/plain.map';`, why: 'This script has no source map' },
    { body: `${CALL}\n//# sourceMappingURL=/missing.map`, why: 'missing.map answered 404' },
    { body: `${CALL}\n//# sourceMappingURL=/damaged.map`, why: 'damaged.map is damaged' },
  ];
  for (const [name, body] of Object.entries({ plain: map, guarded: `)]}'\n${map}`, damaged: map.slice(0, 20) }))
    await app.route(`**/${name}.map`, (route) => route.fulfill({ body }));
  for (const [index, { body, headers, why }] of scripts.entries()) {
    await app.route(`**/script${index}.js`, (route) =>
      route.fulfill({ body, headers, contentType: 'text/javascript' }),
    );
    await app.addScriptTag({ url: `/script${index}.js` });
    await expect(diff.getByRole('insertion')).toHaveText(String(index + 1));
    if (why) await expect(diff).toContainText(new RegExp(`script${index}\\.js:1.*Not source-mapped\\..*${why}`));
    else await expectSite(diff, 'source.ts:3');
  }
});

test('an entry with no call site says why, and the menu lifts the limit', async ({ open }) => {
  const { app, diff, choose } = await open('{ n: 0 }');
  const burst = () => app.evaluate('for (let i = 0; i < 500; i++) store.setState(({ n }) => ({ n: n + 1 }))');
  // A clock that stands still gives no new time for call sites.
  await app.evaluate('{ const now = Date.now(); Date.now = () => now; }');
  await burst();
  await expect(diff).toContainText('No call site. It came in a burst');
  await choose('Capture every call site');
  await app.waitForFunction('sessionStorage.length');
  await update(app, '{ n: -1 }');
  await expect(diff.getByRole('button', { name: 'Stack' })).toBeVisible();
});
