import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import fc from 'fast-check';
import WebSocket from 'ws';
import { expect, test } from '../setup/fixtures';

/** Resolves with the socket, or with the status that refused it. */
function open(address, options = {}): Promise<any> {
  return new Promise((resolve, reject) => {
    const socket = new WebSocket(address, options).on('error', reject);
    socket.on('open', () => resolve(socket)).on('unexpected-response', (_, response) => resolve(response.statusCode));
  });
}

const statusOf = (port, path, headers = {}) =>
  new Promise((resolve) =>
    get({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.resume().statusCode)),
  );

const app = (body) => `
  import { connectDevtools } from 'mcrel/bridge';
  import { connectRemote } from 'mcrel/remote';
  import { Store } from 'mcrel/vanilla';
  connectRemote(process.argv[2], { enabled: process.argv[3] && true });
  const store = new Store({ count: 0 });
  connectDevtools(store, { name: 'counter' });
  store.setState({ count: 1 }, 'Count');
  ${body}`;

test('a wrong token, a foreign Origin, a foreign Host and an oversized message are refused', async ({ workshop }) => {
  const relay = await workshop.serve('--origin', 'https://app.test');
  const { address, port } = relay;
  const { search, hostname } = new URL(address);
  const asViewer = `${address}&viewer=remote-1`;
  expect(hostname).toBe('127.0.0.1');
  for (const [to, options, status] of [
    [`${address}0`, {}, 401],
    [address.replace(search, ''), {}, 401],
    [address, { origin: 'https://example.test' }, 403],
    [address, { origin: 'http://localhost.example.test' }, 403],
    [address, { origin: 'null' }, 403],
    [address, { origin: 'file://' }, 403],
    [address, { headers: { Host: `host.docker.internal:${port}` } }, 403],
    [address, { headers: { Host: `10.0.2.2:${port}` } }, 403],
    [address, { headers: { Host: `example.test:${port}` } }, 403],
    [address, { headers: { Host: 'example.test@127.0.0.1' } }, 403],
    [asViewer, { origin: 'http://localhost:5173' }, 403],
    [asViewer, { origin: 'https://app.test' }, 403],
    [`${address}&app=a%0Ab`, {}, 400],
  ] as const)
    expect(await open(to, options), JSON.stringify([to, options])).toBe(status);

  for (const origin of ['http://localhost:5173', 'https://app.test', undefined]) {
    const socket = await open(address, { origin });
    socket.on('error', () => {}).send('x'.repeat(8 * 1024 * 1024 + 1));
    expect((await once(socket, 'close'))[0]).toBe(1009);
  }

  expect([await statusOf(port, `/${search}`), await statusOf(port, '/')]).toEqual([200, 401]);
  expect(await statusOf(port, `/${search}`, { Host: 'example.test' })).toBe(403);
  for (const path of [
    '/assets/../../cli.js',
    '/assets/%2e%2e/%2e%2e/cli.js',
    '/assets/',
    `/../cli.js${search}`,
    `/session${search}`,
  ])
    expect(await statusOf(port, path), path).toBe(404);
  expect((await relay.kill()).stderr).toContain('the Origin "https://example.test" is foreign; to allow it');
});

test('options let in Electron, a container and an emulator, and nothing else', async ({ workshop }) => {
  const names = ['--allow-host', 'Host.Docker.Internal', '--allow-host', '10.0.2.2'];
  const relay = await workshop.serve('--origin', 'file://', ...names);
  const { address, port } = relay;
  const known = (name) => ({ headers: { Host: `${name}:${port}` } });
  // React Native sends the relay's own address as its origin.
  const emulator = { ...known('10.0.2.2'), origin: `http://10.0.2.2:${port}` };
  for (const options of [{ origin: 'file://' }, known('host.docker.internal'), emulator]) {
    const socket = await open(address, options);
    expect(socket, JSON.stringify(options)).toBeInstanceOf(WebSocket);
    socket.terminate();
  }
  for (const [to, options, status] of [
    [`${address}0`, emulator, 401],
    [address, known('10.0.2.3'), 403],
    [address, known('a.host.docker.internal'), 403],
    [address, { origin: 'null' }, 403],
    [`${address}&viewer=remote-1`, { origin: 'file://' }, 403],
  ] as const)
    expect(await open(to, options), JSON.stringify([to, options])).toBe(status);
  expect((await relay.kill()).stderr).toContain('start the relay with --allow-host');
  expect(await workshop.mcrel('serve', '--allow-host', '*')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--allow-host must be like'),
  });
});

test('the relay and a viewer survive random frames and texts', async ({ workshop }) => {
  const relay = await workshop.serve();
  const running = workshop.node([workshop.write('app.mjs', app('process.stdin.resume();')), relay.address]);
  await workshop.waitForStore(relay, 'counter');
  const { search } = new URL(relay.address);
  const upgrade = `GET /${search} HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${btoa('0123456789abcdef')}\r\n\r\n`;
  const rawCases = fc.tuple(fc.nat(2 * upgrade.length), fc.uint8Array({ maxLength: 200, size: 'max' }));
  for (const [length, bytes] of fc.sample(rawCases, { seed: 1, numRuns: 200 })) {
    const socket = connect(relay.port, '127.0.0.1')
      .on('error', () => {})
      .resume();
    socket.end(Buffer.concat([Buffer.from(upgrade.slice(0, length)), bytes]));
    await new Promise((resolve) => socket.on('close', resolve));
  }

  const type = fc.constantFrom(
    'status',
    'chunk',
    'reply',
    'attach',
    'ack',
    'command',
    'detach',
    'discover',
    'flush',
    'bye',
  );
  const field = fc.jsonValue({ maxDepth: 2 });
  const message = fc.record({
    version: fc.constant(1),
    type,
    store: field,
    feed: field,
    viewer: field,
    tokens: field,
    status: field,
  });
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.json(),
    message.map((value) => JSON.stringify(value)),
  );
  const sockets = [await open(relay.address), await open(`${relay.address}&viewer=remote-1`)];
  for (const [prefix, json] of fc.sample(fc.tuple(fc.constantFrom('', '\n', 'a\n'), text), { seed: 1, numRuns: 1_000 }))
    for (const socket of sockets) socket.send(prefix + json);
  for (const socket of sockets) await (socket.close(), once(socket, 'close'));

  expect((await workshop.mcrel('state', relay.address, 'count')).stdout).toBe('1\n');
  running.child.stdin.end();
  expect(await running.ended).toMatchObject({ status: 0, stderr: '' });
});

test('a viewer that reads nothing is cut off, and another gets every message of a flood', async ({ workshop }) => {
  const { address } = await workshop.serve();
  const [stuck, reader, sender] = [
    await open(`${address}&viewer=remote-1`),
    await open(`${address}&viewer=remote-2`),
    await open(address),
  ];
  stuck.on('error', () => {}).pause();
  let received = 0;
  reader.on('message', (data) => data.includes('flood') && received++);
  for (let count = 0; count < 3_000; count++) sender.send('flood');
  for (let count = 1; count <= 60; count++) {
    sender.send('flood'.repeat(200_000));
    await expect.poll(() => received, { intervals: [5] }).toBe(3_000 + count);
  }
  stuck.resume();
  expect((await once(stuck, 'close'))[0]).toBe(1006);
});

test('an app runs and ends with no relay, connects when one appears, and ends while connected', async ({
  workshop,
}) => {
  const first = await workshop.serve();
  await first.kill();
  const script = workshop.write('app.mjs', app(`process.stdin.resume().on('end', () => console.log(typeof window));`));
  const [alone, waiting] = [workshop.node([script, first.address]), workshop.node([script, first.address])];
  alone.child.stdin.end();
  expect(await alone.ended).toEqual({ status: 0, stdout: 'undefined\n', stderr: '' });
  expect((await workshop.mcrel('log', first.address)).stderr).toMatch(
    /^mcrel: Cannot reach the relay.*nothing is listening.*\n$/,
  );

  const relay = await workshop.serve();
  await workshop.waitForStore(relay, 'counter');
  waiting.child.stdin.end();
  expect((await waiting.ended).status).toBe(0);
});

test('in Node, only code that asks for the Redux DevTools API finds a window', async ({ workshop }) => {
  const { address } = await workshop.serve();
  const script = app(`
    const before = typeof window
    const api = typeof window !== 'undefined' &&
      window.__REDUX_DEVTOOLS_EXTENSION__
    if (typeof window !== 'undefined' && window.__REDUX_DEVTOOLS_EXTENSION__) {
      window.kept = 1
    }
    const after = typeof window
    console.log(before, typeof api, kept, after)`);
  expect((await workshop.node([workshop.write('app.mjs', script), address]).ended).stdout).toBe(
    'undefined function 1 undefined\n',
  );
});

test('it is off in production, unless enabled', async ({ workshop }) => {
  const relay = await workshop.serve();
  const script = workshop.write(
    'app.mjs',
    app(`console.log(typeof __REDUX_DEVTOOLS_EXTENSION__); process.stdin.resume();`),
  );
  await workshop.node([script, relay.address], { NODE_ENV: 'production' }).printed(/undefined/);
  expect((await workshop.mcrel('log', relay.address)).stderr).toContain('No store is connected');
  workshop.node([script, relay.address, 'enabled'], { NODE_ENV: 'production' });
  await workshop.waitForStore(relay, 'counter');
});

test('the address lasts until a new token is asked for, and a file that cannot be read is named and kept', async ({
  workshop,
}) => {
  const first = await workshop.serve();
  expect((await workshop.mcrel('serve', '--port', String(first.port))).stderr).toContain('the port is in use');
  await first.kill();
  const file = join(workshop.env.XDG_STATE_HOME!, 'mcrel/relay.json');
  expect([statSync(file).mode & 0o777, JSON.parse(readFileSync(file, 'utf8')).version]).toEqual([0o600, 1]);
  const second = await workshop.serve('--new-token');
  expect([second.port, await open(first.address)]).toEqual([first.port, 401]);
  await second.kill();
  workshop.write('state/mcrel/relay.json', Buffer.from(`\uFEFF${readFileSync(file, 'utf8')}`, 'utf16le'));
  expect((await workshop.serve()).address).toBe(second.address);
  for (const [text, problem] of [
    ['{', 'it is not JSON'],
    ['{"version":2}', 'a newer Mcrel wrote it'],
  ] as const) {
    workshop.write('state/mcrel/relay.json', text);
    expect((await (await workshop.serve()).kill()).stderr).toContain(problem);
    expect(readFileSync(file, 'utf8')).toBe(text);
  }
  await workshop.serve('--new-token');
  expect(JSON.parse(readFileSync(file, 'utf8')).version).toBe(1);
});
