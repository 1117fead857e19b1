// What waits in the past, and what is kept from leaving it.
import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { driveApp, inBothBrowsers, test } from '../setup/travel-app';
import { attachViewer } from '../setup/viewer';

const BARE = '/travel/effects.bare/mcrel/';
const PAGE = 'debug.status().page';
const NOTE = `window.note = (text) => store.update(({ log }) => ({ log: [...log, text] }), 'note');`;
const WORKER = `new Worker(URL.createObjectURL(new Blob(['onmessage = ({ data }) => setTimeout(() => postMessage(data), 100)'])))`;
const OPEN_DB = `new Promise((resolve) => {
  const opening = indexedDB.open('db');
  opening.onupgradeneeded = () => opening.result.createObjectStore('docs');
  opening.onsuccess = () => resolve(void (window.db = opening.result));
})`;
const READ_DB = `new Promise((resolve) => (db.transaction('docs').objectStore('docs').getAll().onsuccess = ({ target }) => resolve(target.result)))`;

const SEND_ALL = `
  fetch('/api/post', { method: 'POST', body: 'a' }).then(() => note('posted'), () => {});
  fetch(new Request('/api/graphql', { method: 'POST', body: JSON.stringify({ query: 'mutation { like }' }) })).catch(() => {});
  { const xhr = new XMLHttpRequest(); xhr.open('DELETE', '/api/xhr'); xhr.send(); }
  navigator.sendBeacon('/api/beacon', 'b');
  socket.send('c');
  channel.postMessage('d');
  db.transaction('docs', 'readwrite').objectStore('docs').put('e', 1);
  localStorage.setItem('kept', 'past'), (localStorage.added = 'past'), sessionStorage.clear();
  document.cookie = 'crumb=past';
  0`;
const STORED = `[localStorage.kept, localStorage.getItem('added'), localStorage.length, sessionStorage.length, document.cookie]`;

async function openSender(openCase, backend) {
  const app = await openCase(BARE);
  await app.run(`${NOTE}
    window.socket = new WebSocket('ws://' + location.host + '/api/socket');
    window.channel = new BroadcastChannel('news');
    window.frame = document.body.appendChild(document.createElement('iframe')).contentWindow;
    window.told = [];
    window.listener = new frame.BroadcastChannel('news');
    listener.onmessage = ({ data }) => told.push(data);
    localStorage.kept = sessionStorage.kept = 'present';
    document.cookie = 'crumb=present';
    store.set({ n: 1 });
    ${OPEN_DB}`);
  await app.until('socket.readyState', 1);
  await app.jump(0);
  await app.run(SEND_ALL);
  await app.until(`${PAGE}.unsent.count`, 7);
  expect(await app.run(STORED)).toEqual(['past', 'past', 2, 0, 'crumb=past']);
  // Another frame sees the real storage.
  expect(await app.run('[frame.localStorage.kept, frame.document.cookie]')).toEqual(['present', 'crumb=present']);
  expect(backend.writes).toEqual([]);
  return app;
}

inBothBrowsers(() => {
  test('what the present waits for runs on the return, in order, and an interval once', async ({
    openCase,
    backend,
  }) => {
    const { run, until, backToLive, elapse } = await openCase(BARE);
    backend.hold(/slow/);
    await run(`${NOTE}
      store.set({ n: 1 });
      fetch('/api/slow/fetch').then((reply) => reply.json()).then(note);
      const xhr = new XMLHttpRequest();
      xhr.onreadystatechange = () => xhr.readyState === 4 && note(JSON.parse(xhr.responseText));
      xhr.open('GET', '/api/slow/xhr'), xhr.send();
      new WebSocket('ws://' + location.host + '/api/socket').onmessage = ({ data }) => note('socket ' + data);
      new EventSource('/api/stream/source').addEventListener('news', ({ data }) => note('source ' + data));
      const hear = (how, text) => /data: (\\w+)/.test(text) && note(how + ' ' + RegExp.$1);
      const textOf = async (path) => (await fetch(path)).body.pipeThrough(new TextDecoderStream());
      (async () => { for await (const text of await textOf('/api/stream/iterated')) hear('chunk', text); })();
      textOf('/api/stream/piped').then((stream) => stream.pipeTo(new WritableStream({ write: (text) => void hear('piped', text) })));
      window.worker = ${WORKER};
      worker.onmessage = ({ data }) => note(data);
      0`);
    await expect.poll(() => [backend.heldCount, backend.listenerCount]).toEqual([2, 4]);
    await elapse(50);
    await run(`
      const jumped = debug.jump(0);
      worker.postMessage('worker');
      requestAnimationFrame(() => note('frame'));
      setTimeout(() => note('second'), 60), setTimeout(() => note('first'), 40);
      const interval = setInterval(() => (note('interval'), setTimeout(() => clearInterval(interval))), 150);
      jumped`);
    await elapse(350);
    await until(`${PAGE}.waiting`, { timers: 4, messages: 1 });
    backend.release();
    await until(`${PAGE}.waiting.replies`, 2);
    backend.push('news');
    await until(`${PAGE}.waiting`, { timers: 4, replies: 4, messages: 3 });
    expect(await run('store.get().log')).toEqual([]);
    await backToLive();
    await until('store.get().log.length >= 11', true);
    const log = await run<string[]>('store.get().log');
    expect(log.filter((text) => /frame|first|second/.test(text))).toEqual(['frame', 'first', 'second']);
    expect(log.slice(0, 5).sort()).toEqual(['first', 'frame', 'interval', 'second', 'worker']);
    expect(
      log
        .slice(5)
        .filter((text) => text !== 'interval')
        .sort(),
    ).toEqual(['chunk news', 'piped news', 'row fetch', 'row xhr', 'socket news', 'source news']);
  });

  test('what the past sends or saves never leaves it', async ({ openCase, backend }) => {
    const { run, backToLive, elapse } = await openSender(openCase, backend);
    expect(await run(`${PAGE}.unsaved.first.toSorted()`)).toEqual(['added', 'cookie crumb', 'kept', 'kept']);
    await backToLive();
    await elapse(50);
    expect(await run(STORED)).toEqual(['present', null, 1, 1, 'crumb=present']);
    expect([backend.writes, await run('told'), await run(READ_DB)]).toEqual([[], [], []]);
    await run(`document.cookie = 'crumb=; max-age=0'`);
  });

  test('Continue from here sends and saves it, and undoing the branch puts the storage back', async ({
    openCase,
    backend,
  }) => {
    const { run, until } = await openSender(openCase, backend);
    await run(`debug.run({ name: 'continue', seq: null })`);
    await expect
      .poll(() => backend.writes.map((line) => line.split(' {')[0]).sort())
      .toEqual(['DELETE xhr', 'POST beacon b', 'POST graphql', 'POST post a', 'socket c']);
    await until(`[told, store.get().log, frame.localStorage.kept, frame.document.cookie]`, [
      ['d'],
      ['posted'],
      'past',
      'crumb=past',
    ]);
    await until(READ_DB, ['e']);
    await run(`debug.run({ name: 'undo-branch' })`);
    expect(await run(`[store.get().n, ...${STORED}.slice(0, 4)]`)).toEqual([1, 'present', null, 1, 1]);
    await run(`document.cookie = 'crumb=; max-age=0'`);
  });

  test('the past cannot leave the page, or add to its history', async ({ openCase, backend }) => {
    const { run, jump, click, until, backToLive } = await openCase(BARE);
    await run(`
      history.pushState({ at: 1 }, '', 'one'), history.pushState({ at: 2 }, '', 'two'), store.set({ n: 1 }), history.back();
      document.body.insertAdjacentHTML('beforeend', '<a href="/blank/">Away</a> <a href="#part">Part</a><form method="post" action="/api/form"><button>Send</button></form>')`);
    await until('history.state', { at: 1 });
    const place = '[location.href, history.state, history.length]';
    const before = await run(place);
    await jump(0);
    await click('Away', 'link');
    await click('Send');
    await run(`location.href = '/blank/', history.back(), document.forms[0].submit()`);
    await until(`${PAGE}.cancelled.count`, 5);
    await click('Part', 'link');
    await until('location.hash', '#part');
    await run(`history.pushState(null, '', 'three')`);
    await backToLive();
    expect([await run(place), backend.writes]).toEqual([before, []]);
    await run('history.forward()');
    await until('history.state', { at: 2 });
  });
});

test("the browser's Back button in the past leaves the history as it was", async ({ backend, openApp }) => {
  const page = await openApp(backend.server.url(BARE));
  const { run, jump, until, shows, backToLive } = driveApp(page);
  await shows('Bare');
  await run(`history.pushState({ at: 1 }, '', 'one'), history.pushState({ at: 2 }, '', 'two'), store.set({ n: 1 })`);
  await jump(0);
  const session = await page.context().newCDPSession(page);
  for (let press = 0; press < 2; press++) {
    await run('window.moves = 0, navigation.onnavigatesuccess = navigation.onnavigateerror = () => moves++, 0');
    const { entries, currentIndex } = await session.send('Page.getNavigationHistory');
    await session.send('Page.navigateToHistoryEntry', { entryId: entries[currentIndex - 1].id });
    await until('[moves > 0, navigation.canGoForward]', [true, false]);
  }
  await backToLive();
  expect(await run(`navigation.entries().map(({ url }) => url.split('/').at(-1))`)).toEqual(['', 'one', 'two']);
});

test('reads are sent, also GraphQL queries, and so is what the app has excepted', async ({ openCase, backend }) => {
  const { run, jump, until } = await openCase('/travel/neighbours/none/');
  await run(
    `connectDevtools((window.store = new Store({ n: 0 })), { name: 'app', pause: { except: ['/api/search', /token$/] } }), store.setState({ n: 1 }), 0`,
  );
  await jump(0);
  await run(`
    const post = (path, body) => void fetch('/api/' + path, { method: 'POST', body: JSON.stringify(body) }).catch(() => {});
    post('query', { query: 'query Rows($a: In = { mutation: 1 }) { mutation { id } } # mutation\\nfragment F on T { id }' });
    post('batch', [{ query: '{ a }' }, { query: '{ b }' }]);
    post('search?q=1', {}), post('token', {});
    post('mixed', [{ query: '{ a }' }, { query: 'query A { a } mutation B { b }' }]);
    post('words', { query: 'shoes' })`);
  await until(`${PAGE}.unsent.first`, ['POST /api/mixed', 'POST /api/words']);
  await expect
    .poll(() => backend.writes.map((line) => line.split(' ')[1]).sort())
    .toEqual(['batch', 'query', 'search?q=1', 'token']);
});

test('a request that retries is never sent, and its queue is not left stuck', async ({ openCase, backend }) => {
  const { run, jump, until, backToLive } = await openCase(BARE);
  await run(`
    let queue = Promise.resolve();
    async function send(doc, tries = 5) {
      try { await fetch('/api/doc', { method: 'PUT', body: doc }); }
      catch { if (tries > 0) await new Promise((resolve) => setTimeout(resolve, 2000)).then(() => send(doc, tries - 1)); }
    }
    window.save = (doc) => void (queue = queue.then(() => send(doc)));
    store.set({ n: 1 })`);
  await jump(0);
  await run(`save('past'), save('more of the past')`);
  await until(`${PAGE}.unsent.count`, 1);
  await backToLive();
  await run(`save('present')`);
  await expect.poll(() => backend.writes).toEqual(['PUT doc present']);
});

test("a reply to the return's effects that comes late writes nothing to a store", async ({ openCase, backend }) => {
  const { run, jump, until, backToLive } = await openCase('/travel/effects.pages/redux/');
  await run('store.set({ page: 2 })');
  await until('debug.status().last >= 5 && store.get().aborting.at(-1)', 'row 2');
  await until('store.get().plain.length + store.get().ignoring.at(-1)', '2row 2');
  const present = await run('store.get()');
  await jump(0);
  backend.hold(/\/2$/);
  await backToLive();
  const dropped = await run<number>('debug.status().visit.echoes');
  backend.release();
  await until('debug.status().visit.echoes', dropped + 3);
  expect(await run('store.get()')).toEqual(present);
});

test("a reply that comes during a skip's preview is kept by Commit", async ({ openCase, backend }) => {
  const { run, until } = await openCase('/travel/effects.bare/redux/');
  backend.hold(/reply/);
  await run(`${NOTE} note('a'), note('b'), void fetch('/api/reply').then(() => note('reply'))`);
  await run(`debug.run({ name: 'skip', seqs: [1] })`);
  await expect.poll(() => backend.heldCount).toBe(1);
  backend.release();
  await until(`${PAGE}.waiting.replies`, 1);
  await run(`debug.run({ name: 'commit' })`);
  await until('store.get().log', ['b', 'reply']);
});

test('the jump ends when more waits than the page can hold, and nothing is lost', async ({ openCase, backend }) => {
  const { run, jump, until } = await openCase(BARE);
  await run(
    `new WebSocket('ws://' + location.host + '/api/socket').onmessage = () => store.update(({ n }) => ({ n: n + 1 })), store.set({ log: ['on'] })`,
  );
  await expect.poll(() => backend.listenerCount).toBe(1);
  await jump(0);
  for (let count = 0; count < 9; count++) backend.push('x'.repeat(4_000_000));
  await until('[store.get(), debug.status().cursor]', [{ n: 9, log: ['on'] }, null]);
  expect(await run(`${PAGE}.problems`)).toEqual([expect.stringContaining('more was waiting')]);
});

test('with pause: false there are no wrappers, and a write goes to the present', async ({ openCase }) => {
  const { run, jump, backToLive } = await openCase('/travel/neighbours/none/');
  const functions = '[setTimeout, fetch, WebSocket, Storage.prototype.setItem, History.prototype.pushState]';
  await run(
    `window.before = ${functions}, connectDevtools((window.store = new Store({ n: 0, m: 0 })), { name: 'app', pause: false }), store.setState({ n: 1 }), 0`,
  );
  expect(await run(`${functions}.every((each, index) => each === before[index])`)).toBe(true);
  await jump(0);
  expect(await run(`[store.setState({ m: 1 }), ${PAGE}.whyNotPaused]`)).toEqual([
    { n: 0, m: 0 },
    'The app has set pause: false.',
  ]);
  await backToLive();
  expect(await run('store.getState()')).toEqual({ n: 1, m: 1 });
  await expect(run(`connectDevtools(store, { pause: ['/api'] })`)).rejects.toThrow('pause must be true, false or');
});

test.describe('in the panel', () => {
  async function openWithPanel(openApp, backend, path, first = '0') {
    const page = await openApp(backend.server.url(path));
    await page.waitForFunction('window.debug');
    await page.evaluate(first);
    const panel = await attachViewer(page);
    return { page, panel, bar: panel.getByRole('group', { name: 'Past' }), ...driveApp(page), ...partsOf(panel) };
  }

  test('the bar says what was not sent, and Continue from here asks first', async ({ openApp, backend }) => {
    const { run, panel, bar, button, jumpTo } = await openWithPanel(openApp, backend, '/travel/effects.save/mcrel/');
    await run(`store.set({ doc: 'second' })`);
    await expect.poll(() => backend.writes).toContain('PUT lodash second');
    await expect.poll(() => backend.writes).toContain('PUT timer second');
    backend.heard.length = 0;
    await jumpTo('Initial state');
    await expect(bar).toContainText('The app is paused.Not sent (4): PUT /api/now, …');
    await button('Continue from here').click();
    await expect(panel.getByRole('region', { name: 'This will be sent' }).getByRole('listitem')).toHaveCount(4);
    expect(backend.writes).toEqual([]);
    await button('Continue').click();
    await expect.poll(() => backend.writes).toContain('PUT now first');
    await panel.getByRole('button', { name: 'Return to the present you left' }).click();
    await expect.poll(() => backend.writes.filter((line) => line.endsWith('second'))).toHaveLength(4);
  });

  test('the bar names a crash', async ({ openApp, backend }) => {
    const { run, shows, bar, button, jumpTo } = await openWithPanel(openApp, backend, '/travel/components.crash/root/');
    await run(`store.set({ ids: ['a'] }, 'ids'), store.set({ meta: { a: { title: 'First' } } }, 'meta')`);
    await jumpTo(/^1ids/);
    await expect(bar).toContainText(
      "The app crashed in this state: TypeError: Cannot read properties of undefined (reading 'title')",
    );
    await button('Back to live').click();
    await shows('List: First');
    await expect(bar).toHaveCount(0);
  });

  test('a timer from before the wrappers is told of, its write can be applied, and a reload mends it', async ({
    openApp,
    backend,
  }) => {
    const timer = `setInterval(() => window.isDue && ((window.isDue = false), store.setState({ mail: 1 }, 'receive')), 20)`;
    const { page, run, until, panel, bar, button, jumpTo } = await openWithPanel(
      openApp,
      backend,
      '/travel/neighbours/none/',
      timer,
    );
    const start = `connectDevtools((window.store = new Store({ n: 0, mail: 0 })), { name: 'app' }), store.setState({ n: 1 }), 0`;
    await run(start);
    await jumpTo('Initial state');
    await expect(bar).toContainText('The app is paused.');
    await run('window.isDue = true');
    await expect(bar).toContainText('Something that started before Mcrel did is probably not paused.');
    await button('Back to live').click();
    await button('List writes').click();
    await panel.getByRole('region', { name: 'Dropped' }).getByRole('button', { name: 'Apply' }).click();
    await until('store.getState()', { n: 1, mail: 1 });
    await button('Close').click();

    await Promise.all([page.waitForEvent('load'), button('Reload the page').click()]);
    await page.waitForFunction('window.debug');
    await run(`${timer}, ${start}, debug.jump(0)`);
    await run('window.isDue = true');
    await until(`${PAGE}.waiting.timers`, 1);
    await run('debug.jump(null)');
    await until('[store.getState(), sessionStorage.length]', [{ n: 1, mail: 1 }, 0]);
  });
});

test('frames of two origins are paused together, and what one tells another in the past stays there', async ({
  backend,
  openInKeptTab,
}) => {
  const { app, panel } = await openInKeptTab(backend.server.url(BARE));
  const { jumpTo, button, entry } = partsOf(panel);
  const element = await app.evaluateHandle(
    (src) => document.body.appendChild(Object.assign(document.createElement('iframe'), { src })),
    backend.server.crossOriginUrl(BARE),
  );
  const inner = (await element.contentFrame())!;
  await inner.waitForFunction('window.debug');
  await inner.evaluate(`${NOTE} addEventListener('message', ({ data, source }) => source === parent && note(data))`);
  await app.evaluate(`store.subscribe(() => frames[0].postMessage(store.get().n, '*')), store.set({ n: 1 }, 'first')`);
  await expect(entry('note')).toHaveCount(1);
  await app.evaluate(`store.set({ n: 2 }, 'second')`);
  await expect(entry('note')).toHaveCount(2);
  const states = async () => [await app.evaluate('store.get().n'), await inner.evaluate('store.get().log')];
  await jumpTo('first');
  await expect.poll(async () => (await states())[0]).toBe(1);
  await expect.poll(() => inner.evaluate('debug.status().cursor')).toBe(0);
  await button('Back to live').click();
  await expect(panel.getByText('Live', { exact: true })).toBeVisible();
  await app.evaluate(`store.set({ n: 3 })`);
  await expect.poll(states).toEqual([3, [1, 2, 3]]);

  await jumpTo('first');
  await button('Continue from here').click();
  await expect(entry('Continued from')).toHaveCount(2);
  await panel.getByRole('button', { name: 'Return to the present you left' }).click();
  await expect(entry('Continued from')).toHaveCount(4);
  await expect(panel.getByText('Live', { exact: true })).toBeVisible();
  await app.evaluate(`store.set({ n: 4 })`);
  await expect.poll(states).toEqual([4, [1, 2, 3, 4]]);
});
