import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { CLI } from '../setup/command';
import { test as base, expect } from '../setup/fixtures';
import { CORRUPTING_ENTRY, writeLargeSession } from '../setup/large-session';
import { ROOT } from '../setup/paths';
import { buildWithVite } from '../setup/vite';

const FIXTURES = join(ROOT, 'bridge/inspector/testing');
const SESSION = join(FIXTURES, 'released/session-v1.json');

const test = base.extend<{ startAgent: (...args: string[]) => Promise<any> }>({
  async startAgent({ workshop }, provide) {
    const clients: Client[] = [];
    await provide(async (...args) => {
      const client = new Client({ name: 'test', version: '1' });
      clients.push(client);
      await client.connect(
        new StdioClientTransport({ command: process.execPath, args: [CLI, 'mcp', ...args], env: workshop.env }),
      );
      return {
        client,
        tools: (await client.listTools()).tools.map(({ name }) => name),
        call: async (name, input = {}) => ((await client.callTool({ name, arguments: input })).content as any)[0].text,
      };
    });
    await Promise.all(clients.map((client) => client.close()));
  },
});

/** Unchanged Redux Toolkit and zustand stores, in Node. */
async function startApp(workshop) {
  const relay = await workshop.serve();
  workshop.write('debug.mjs', `import { connectRemote } from 'mcrel/remote'; connectRemote('${relay.address}');`);
  const source = `
    import './debug.mjs';
    import { configureStore, createSlice } from '@reduxjs/toolkit';
    import { devtools } from 'zustand/middleware';
    import { createStore } from 'zustand/vanilla';
    const { reducer, actions } = createSlice({
      name: 'user',
      initialState: { name: 'A\\x1b[2J\\u202e', token: '', card: '4111111111111111', visits: 0 },
      reducers: { signIn: (user, { payload }) => void (user.token = payload), visit: (user) => void user.visits++ },
    });
    const user = configureStore({ reducer, devTools: { name: 'user', redact: ['card'] } });
    user.dispatch(actions.signIn('tok-31337'));
    user.dispatch(actions.visit());
    user.subscribe(() => console.log('visits ' + user.getState().visits));
    const cart = createStore(devtools(() => ({ items: 0 }), { name: 'cart' }));
    cart.setState({ items: 1 }, false, 'add\\nitem');
    process.stdin.resume();`;
  const app = workshop.node([workshop.write('app.mjs', source)]);
  await workshop.waitForStore(relay, 'cart');
  return { app, address: relay.address };
}

test('each query reads a live app, and then its export', async ({ workshop }) => {
  const { address } = await startApp(workshop);
  const output = async (...args) => (await workshop.mcrel(...args)).stdout;
  expect((await workshop.mcrel('log', address)).stderr).toBe(
    'mcrel: There are 2 stores. Give --store one of "cart", "user".\n',
  );
  expect(await output('log', address, '--store', 'cart')).toContain('add\\u000aitem  items 0 → 1');
  expect(await output('export', address, 'user.json', '--store', 'user')).toBe(
    'Wrote 3 entries of user to user.json\n',
  );
  expect((await workshop.mcrel('export', SESSION, 'user.json')).stderr).toContain('it exists');

  expect(await output('state', 'user.json', 'name')).toBe('"A\\u001b[2J\\u202e"\n');
  const json = await output('state', 'user.json', '--at', '1', '--json');
  expect(json).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(json).value).toEqual({
    name: 'A\x1b[2J\u202e',
    token: 'tok-31337',
    card: { $: 'value', text: '(redacted)' },
    visits: 0,
  });
  expect(await output('diff', 'user.json', '2')).toBe('#2 user/visit: 1 change\n~ visits: 0 → 1\n');
  expect(await output('history', 'user.json', 'token')).toContain('#1 user/signIn: "" → "tok-31337"');
  expect(await output('search', 'user.json', '31337')).toMatch(/token: "tok-31337"\n1 entry mentions it\n#1 /);
  expect(await output('why', 'user.json', '2')).toMatch(/Call site: \S+app\.mjs:13:/);
  expect(await output('log', 'user.json', '--limit', '1')).toContain('2 earlier entries: add --offset 1, or --all.');
  expect(await output('log', join(FIXTURES, 'redux-exports/states.json'))).toMatch(/\n#1 /);
});

test('each command has help, and an error is one line with a status', async ({ workshop, server }) => {
  const names = [...(await workshop.mcrel('--help')).stdout.matchAll(/^ {2}mcrel (\w+)/gm)].map(([, name]) => name!);
  expect(names).toEqual([
    'serve',
    'log',
    'state',
    'diff',
    'history',
    'search',
    'why',
    'export',
    'summary',
    'repro',
    'view',
    'mcp',
  ]);
  for (const name of names)
    expect(await workshop.mcrel(name, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: mcrel ${name}`),
    });

  for (const [status, cause, ...args] of [
    [2, 'no command "lgo"', 'lgo'],
    [2, "Unknown option '--jsno'", 'log', SESSION, '--jsno'],
    [2, 'as --filter=-value', 'log', SESSION, '--filter', '-tick'],
    [1, 'does not speak TLS', 'log', server.url('/?token=a').replace('http', 'wss')],
    [2, 'PATH is missing', 'history', SESSION],
    [2, 'N must be a whole number', 'why', SESSION, '1.5'],
    [2, '--port must be a whole number up to 65535', 'serve', '--port', '70000'],
    [1, 'no\\u000afile: there is no such file', 'log', 'no\nfile'],
    [1, 'it is a folder', 'log', '.'],
    [1, 'The file is cut short', 'view', workshop.write('cut.json', '{"format":')],
    [1, 'no entry #999', 'diff', SESSION, '999'],
    [1, 'has no key "nope"', 'history', SESSION, 'nope'],
    [1, 'holds only actions', 'state', join(FIXTURES, 'redux-exports/actions.json')],
    [1, 'needs its token', 'log', 'ws://127.0.0.1/'],
  ] as [number, string, ...string[]][]) {
    const outcome = await workshop.mcrel(...args);
    expect(outcome, cause).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^mcrel: .*\n$/) });
    expect(outcome.stderr).toContain(cause);
  }
});

test('an agent finds the entry that corrupted a value in 12 MB and 10,000 entries, in short answers', async ({
  workshop,
  startAgent,
}) => {
  const { call, tools } = await startAgent(await writeLargeSession(workshop));
  const path = /^(\S+): /m.exec(await call('search', { text: 'total' }))![1];
  const entry = Number(/of type or sign:\n#(\d+)/.exec(await call('history', { path }))![1]);
  expect(entry).toBe(CORRUPTING_ENTRY);
  expect(await call('why', { entry })).toMatch(/Import legacy order[^]*in importLegacyOrder/);

  expect(tools).toEqual(['stores', 'log', 'state', 'diff', 'history', 'search', 'why', 'summary']);
  for (const [name, input] of [
    ['log', {}],
    ['state', { path: 'branches[id=7].orders' }],
    ['diff', { entry: 0, to: 9_999 }],
    ['history', { path: 'branches[id=7].orders' }],
    ['search', { text: 'paid' }],
  ] as const) {
    const text = await call(name, input);
    expect(Buffer.byteLength(text), name).toBeLessThan(4_000);
    expect(text).toMatch(/call again with offset \d+\.$/);
  }
});

test('an agent sees no secret unless a flag says so, and never a redacted value', async ({ workshop, startAgent }) => {
  const { app } = await startApp(workshop);
  const [masked, open] = [await startAgent(), await startAgent('--show-secrets')];
  const store = 'user';
  const askAll = async ({ call }) =>
    [
      await call('log', { store }),
      await call('state', { store }),
      await call('diff', { store, entry: 1 }),
      await call('history', { store, path: 'token' }),
      await call('why', { store, entry: 1 }),
    ].join('\n');
  expect(await askAll(masked)).not.toMatch(/31337|4111/);
  expect(await masked.call('search', { store, text: 'tok-3' })).toMatch(/not searched\.\n0 matches.*\n0 entries/);
  expect(await askAll(open)).toContain('tok-31337');
  expect(await askAll(open)).not.toContain('4111');
  await expect(masked.call('jump', { store, entry: 1 })).rejects.toThrow(/jump/);
  await app.kill();
  await expect.poll(() => open.call('state', { store })).toContain('The app is no longer connected');
});

test("a browser's page is given whole only on request, and an agent sees no store's secret in its requests", async ({
  workshop,
  server,
  startAgent,
  plainChromium: { context },
}) => {
  const relay = await workshop.serve();
  const entry = workshop.write(
    'page.src.js',
    `import { connectDevtools } from 'mcrel/bridge';
    import { connectRemote } from 'mcrel/remote';
    import { Store } from 'mcrel/vanilla';
    connectRemote('${relay.address}', { enabled: true });
    const store = new Store({ token: '' });
    connectDevtools(store, { name: 'user' });
    window.signIn = async () => store.setState({ token: (await (await fetch('/sign-in')).json()).key }, 'Sign in');`,
  );
  const lib = { entry, formats: ['iife' as const], name: 'app' };
  const { code } = await buildWithVite({ root: workshop.folder, build: { lib } });
  const page = await context.newPage();
  await page.route('**/sign-in', (route) => route.fulfill({ json: { key: 'tok-31337', plan: 'gold' } }));
  await page.goto(server.url('/blank/'));
  await page.addScriptTag({ content: code });
  await workshop.waitForStore(relay, 'user');
  const { call } = await startAgent(relay.address);
  expect(await call('stores')).toMatch(/^user: .*$/);
  expect(await call('stores', { page: true })).toContain('Page: events');
  await call('log', { page: true });
  await page.evaluate('signIn()');

  const [, row] = /Page #(\d+) .*GET \/sign-in {2}200.*\nuser #1 /.exec(await call('log', { page: true }))!;
  expect(await call('why', { page: true, store: 'Page', entry: Number(row) })).toContain(
    '{"key":"(redacted)","plan":"gold"}',
  );
  expect(await call('summary')).toMatch(/1\. Open `\/blank\/`[^]*`GET \/sign-in`: 200/);
  const output = async (...args) => (await workshop.mcrel(...args)).stdout;
  await output('export', relay.address, 'page.json', '--page');
  expect(await output('log', 'page.json')).toBe(await output('log', relay.address));
  expect(await output('log', 'page.json')).toMatch(/^user: 2 entries/);
  expect(await output('log', 'page.json', '--page')).toBe(await output('log', relay.address, '--page'));
  expect(await output('why', 'page.json', row, '--page', '--store', 'Page')).toContain('tok-31337');

  await page.goto(await workshop.start('view', 'page.json', '--no-open').printed(/http:\S+/));
  await expect(page.getByRole('option', { name: /Sign in/ })).toBeVisible();
  await page.close();
});

test('with --allow-writes an agent jumps, updates and dispatches, and its leaving gives the present back', async ({
  workshop,
  startAgent,
}) => {
  const { app, address } = await startApp(workshop);
  const { call, client } = await startAgent(address, '--allow-writes');
  expect(await call('stores')).toMatch(/cart: client.*\nuser: redux/);
  expect(await call('dispatch', { store: 'user', action: { type: 'user/visit' } })).toMatch(
    /live, at #3\.\n#3 .*visits 1 → 2/,
  );
  expect(await call('update', { store: 'cart', update: { items: 5 } })).toContain('items 1 → 5');
  expect(await call('dispatch', { store: 'cart', action: { type: 'add' } })).toContain('Only Redux stores');
  expect(await call('jump', { source: SESSION, entry: 1 })).toContain('A file has no app');
  expect(await call('jump', { store: 'user', entry: 1 })).toBe('The app shows the past state of #1.');
  await app.printed(/visits 0\n$/);
  await client.close();
  await app.printed(/visits 0\nvisits 2\n$/);
});
