// While the app is live, the wrappers change nothing, also beside other code that wraps the same functions.
import { Server } from 'socket.io';
import { createApp, serveWithNext, writeFiles } from '../setup/bundlers';
import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { driveApp, inBothBrowsers, test } from '../setup/travel-app';
import { serveWithVite } from '../setup/vite';

const EMPTY = '/travel/neighbours/none/';
const PAGE = 'debug.status().page';
const CONNECT = `connectDevtools((window.store = new Store({ n: 0, log: [] })), { name: 'app' }), store.setState({ n: 1 }), 0`;

/** Uses each wrapped function, rightly and wrongly, and tells what came of it. */
const PROBE = `(async () => {
  const log = [];
  const attempt = async (name, run) => { try { log.push([name, await run()]); } catch (error) { log.push([name, error.name, error.message]); } };
  const wait = (start) => new Promise(start);
  await attempt('order', () => wait((done) => {
    const order = [];
    setTimeout(() => (order.push('late'), done(order)), 30);
    setTimeout(function (...args) { order.push([this === window, args]); queueMicrotask(() => order.push('microtask')); }, 0, 'a', 'b');
    setTimeout(() => order.push('next'));
    clearInterval(setTimeout(() => order.push('cleared')));
    clearTimeout(String(setInterval(() => order.push('cleared by text'))));
  }));
  await attempt('interval', () => wait((done) => { let runs = 0; const id = setInterval(() => ++runs === 3 && (clearInterval(id), done([runs, typeof id])), 1); }));
  await attempt('text', () => wait((done) => ((window.done = done), setTimeout('done(1)'))));
  await attempt('frame', () => wait((done) => requestAnimationFrame((...args) => done(args.map((arg) => typeof arg)))));
  await attempt('no frame', () => requestAnimationFrame(1));
  await attempt('wrong this', () => setTimeout.call({}, () => {}));
  await attempt('throw', () => wait((done) => {
    addEventListener('error', (event) => (event.preventDefault(), done(event.error.message)), { once: true });
    setTimeout(() => { throw new Error('mine'); });
  }));
  await attempt('fetch', async () => { const reply = await fetch('/api/a', { method: 'POST', body: 'x' }); return [reply instanceof Response, await reply.clone().text(), await reply.json(), reply.bodyUsed]; });
  await attempt('read twice', async () => { const reply = await fetch('/api/a'); await reply.text(); return reply.text(); });
  await attempt('bad address', () => fetch('http://['));
  await attempt('abort', () => fetch('/api/a', { signal: AbortSignal.abort(new RangeError('why')) }));
  await attempt('unhandled', () => wait((done) => {
    addEventListener('unhandledrejection', (event) => (event.preventDefault(), done(event.reason.name)), { once: true });
    fetch('/api/a', { signal: AbortSignal.abort() });
  }));
  await attempt('stream', async () => { const parts = []; for await (const part of new Blob(['ab']).stream()) parts.push([...part]); return parts; });
  await attempt('sink', async () => { const sink = { parts: [], write(part) { this.parts.push(part); } }; const stream = new WritableStream(sink); await stream.getWriter().write(1); return [sink.parts, stream.constructor === WritableStream]; });
  await attempt('xhr', () => wait((done) => {
    const [xhr, events] = [new XMLHttpRequest(), []];
    for (const type of ['readystatechange', 'loadstart', 'load', 'loadend']) xhr.addEventListener(type, ({ isTrusted }) => events.push(type + xhr.readyState + isTrusted));
    xhr.onloadend = () => done([events, xhr.response, xhr.constructor === XMLHttpRequest, XMLHttpRequest.DONE]);
    xhr.open('GET', '/api/a'), xhr.send();
  }));
  await attempt('xhr unopened', () => new XMLHttpRequest().send());
  await attempt('socket', () => wait((done) => {
    class Mine extends WebSocket {}
    const socket = new Mine('ws://' + location.host + '/api/socket');
    socket.onopen = () => socket.close(3001);
    socket.onclose = ({ code, isTrusted }) => done([code, isTrusted, socket instanceof Mine, WebSocket.OPEN]);
  }));
  await attempt('no new', () => WebSocket('ws://a'));
  await attempt('storage', () => [localStorage.setItem('a', 1), (localStorage.b = 2), { ...localStorage }.a, localStorage.length, localStorage.clear(), localStorage.key(0), localStorage === window.localStorage]);
  await attempt('too few', () => localStorage.setItem('a'));
  await attempt('history', () => [history.pushState({ a: 1 }, ''), history.state]);
  await attempt('other origin', () => history.pushState(null, '', 'http://localhost:1/'));
  await attempt('shapes', () => [setTimeout, fetch, WebSocket, history.pushState].map((each) => [each.name, each.length, /native code/.test(each)]));
  return JSON.parse(JSON.stringify(log));
})()`;

inBothBrowsers(() => {
  test('the same calls give the same results with the wrappers as without', async ({ openCase }) => {
    const { run } = await openCase(EMPTY);
    const bare = await run(PROBE);
    expect(await run(`const before = fetch; ${CONNECT}, fetch !== before`)).toBe(true);
    expect(await run(PROBE)).toEqual(bare);
    expect(bare).toContainEqual(['order', [[true, ['a', 'b']], 'microtask', 'next', 'late']]);
  });
});

for (const order of ['before', 'after']) {
  async function openBeside(openCase, load) {
    const app = await openCase(EMPTY);
    for (const script of order === 'before' ? [load, CONNECT] : [CONNECT, load]) await app.run(script);
    return app;
  }

  test(`zone.js, loaded ${order} the first store, keeps each callback in its zone`, async ({ openCase, backend }) => {
    const { run, jump, until, backToLive } = await openBeside(openCase, 'load.zone().then(() => {})');
    const start = `Zone.current.fork({ name: 'app' }).run(() => {
      const note = (what) => () => void store.setState(({ log }) => ({ log: [...log, what + ' ' + Zone.current.name] }));
      setTimeout(note('timer'), 100);
      fetch('/api/slow').then(note('fetch'));
      const xhr = new XMLHttpRequest();
      xhr.addEventListener('load', note('xhr')), xhr.open('GET', '/api/slow/xhr'), xhr.send();
    })`;
    const once = ['fetch app', 'timer app', 'xhr app'];
    await run(start);
    await until('store.getState().log.toSorted()', once);
    backend.hold(/slow/);
    await run(`store.setState({ log: [] }), ${start}, 0`);
    await jump(0);
    await expect.poll(() => backend.heldCount).toBe(2);
    backend.release();
    await until(`${PAGE}.waiting.replies`, 2);
    await backToLive();
    await until('store.getState().log.toSorted()', once);
  });

  test(`fake timers, installed ${order} the first store, drive the app's timers`, async ({ openCase }) => {
    const { run, jump, backToLive } = await openBeside(
      openCase,
      `load.fakeTimers().then(({ install }) => void (window.clock = install({ toFake: ['setTimeout', 'clearTimeout', 'Date'] })))`,
    );
    const ticks = `{
      const log = [];
      setTimeout(() => log.push('a'), 1000), clearTimeout(setTimeout(() => log.push('cleared'), 1000));
      clock.tick(999), log.push('not yet'), clock.tick(1), log
    }`;
    expect(await run(ticks)).toEqual(['not yet', 'a']);
    await jump(0);
    await backToLive();
    expect(await run(ticks)).toEqual(['not yet', 'a']);
    expect(await run(`clock.uninstall(), new Promise((resolve) => setTimeout(resolve, 1, 'real'))`)).toBe('real');
  });

  test(`MSW, started ${order} the first store, answers the present and the past's reads`, async ({ openCase }) => {
    const { run, jump, until, backToLive } = await openBeside(
      openCase,
      `load.msw().then(({ setupWorker, http, HttpResponse, delay }) => {
        window.saved = [];
        return setupWorker(
          http.get('/mock', async () => (await delay(30), HttpResponse.json(saved))),
          http.post('/mock', async ({ request }) => (saved.push(await request.text()), HttpResponse.json(saved))),
        ).start({ quiet: true, onUnhandledRequest: 'bypass' });
      }).then(() => {})`,
    );
    const ask = (init = '') => `fetch('/mock', ${init || '{}'}).then((reply) => reply.json())`;
    expect(await run(ask(`{ method: 'POST', body: 'present' }`))).toEqual(['present']);
    await run(`void ${ask()}.then((log) => store.setState({ log }))`);
    await jump(0);
    await run(`void ${ask(`{ method: 'POST', body: 'past' }`)}.catch(() => {})`);
    expect(await run(`fetch('/mock?again').then((reply) => reply.json())`)).toEqual(['present']);
    await backToLive();
    await until('[store.getState().log, saved]', [['present'], ['present']]);
  });
}

test("socket.io's heartbeats go on in the past, and its events wait", async ({ openCase, backend }) => {
  const io = new Server(backend.server.http, { pingInterval: 50, pingTimeout: 1_000, destroyUpgrade: false });
  let pongs = 0;
  io.on('connection', (socket) => socket.conn.on('heartbeat', () => pongs++));
  const { run, jump, until, backToLive } = await openCase(EMPTY);
  await run(`${CONNECT}, load.socketIo().then(({ io }) => {
    window.socket = io({ transports: ['websocket'], reconnection: false });
    socket.on('news', (text) => store.setState({ log: [text] }));
  })`);
  await until('socket.connected', true);
  await jump(0);
  io.emit('news', 'hello');
  const before = pongs;
  // Longer than either side would wait.
  await expect.poll(() => pongs).toBeGreaterThan(before + 25);
  expect(await run('store.getState().log')).toEqual([]);
  await backToLive();
  await until('[store.getState().log, socket.connected]', [['hello'], true]);
  io.disconnectSockets(true);
});

test("Vite's hot reload works, live and in the past", async ({ openInKeptTab }) => {
  const label = (text) => `document.title = '${text}'; import.meta.hot.accept();`;
  const root = createApp('vite-hot', {
    'index.html': '<script type="module" src="/main.js"></script>',
    'label.js': label('first'),
    'main.js': `import { Store } from 'mcrel/vanilla';
      import { connectDevtools } from 'mcrel/bridge';
      import './label.js';
      connectDevtools((window.store = new Store({ n: 0 })));
      store.setState({ n: 1 }, 'count');`,
  });
  const vite = await serveWithVite(root, { optimizeDeps: { include: ['mcrel/vanilla', 'mcrel/bridge'] } });
  try {
    const { app, panel } = await openInKeptTab(vite.resolvedUrls!.local[0]);
    const { entry, jumpTo, button } = partsOf(panel);
    await expect(entry('count')).toBeVisible();
    // The wrappers are now there before Vite's own socket.
    await app.reload();
    await expect(entry('count')).toBeVisible();
    for (const text of ['live', 'past']) {
      if (text === 'past')
        await jumpTo('Initial state').then(() => expect(panel.getByText('The app is paused.')).toBeVisible());
      writeFiles(root, { 'label.js': label(text) });
      await expect(app).toHaveTitle(text);
    }
    await expect(panel.getByRole('group', { name: 'Past' })).not.toContainText(/Not sent|message/);
    expect(await app.evaluate('store.getState().n')).toBe(0);
    await button('Back to live').click();
    await expect.poll(() => app.evaluate('store.getState().n')).toBe(1);
  } finally {
    await vite.close();
  }
});

test("Next.js: a call site is mapped, a jump shows the entry's route, and the return undoes it", async ({
  openInKeptTab,
}) => {
  test.slow();
  const page = (title, next) => `'use client';
    import Link from 'next/link';
    import { useState } from 'react';
    import { store } from '${title === 'Home' ? '.' : '..'}/store.js';
    export default function Page() {
      const [note, setNote] = useState('');
      return <><h1>${title}</h1><Link href="${next}">Next</Link><input value={note} onChange={(event) => setNote(event.target.value)} />
        <button onClick={() => store.setState({ at: '${title}' }, 'at ${title}')}>Mark</button></>;
    }`;
  const root = createApp('next-routes', {
    'app/layout.js': 'export default function Layout({ children }) { return <html><body>{children}</body></html>; }',
    'app/store.js': `import { Store } from 'mcrel/vanilla';
      import { connectDevtools } from 'mcrel/bridge';
      export const store = new Store({ at: '' });
      connectDevtools(store);`,
    'app/page.js': page('Home', '/orders'),
    'app/orders/page.js': page('Orders', '/'),
  });
  const next = await serveWithNext(root, 'turbopack');
  try {
    const { app, panel } = await openInKeptTab(next.url);
    const { entry, diff, jumpTo, button } = partsOf(panel);
    const { run, shows } = driveApp(app);
    const mark = (title) =>
      expect(async () => {
        await app.getByRole('button', { name: 'Mark' }).click();
        await expect(entry(`at ${title}`)).toBeVisible({ timeout: 1_000 });
      }).toPass({ timeout: 60_000 });
    await mark('Home');
    await expect(button('page.js:8')).toBeVisible();
    await expect(diff.locator('.call-line')).toContainText("store.setState({ at: 'Home' }, 'at Home')");
    await app.getByRole('link', { name: 'Next' }).click();
    await mark('Orders');
    await app.getByRole('textbox').fill('Call');
    const place = '[location.href, history.length]';
    const before = await run(place);
    for (const label of ['at Home', 'Initial state']) {
      await jumpTo(label);
      await shows('Home');
      await button('Back to live').click();
      await expect(panel.getByText('Live', { exact: true })).toBeVisible();
      await shows('Orders');
      await expect(app.getByRole('textbox')).toHaveValue('Call');
      await expect(panel.getByRole('group', { name: 'Past' })).toHaveCount(0);
    }
    expect(await run(place)).toEqual(before);
    await app.goBack();
    await shows('Home');
  } finally {
    await next.close();
  }
});
