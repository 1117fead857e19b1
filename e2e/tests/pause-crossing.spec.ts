// Work that begins on one side of a jump and would end on the other.
import { expect } from '../setup/fixtures';
import { test as base } from '../setup/travel-app';

const PAGE = 'debug.status().page';
const LOG = 'store.get().log';
const HELPERS = `
  window.note = (text) => store.update(({ log }) => ({ log: [...log, text] }), 'note');
  window.put = (body) => void fetch('/api/doc', { method: 'PUT', body: String(body) }).catch(() => {});
  window.openSocket = () => (window.socket = new WebSocket('ws://' + location.host + '/api/socket'));
  window.afterAWhile = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  window.onChange = (effect, last = 1) => store.subscribe(() => last !== (last = store.get().n) && effect(last));
  store.set({ n: 1 }), 0`;

const test = base.extend({
  bare: async ({ openCase }, provide) => {
    const app = await openCase('/travel/effects.bare/mcrel/');
    await app.run(HELPERS);
    await provide({ ...app, start: (code) => app.run(`${code}; 0`), back: () => app.run('debug.jump(null)') });
  },
});

test('nothing that came after a reply overtakes its body', async ({ bare, backend }) => {
  backend.hold(/slow/);
  await bare.start(`openSocket().onmessage = ({ data }) => note(data);
    fetch('/api/slow/a', { signal: AbortSignal.timeout(2000) }).then((reply) => reply.json()).then(note, (error) => note(error.name))`);
  await bare.until('socket.readyState', 1);
  await bare.jump(0);
  backend.release();
  await bare.until(`${PAGE}.waiting.replies`, 1);
  backend.push('later');
  await bare.until(`${PAGE}.waiting`, { replies: 1, messages: 1, timers: 1 });
  await bare.back();
  await bare.until(LOG, ['row a', 'later']);
});

test('only the timer that sends a heartbeat runs in the past, and numbers are no heartbeats', async ({
  bare,
  backend,
}) => {
  await bare.start(`openSocket().onmessage = ({ data }) => note(data);
    window.pings = 0;
    const client = { ping: () => socket.readyState === 1 && (socket.send('ping'), pings++), save: () => put(store.get().n) };
    for (const method of [client.ping, client.save]) setInterval(method.bind(client), 30)`);
  await bare.until('pings > 0', true);
  await bare.jump(0);
  await bare.start('pings = 0');
  for (const message of ['1', '2', '3', 'h']) backend.push(message);
  await bare.until(`[pings > 3, ${PAGE}.waiting.messages]`, [true, 4]);
  await bare.back();
  await bare.until(LOG, ['1', '2', '3', 'h']);
  expect(backend.writes).not.toContain('PUT doc 0');
});

test('a stream that the past opened ends with it', async ({ bare, backend }) => {
  await bare.jump(0);
  await bare.start(
    `fetch('/api/stream/a').then(async ({ body }) => { for await (const _ of body) note('chunk'); }).catch(() => {})`,
  );
  await expect.poll(() => backend.listenerCount).toBe(1);
  await bare.back();
  await expect.poll(() => backend.listenerCount).toBe(0);
  expect(await bare.run(LOG)).toEqual([]);
});

test('the bar names a stream of the present that the past aborted', async ({ bare, backend }) => {
  await bare.start(`const controller = new AbortController();
    onChange(() => controller.abort());
    fetch('/api/stream/a', { signal: controller.signal }).then(async ({ body }) => { window.isReading = true; for await (const _ of body); }).catch(() => {})`);
  await bare.until('window.isReading', true);
  await bare.jump(0);
  await expect.poll(() => backend.listenerCount).toBe(0);
  await bare.back();
  await bare.until(`${PAGE}.problems`, [expect.stringContaining('aborted a stream')]);
});

test('the reply from an excepted address goes to whoever asked', async ({ bare, backend }) => {
  await bare.start(`window[Symbol.for('mcrel.page.1')].configure({ except: ['/api/search'] });
    window.search = (text) => fetch('/api/search/' + text, { method: 'POST' }).then((reply) => reply.json()).then(note).then(() => (window.last = text))`);
  backend.hold(/search/);
  await bare.start(`search('present')`);
  await bare.jump(0);
  await bare.start(`search('past')`);
  await expect.poll(() => backend.writes).toHaveLength(2);
  backend.release();
  await bare.until('window.last', 'past');
  await bare.back();
  await bare.until(LOG, ['row present']);
});

test('a socket that the past opened again greets the server as the present did', async ({ bare, backend }) => {
  await bare.start(
    `window.connect = () => (openSocket().onopen = () => socket.send('sync ' + store.get().n)), connect()`,
  );
  await expect.poll(() => backend.writes).toEqual(['socket sync 1']);
  await bare.jump(0);
  await bare.start('socket.close(), connect()');
  await bare.until(`${PAGE}.unsent.count`, 1);
  await bare.back();
  await expect.poll(() => backend.writes).toEqual(['socket sync 1', 'socket sync 1']);
});

test('the app can still clear a timeout that a click in the past set again', async ({ bare }) => {
  await bare.start(`window.reset = () => (clearTimeout(window.idle), (window.idle = setTimeout(() => note('signed out'), 2000)));
    addEventListener('click', reset), reset();
    document.body.appendChild(document.createElement('button')).textContent = 'Go'`);
  await bare.jump(0);
  await bare.click('Go');
  await bare.run(`debug.jump(null).then(() => (clearTimeout(idle), afterAWhile(2000)))`);
  expect(await bare.run(LOG)).toEqual([]);
});

test("a spinner of the past does not let the return's debounce out", async ({ bare, backend }) => {
  await bare.start(`let frame, timer;
    const spin = () => (frame = requestAnimationFrame(spin));
    onChange((n) => (cancelAnimationFrame(frame), n === 0 && spin(), clearTimeout(timer), (timer = setTimeout(() => (note(n), put(n)), 300))))`);
  await bare.jump(0);
  await bare.back();
  await bare.run('afterAWhile(300)');
  expect([await bare.run(LOG), backend.writes]).toEqual([[], []]);
});

test('a poll by POST that the jump stopped goes on after the return', async ({ bare, backend }) => {
  await bare.start(`let timer;
    const poll = async () => (await fetch('/api/poll', { method: 'POST' }).catch(() => {}), (timer = setTimeout(poll, 1500)), (window.isResting = true));
    poll(), onChange((n) => (n ? poll() : clearTimeout(timer)))`);
  await bare.until('window.isResting', true);
  await bare.jump(0);
  await bare.back();
  await expect.poll(() => backend.writes.length).toBeGreaterThan(1);
});

test('a worker and a channel that the past made first serve the present', async ({ bare }) => {
  await bare.jump(0);
  await bare.start(`window.worker = new Worker(URL.createObjectURL(new Blob(['onmessage = ({ data }) => postMessage(data)'])));
    worker.onmessage = ({ data }) => note(data);
    worker.postMessage('past');
    window.channel = new BroadcastChannel('news')`);
  await bare.back();
  await bare.start(`channel.postMessage(1), worker.postMessage('live')`);
  await bare.until(LOG, ['live']);
});

test('a reload in answer to a jump is cancelled', async ({ bare }) => {
  await bare.start(`onChange((n) => n === 0 && location.reload())`);
  await bare.jump(0);
  await bare.until(`${PAGE}.cancelled.first`, [expect.stringContaining('Navigation to')]);
  await bare.back();
  expect(await bare.run('store.get().n')).toBe(1);
});
