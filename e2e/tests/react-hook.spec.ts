import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { createApp, writeFiles } from '../setup/bundlers';
import { expect, test } from '../setup/fixtures';
import { distPath } from '../setup/paths';
import { connectStore, update } from '../setup/scripted-store';
import { attachViewer } from '../setup/viewer';
import { buildWithVite, serveWithVite } from '../setup/vite';

const page = (head) =>
  `<!doctype html><head>${head}</head><div id="app"></div><script type="module" src="/main.jsx"></script>`;

const counter = (word) => `import { useState } from 'react';
import { useStore } from 'mcrel';
import { store } from './store.js';
export function Counter() {
  const [clicks, setClicks] = useState(0);
  const count = useStore(store, (state) => state.count);
  return <button onClick={() => { setClicks(clicks + 1); store.setState({ count: count + 1 }); }}>${word} {clicks}</button>;
}`;

const FILES = {
  'index.html': page(''),
  'with-devtools.html': page('<script src="/react-devtools.js"></script>'),
  'store.js': `import { Store } from 'mcrel';
    import { connectDevtools } from 'mcrel/bridge';
    export const store = new Store({ count: 0 });
    connectDevtools(store);`,
  'main.jsx': `import { createRoot } from 'react-dom/client';
    import { Counter } from './Counter.jsx';
    createRoot(document.getElementById('app')).render(<Counter />);`,
  // The real backend, with a wall that stands for its front end and keeps what it is told.
  'backend.js': `import { activate, createBridge, initialize } from 'react-devtools-inline/backend';
    window.told = '';
    const deliver = [];
    initialize(window);
    const wall = {
      listen: (listener) => (deliver.push(listener), () => {}),
      send(event, payload) {
        if (event === 'operations') told += String.fromCharCode(...payload);
        if (event === 'getSavedPreferences')
          deliver.forEach((listener) => listener({ event: 'savedPreferences', payload: { componentFilters: [] } }));
      },
    };
    activate(window, { bridge: createBridge(window, wall) });`,
};

test('Fast Refresh and React DevTools work beside us, whichever loads first', async ({
  openInKeptTab,
  keptDevtools,
  plainChromium,
  server,
}) => {
  test.slow();
  const root = createApp('react-hook', { ...FILES, 'Counter.jsx': counter('Before') });
  const { code } = await buildWithVite({
    define: { 'process.env.NODE_ENV': '"production"' },
    build: { minify: false, lib: { entry: join(root, 'backend.js'), formats: ['iife'], name: 'backend' } },
  });
  writeFiles(root, { 'react-devtools.js': code });
  const vite = await serveWithVite(root, {
    plugins: [react()],
    publicDir: distPath(),
    optimizeDeps: {
      noDiscovery: true,
      include: ['mcrel', 'mcrel/bridge', 'react', 'react/jsx-dev-runtime', 'react-dom/client'],
    },
  });
  const plain = await plainChromium.context.newPage();
  try {
    let saves = 0;
    // The extension runs before any script of the page. Without it, the bridge comes after them all.
    for (const isMcrelFirst of [true, false]) {
      for (const file of ['index.html', 'with-devtools.html']) {
        await test.step(`${file}, with Mcrel ${isMcrelFirst ? 'first' : 'last'}`, async () => {
          const load = (app) => app.goto(vite.resolvedUrls!.local[0] + file);
          const { app, panel } = isMcrelFirst
            ? await openInKeptTab(load)
            : { app: plain, panel: await load(plain).then(() => attachViewer(plain)) };
          await panel.getByRole('tab', { name: 'Renders' }).click();
          await app.getByRole('button').click();
          await expect(panel.getByRole('region', { name: 'Renders' })).toContainText('Counter ×1');
          writeFiles(root, { 'Counter.jsx': counter(`Save ${++saves}:`) });
          await expect(app.getByRole('button')).toHaveText(`Save ${saves}: 1`);
          if (file !== 'index.html') await expect.poll(() => app.evaluate('told')).toContain('Counter');
          await keptDevtools.release(server.url('/blank/'));
        });
      }
    }
  } finally {
    await plain.close();
    await vite.close();
  }
});

test('a React of an unknown version turns renders off, with a notice', async ({ openBeside }) => {
  const { app, panel } = await openBeside('/blank/');
  await app.evaluate(`__REACT_DEVTOOLS_GLOBAL_HOOK__.inject({ version: '20.0.0' })`);
  await connectStore(app, '{ n: 0 }');
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await update(app, '{ n: 1 }');
  await expect(panel.getByRole('region', { name: 'Renders' })).toContainText(
    'Renders are off: the page has React 20.0.0',
  );
});
