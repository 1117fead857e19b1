// `mcrel/vite` on apps that have no line of ours.
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { mcrel } from 'mcrel/vite';
import { expect, test as base } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { distPath } from '../setup/paths';
import { screenIn } from '../setup/screen-parts';
import { serveWithVite } from '../setup/vite';

const FILES = {
  'index.html': '<!doctype html><div id="root"></div><script type="module" src="./main.jsx"></script>',
  'counter.ts': `import { create } from 'zustand';
    export default create<{ bears: number }>()(() => ({ bears: 0 }));`,
  'main.jsx': `import { atom, Provider, useAtom, useAtomValue } from 'jotai';
    import { createPinia, defineStore } from 'pinia';
    import { useSyncExternalStore } from 'react';
    import { createRoot } from 'react-dom/client';
    import { proxy, useSnapshot } from 'valtio';
    import { createApp } from 'vue';
    import useBears from './counter';

    const owls = atom(0);
    const wings = atom((get) => 2 * get(owls));
    const pond = proxy({ frogs: 0 });
    createApp({}).use(createPinia());
    const hive = defineStore('hive', { state: () => ({ bees: 0 }) })();

    function Zoo() {
      const [, setOwls] = useAtom(owls);
      const bees = useSyncExternalStore((listener) => hive.$subscribe(listener, { flush: 'sync' }), () => hive.bees);
      function add() {
        useBears.setState(({ bears }) => ({ bears: bears + 1 }));
        setOwls((count) => count + 1), pond.frogs++, hive.bees++;
      }
      return <button id="zoo" onClick={add}>{[useBears().bears, useAtomValue(wings), useSnapshot(pond).frogs, bees].join()}</button>;
    }
    createRoot(document.getElementById('root')).render(<Provider><Zoo /></Provider>);`,
};

const test = base.extend({
  async address({ workshop }, provide) {
    for (const [name, text] of Object.entries(FILES)) workshop.write(name, text);
    const resolve = { alias: { 'mcrel/adapters/pinia': distPath('lib/bridge/app/adapters/pinia/index.js') } };
    const server = await serveWithVite(workshop.folder, { base: '/zoo/', resolve, plugins: [mcrel()] });
    await provide(server.resolvedUrls.local[0]);
    await server.close();
  },
});

async function addTwice(app) {
  for (const text of ['1,2,1,1', '2,4,2,2']) {
    await app.locator('#zoo').click();
    await expect(app.locator('#zoo')).toHaveText(text);
  }
}

async function travel(app, panel) {
  const { entry, button } = partsOf(panel);
  await entry(/frogs 0 → 1/).click();
  await button('Jump to this state').click();
  await expect(app.locator('#zoo')).toHaveText('1,2,1,1');
  await button('Back to live').click();
  await expect(app.locator('#zoo')).toHaveText('2,4,2,2');
}

test('zustand, jotai, valtio and Pinia travel, in the page and in a tab, and a call site opens the editor', async ({
  plainChromium,
  address,
  workshop,
}) => {
  const opened = join(workshop.folder, 'opened.txt');
  process.env.LAUNCH_EDITOR = workshop.write('editor.sh', `#!/bin/sh\necho "$@" > '${opened}'\n`);
  chmodSync(process.env.LAUNCH_EDITOR, 0o755);
  const app = await plainChromium.context.newPage();
  await app.setViewportSize({ width: 1200, height: 1400 });
  await app.goto(address);
  await addTwice(app);
  await app.getByRole('button', { name: 'Mcrel panel', exact: true }).click();
  const docked = app.frameLocator('iframe[title="Mcrel panel"]');
  await expect(partsOf(docked).picker).toHaveText(/counter.*pond.*jotai.*Pinia/);
  await expect(partsOf(docked).entry(/load \/zoo/)).toHaveCount(1);
  await travel(app, docked);
  await partsOf(docked)
    .entry(/bears\s*0 → 1/)
    .click();

  await docked.locator('.call-line').click();
  await expect(docked.getByRole('dialog')).toContainText('pond.frogs++');
  await partsOf(docked).button('Close').click();
  await docked.getByRole('button', { name: 'main.jsx:19' }).click();
  await expect.poll(() => existsSync(opened) && readFileSync(opened, 'utf8')).toMatch(/main\.jsx\W19\b/);

  const [tab] = await Promise.all([app.waitForEvent('popup'), app.getByRole('button', { name: /in a tab/ }).click()]);
  await expect(partsOf(tab).entry(/frogs 1 → 2/)).toBeVisible();
  await Promise.all([tab.waitForEvent('load'), app.reload()]);
  await addTwice(app);
  await travel(app, tab);
  await tab.getByRole('tab', { name: 'Screen' }).click();
  await expect(screenIn(tab).page.locator('#zoo')).toHaveText('2,4,2,2');
  await Promise.all([tab.close(), app.close()]);

  const statusOf = (path, options = {}) =>
    new Promise((resolve) =>
      request(new URL(path, address), options, (reply) => resolve(reply.resume().statusCode)).end(),
    );
  const editor = '/__mcrel/open?path=/zoo/main.jsx';
  expect([
    await statusOf('/__mcrel/'),
    await statusOf('/__mcrel/', { headers: { host: 'elsewhere.test' } }),
    await statusOf(editor),
    await statusOf(editor, { method: 'POST', headers: { origin: 'http://elsewhere.test' } }),
    await statusOf('/__mcrel/open?path=/zoo/editor.sh', { method: 'POST' }),
  ]).toEqual([200, 403, 403, 403, 404]);
});

test('the dock opens, resizes and closes unheard by the app, which keeps its focus', async ({
  plainChromium,
  workshop,
}) => {
  workshop.write(
    'index.html',
    `<input autofocus><script>
    heard = [];
    for (const type of ['pointerdown', 'mousedown', 'click', 'keydown', 'focusout']) addEventListener(type, () => heard.push(type), true);
  </script>`,
  );
  const server = await serveWithVite(workshop.folder, { plugins: [mcrel()] });
  const app = await plainChromium.context.newPage();
  try {
    await app.setViewportSize({ width: 900, height: 1000 });
    await app.goto(server.resolvedUrls.local[0]);
    const toggle = app.getByRole('button', { name: 'Mcrel panel', exact: true });
    const frame = app.getByTitle('Mcrel panel', { exact: true }).and(app.locator('iframe'));
    await expect(app.getByRole('textbox')).toBeFocused();
    await toggle.click();
    await expect(frame).toHaveCSS('height', '400px');
    await app.mouse.move(50, 599);
    await app.mouse.down();
    await app.mouse.move(50, 750, { steps: 3 });
    await app.mouse.up();
    await expect(frame).toHaveCSS('height', '250px');
    await toggle.click();
    await expect(frame).toHaveCount(0);
    expect(await app.evaluate('[heard, document.activeElement.localName]')).toEqual([[], 'input']);

    await toggle.press('Enter');
    await app.getByRole('separator').press('ArrowUp');
    await app.reload();
    await expect(frame).toHaveCSS('height', '300px');
  } finally {
    await app.close();
    await server.close();
  }
});

test('beside the extension, each store is listed once and travels', async ({ openInKeptTab, address }) => {
  const { app, panel } = await openInKeptTab((tab) => tab.goto(address).then(() => addTwice(tab)), { height: 700 });
  await expect(partsOf(panel).picker.getByRole('option')).toHaveCount(6);
  await travel(app, panel);
});
