import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from '../setup/fixtures';
import { distPath } from '../setup/paths';
import { buildWithVite } from '../setup/vite';

function bundle(name: string, source: string, mode = 'production') {
  mkdirSync(distPath('production'), { recursive: true });
  const input = distPath('production', `${name}.js`);
  writeFileSync(input, source);
  const define = { 'process.env.NODE_ENV': JSON.stringify(mode) };
  return buildWithVite({ define, build: { rolldownOptions: { input } } });
}

async function buildApp(name: string, condition: string) {
  const { code, modules } = await bundle(
    name,
    `import { Store } from 'mcrel/vanilla';
     import { connectDevtools } from 'mcrel/bridge';
     window.store = new Store({ n: 0 });
     if (${condition}) connectDevtools(window.store);`,
  );
  return {
    code,
    bridgeFiles: Object.keys(modules).filter((id) => id.includes('/lib/bridge/') && modules[id].renderedLength > 0),
  };
}

test('a production build that guards the call with import.meta.env.DEV holds no bridge code', async () => {
  const guarded = await buildApp('guarded', 'import.meta.env.DEV');
  const unguarded = await buildApp('unguarded', 'true');
  expect([guarded.bridgeFiles, guarded.code.includes('to-panel')]).toEqual([[], false]);
  expect([unguarded.bridgeFiles.length > 0, unguarded.code.includes('to-panel')]).toEqual([true, true]);
});

test('in a production build an unguarded call prints, posts and exposes nothing', async ({ openApp }) => {
  const app = await openApp('/blank/');
  const output: string[] = [];
  app.on('console', (message) => output.push(message.text()));
  const seen = await app.evaluate(`new Promise((resolve) => {
    const store = new mcrel.Store({ n: 0 });
    const describe = () => [Reflect.ownKeys(window).length, Reflect.ownKeys(store).length].join();
    const before = describe();
    addEventListener('message', ({ data }) => resolve([data, describe() === before]));
    mcrel.connectDevtools(store);
    postMessage('first message');
  })`);
  expect([seen, output]).toEqual([['first message', true], []]);
});

test('a build that does not name its mode turns the bridge on only at a local address', async ({ plainChromium }) => {
  mkdirSync(distPath('production'), { recursive: true });
  const entry = distPath('production', 'no-mode.js');
  writeFileSync(
    entry,
    `import 'mcrel/redux';
     import { Store } from 'mcrel/vanilla';
     import { connectDevtools } from 'mcrel/bridge';
     connectDevtools((window.store = new Store({})));`,
  );
  // A library build leaves process.env alone, as plain Rollup does.
  const { code } = await buildWithVite({ build: { lib: { entry, formats: ['iife'], name: 'app' } } });
  const page = await plainChromium.context.newPage();
  // Every request is answered here, so none leaves the browser.
  await page.route('**', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  const hosts = {
    localhost: true,
    'app.localhost': true,
    '127.0.0.1': true,
    '[::1]': true,
    'shop.test': false,
    'localhost.shop.test': false,
  };
  for (const [host, isOn] of Object.entries(hosts)) {
    await page.goto(`http://${host}/`);
    await page.addScriptTag({ content: code });
    const state = await page.evaluate(`[Symbol.for('mcrel.gate') in store, '__REDUX_DEVTOOLS_EXTENSION__' in window]`);
    expect(state, host).toEqual([isOn, isOn]);
  }
  await page.close();
});

test('importing mcrel/redux supplies the API in development, and not in production', async ({ plainChromium }) => {
  const types: unknown[] = [];
  for (const mode of ['development', 'production']) {
    const { code } = await bundle(`redux-${mode}`, "import 'mcrel/redux';", mode);
    const page = await plainChromium.context.newPage();
    await page.addScriptTag({ content: `{${code}}` });
    types.push(
      await page.evaluate(
        '[typeof window.__REDUX_DEVTOOLS_EXTENSION__, typeof window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__]',
      ),
    );
    await page.close();
  }
  expect(types).toEqual([
    ['function', 'function'],
    ['undefined', 'undefined'],
  ]);
});
