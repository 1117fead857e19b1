import { join } from 'node:path';
import { test as base, expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { ROOT } from '../setup/paths';
import { startServer } from '../setup/server';
import { buildWithVite } from '../setup/vite';

const test = base.extend<{ openPage: (address: string) => Promise<any> }>({
  async openPage({ plainChromium: { context } }, provide) {
    const pages: any[] = [];
    await provide(async (address) => {
      pages.push(await context.newPage());
      await pages.at(-1).goto(address);
      return pages.at(-1);
    });
    await Promise.all(pages.map((page) => page.close()));
  },
});

const counter = (name, address, report) => `
  import { connectDevtools } from 'mcrel/bridge';
  import { connectRemote } from 'mcrel/remote';
  import { StrictStore } from 'mcrel/vanilla';

  connectRemote('${address}', { enabled: true });
  const store = new StrictStore({ count: 0 });
  connectDevtools(store, { name: '${name}' });
  for (const count of [1, 2, 3]) store.setState({ count }, 'Count to ' + count);
  const seen = [];
  store.subscribe(({ count }) => (seen.push(count), ${report}('${name} saw ' + seen + '.')));`;

async function bundle(workshop, name, source) {
  const entry = workshop.write(`${name}.src.js`, source);
  const { code } = await buildWithVite({ root: workshop.folder, build: { lib: { entry, formats: ['iife'], name } } });
  workshop.write(`${name}.js`, code);
}

test('stores in Node, in workers, in a bare realm and in a browser travel from the served panel', async ({
  workshop,
  openPage,
}) => {
  const relay = await workshop.serve();
  const { address } = relay;
  const panel = await openPage(relay.page);
  await expect(panel.getByText(`connectRemote('${address}')`)).toBeVisible();

  workshop.write('thread.mjs', `${counter('thread', address, 'console.log')} setInterval(() => {}, 1000);`);
  const main = `${counter('node', address, 'console.log')} new (await import('node:worker_threads')).Worker('./thread.mjs');`;
  const node = workshop.node([workshop.write('main.mjs', main)]);

  await bundle(workshop, 'bare', counter('bare', address, 'report'));
  // Node's own WebSocket, and a `window` with nothing on it, as React Native has.
  const realm = `
    const context = vm.createContext({ WebSocket, setTimeout, clearTimeout, report: console.log });
    vm.runInContext('globalThis.window = globalThis; delete Array.prototype.toSorted', context);
    vm.runInContext(fs.readFileSync('bare.js', 'utf8'), context);`;
  const bare = workshop.node(['--experimental-websocket', '-e', realm]);

  await bundle(workshop, 'worker', counter('worker', address, 'postMessage'));
  const page = `${counter('page', address, 'show')}
    function show(text) { document.body.append(text); }
    new Worker('/worker.js').onmessage = ({ data }) => show(data);`;
  await bundle(workshop, 'page', page);
  workshop.write('index.html', '<!doctype html><body><script src="/page.js"></script>');
  const server = await startServer(workshop.folder);
  const app = await openPage(server.crossOriginUrl('/'));
  const inPage = (text) => expect(app.locator('body')).toContainText(text);

  await panel.bringToFront();
  const { picker, entries, node: treeNode, button, jumpTo } = partsOf(panel.mainFrame());
  const watchers = { node: node.printed, thread: node.printed, bare: bare.printed, worker: inPage, page: inPage };
  for (const [name, saw] of Object.entries(watchers)) {
    await picker.selectOption({ label: name });
    await expect(entries).toHaveCount(4);
    await jumpTo('Count to 1');
    await saw(new RegExp(`${name} saw 1\\.`));
    await button('Back to live').click();
    await saw(new RegExp(`${name} saw 1,3\\.`));
    await expect(treeNode('count: 3')).toBeVisible();
    await expect(panel.locator('.notices')).toBeEmpty();
  }

  await node.kill();
  await picker.selectOption({ label: 'node (gone)' });
  await expect(entries).toHaveCount(4);
  await server.close();
});

test('killing the relay mid-stream loses and doubles no entry, and the app never notices', async ({
  workshop,
  openPage,
  plainChromium,
}) => {
  const first = await workshop.serve();
  const source = `${counter('stream', first.address, 'String')}
    const tick = () => store.setState(({ count }) => ({ count: count + 1 }), 'Count to ' + (store.getState().count + 1));
    const timer = setInterval(tick, 5);
    process.stdin.on('data', () => (clearInterval(timer), console.log('ended at ' + store.getState().count)));`;
  const app = workshop.node([workshop.write('stream.mjs', source)]);
  const panel = await openPage(first.page);
  const { entry, slider, button } = partsOf(panel.mainFrame());
  let relay = first;
  for (let restart = 0; restart < 2; restart++) {
    const reached = Number(await slider.getAttribute('max'));
    await expect.poll(async () => Number(await slider.getAttribute('max'))).toBeGreaterThan(reached + 20);
    await relay.kill();
    await expect(panel.getByText('The relay cannot be reached')).toBeVisible();
    relay = await workshop.serve();
    expect(relay.address).toBe(first.address);
  }
  app.child.stdin.write('stop');
  const last = Number((await app.printed(/ended at \d+\n/)).slice('ended at '.length));
  await expect(entry(`Count to ${last}`)).toBeVisible();

  const file = await plainChromium.download(() => button('Export session').click());
  const { entries } = JSON.parse((await workshop.mcrel('log', file, '--all', '--json')).stdout);
  expect(entries.slice(1).map(({ label }) => label)).toEqual(
    Array.from({ length: last }, (_, n) => `Count to ${n + 1}`),
  );
  app.child.stdin.end();
  expect(await app.ended).toMatchObject({ status: 0, stderr: '' });
});

test('mcrel view opens the panel on a file', async ({ workshop, openPage }) => {
  const view = workshop.start('view', join(ROOT, 'bridge/inspector/testing/released/session-v1.json'), '--no-open');
  const address = await view.printed(/http:\S+/);
  const { picker, entries } = partsOf((await openPage(address)).mainFrame());
  await expect(picker).toContainText('(imported)');
  await expect(entries.first()).toBeVisible();
  expect((await fetch(new URL('/session', address))).status).toBe(401);
});
