import { openDevtools } from '../setup/chromium/devtools';
import { goBackFromCache, stopServiceWorker } from '../setup/chromium/life-cycle';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { connectStore, update } from '../setup/scripted-store';
import { attachViewer } from '../setup/viewer';

const expectEntries = (parts, count) => expect(parts.entries.last()).toHaveAttribute('aria-setsize', String(count));

test('a panel opened late, or opened again, has the whole history; closing it unlocks the app', async ({ openApp }) => {
  const app = await openApp('/blank/');
  await connectStore(app, '{ n: 0 }');
  await app.evaluate('for (let n = 1; n <= 500; n++) store.setState({ n })');
  const first = await openDevtools(app);
  await expectEntries(partsOf(first.panel), 501);
  await partsOf(first.panel).button('Lock').click();
  await expect(partsOf(first.panel).button('Lock')).toHaveAttribute('aria-pressed', 'true');
  await first.close();
  await expect.poll(() => app.evaluate('store.setState({ n: -1 }).n')).toBe(-1);
  await expectEntries(partsOf((await openDevtools(app)).panel), 502);
});

test('stopping the worker, mid-stream or while idle, loses and doubles nothing', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/');
  const parts = partsOf(panel);
  await connectStore(app, '{ n: 0 }');
  await app.evaluate('window.timer = setInterval(() => store.setState(({ n }) => ({ n: n + 1 })), 5)');
  await expect(parts.node(/n: \d\d/)).toBeVisible();
  await stopServiceWorker(app);
  await stopServiceWorker(app);
  const n = await app.evaluate<number>('clearInterval(timer), store.getState().n');
  await expectEntries(parts, n + 1);
  await expect(parts.node('n:')).toHaveText(`n: ${n}`);

  await stopServiceWorker(app);
  await update(app, `{ n: -1 }, 'after a rest'`);
  await expect(parts.entry('after a rest')).toBeVisible();
  await parts.button('Step back').click();
  await expect.poll(() => app.evaluate('store.getState().n')).toBe(n);
});

test('a page back from the back/forward cache is live again', async ({ openInKeptTab, server }) => {
  const { app, panel } = await openInKeptTab('/todo/?unsaved');
  const parts = partsOf(panel);
  await update(app, `{ nextId: 10 }, 'before leaving'`);
  await expect(parts.entry('before leaving')).toBeVisible();
  await app.goto(server.url('/blank/'));
  await expect(panel.getByText('No store is connected')).toBeVisible();
  await goBackFromCache(app);
  await expect(parts.entry('before leaving')).toBeVisible();
  await update(app, `{ nextId: 11 }, 'after returning'`);
  await expect(parts.entry('after returning')).toBeVisible();
});

test('a reload keeps recording paused, and Preserve log keeps the earlier page', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/todo/?unsaved');
  const parts = partsOf(panel);
  await update(app, `{ nextId: 10 }, 'first page'`);
  await panel.getByLabel('Preserve log').check();
  await parts.button('Pause recording').click();
  await expect(parts.button('Pause recording')).toHaveAttribute('aria-pressed', 'true');
  await parts.picker.selectOption({ label: 'todos' });
  await app.reload();
  await expect(parts.picker.getByRole('option')).toContainText(['todos (gone)', 'todos']);
  await expect(parts.button('Pause recording')).toHaveAttribute('aria-pressed', 'true');
  await update(app, `{ nextId: 11 }, 'unrecorded'`);
  await parts.button('Pause recording').click();
  await expect(parts.entries).toHaveText([/Initial state/, /Changes while paused/]);
  await parts.picker.selectOption({ label: 'todos (gone)' });
  await expect(parts.entry('first page')).toBeVisible();
  await expect(parts.button('Jump to this state')).toBeDisabled();
  await panel.getByLabel('Preserve log').uncheck();
});

test('frames travel together and tabs apart, and none can steer another', async ({
  openInKeptTab,
  openWithDevtools,
  server,
}) => {
  const { app, panel } = await openInKeptTab('/blank/');
  const other = await openWithDevtools('/blank/');
  const parts = partsOf(panel);
  const frames = [app.mainFrame()];
  for (const src of [server.url('/blank/'), server.crossOriginUrl('/blank/')]) {
    const element = await app.evaluateHandle(
      (url) => document.body.appendChild(Object.assign(document.createElement('iframe'), { src: url })),
      src,
    );
    frames.push((await element.contentFrame())!);
  }
  await app.evaluate(
    `window.commands = []; addEventListener('mcrel:to-page', ({ detail: json }) => json.includes('"jump"') && commands.push({ mcrel: 'to-page', json }))`,
  );
  for (const [index, frame] of [...frames, other.app.mainFrame()].entries()) {
    await connectStore(frame, '{ n: 0 }', { name: `store ${index}` });
    await update(frame, '{ n: 1 }');
    if (index < 3) await expect(parts.picker).toContainText(`store ${index}`);
  }
  await expect(partsOf(other.panel).picker.getByRole('option')).toHaveText(['Whole page', 'store 3']);
  const counts = () => Promise.all([...frames, other.app].map((frame) => frame.evaluate('store.getState().n')));
  for (const index of [2, 1, 0]) {
    await parts.picker.selectOption({ index: index + 1 });
    await parts.jumpTo('Initial state');
    await expect.poll(counts).toEqual([0, 1, 2, 3].map((at) => (at >= index && at < 3 ? 0 : 1)));
    await parts.button('Back to live').click();
    await expect.poll(counts).toEqual([1, 1, 1, 1]);
  }

  // The frames replay a real jump command at the top page. Messages keep their order, so the marker comes after.
  const [jump] = await app.evaluate<unknown[]>('commands');
  await app.evaluate(
    `window.markers = 0; addEventListener('message', ({ data }) => (markers += data.json === 'marker'))`,
  );
  for (const frame of frames.slice(1)) {
    await frame.evaluate(
      (data) => [data, { json: 'marker' }].forEach((message) => parent.postMessage(message, '*')),
      jump,
    );
  }
  await expect.poll(() => app.evaluate('markers')).toBe(2);
  expect(await counts()).toEqual([1, 1, 1, 1]);
});

test('hot reloads list one store, and disconnected stores go and free their memory', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/');
  const { picker, node } = partsOf(panel);
  for (let run = 1; run <= 5; run++) await connectStore(app, `{ run: ${run} }`);
  await expect(node('run: 5')).toBeVisible();
  await expect(picker.getByRole('option')).toHaveCount(2);

  await app.evaluate(`
    window.states = [];
    window.disconnects = Array.from({ length: 100 }, () => {
      const store = new mcrel.Store({ rows: [{}] });
      const disconnect = mcrel.connectDevtools(store, { enabled: true });
      states.push(new WeakRef(store.getState().rows[0]));
      store.setState({ rows: [] });
      return { store, disconnect };
    }); 0`);
  await expect(picker.getByRole('option', { name: /^Store/ })).toHaveCount(100);
  const countAlive = async () => {
    await app.requestGC();
    return app.evaluate('states.filter((state) => state.deref()).length');
  };
  expect(await countAlive()).toBe(100);
  await app.evaluate('disconnects.forEach(({ disconnect }) => disconnect())');
  await expect(picker.getByRole('option')).toHaveCount(2);
  await expect.poll(countAlive).toBe(0);
});

test('stores that the app has dropped are freed, and one that it holds keeps its history', async ({ openApp }) => {
  const app = await openApp('/libraries/?library=zustand');
  await app.waitForFunction('window.addForm');
  await app.evaluate(`
    useNotes.setState({ first: true }, false, 'before the forms');
    window.fields = Array.from({ length: 400 }, (_, id) => new WeakRef(addForm(id).getState().fields[0])); 0`);
  const countAlive = async () => (
    await app.requestGC(),
    app.evaluate('fields.filter((field) => field.deref()).length')
  );
  await expect.poll(countAlive).toBeLessThanOrEqual(100);
  const { entry, picker } = partsOf(await attachViewer(app));
  await expect(picker.getByRole('option', { name: 'form-399' })).toHaveCount(1);
  await expect(picker.getByRole('option', { name: 'form-0', exact: true })).toHaveCount(0);
  await picker.selectOption({ label: 'notes' });
  await expect(entry('before the forms')).toBeVisible();
});

test('a redacted value is never posted, and a jump under a strict CSP restores it', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/blank/?csp');
  const { node, jumpTo, entry } = partsOf(panel);
  await app.evaluate(`window.posted = ''; addEventListener('mcrel:to-panel', ({ detail }) => (posted += detail))`);
  await connectStore(app, `{ auth: { token: 'SECRET-1', user: 'shown' } }`, { redact: ['auth.token'] });
  await update(app, `{ auth: { token: 'SECRET-2' } }`);
  await expect(entry('auth.token')).toBeVisible();
  await expect(node('token')).toHaveText('token: (redacted)');
  await jumpTo('Initial state');
  await expect.poll(() => app.evaluate('store.getState().auth.token')).toBe('SECRET-1');
  expect(await app.evaluate('[posted.includes("shown"), posted.includes("SECRET")]')).toEqual([true, false]);
});

test('beside the extension, the plain-page panel finds a store that connects after it', async ({ openApp }) => {
  const app = await openApp('/blank/');
  const panel = await attachViewer(app);
  await panel.getByRole('heading', { name: 'No store is connected' }).waitFor();
  await connectStore(app, '{ n: 0 }');
  await update(app, `{ n: 1 }, 'late'`);
  await expect(partsOf(panel).entries).toHaveText([/Initial/, /late/]);
});
