// With no panel open, a local page gets a stub, and the bridge only once it has a store.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openDevtools } from '../setup/chromium/devtools';
import { goBackFromCache } from '../setup/chromium/life-cycle';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { distPath, ROOT } from '../setup/paths';
import { attachViewer } from '../setup/viewer';

const API = '__REDUX_DEVTOOLS_EXTENSION__';
const IS_WAITING = `Symbol.for('mcrel.stub') in window`;
const IS_SERVED = `Symbol.for('mcrel.page.1') in window`;
/** The stub takes this for a relay, and so waits until a panel asks. */
const HOLD_BRIDGE = `addEventListener('mcrel:load', (event) => event.preventDefault(), { once: true })`;
const ASK = `dispatchEvent(new CustomEvent('mcrel:to-page', { detail: '{"type":"discover"}' }))`;

/** The last test's panel may only just have closed. */
async function openWithStub(openApp, path = '/blank/') {
  const app = await openApp(path);
  await expect.poll(async () => (await app.evaluate(IS_WAITING)) || (await app.reload(), false)).toBe(true);
  return app;
}

async function scriptsOfExtension(app) {
  const session = await app.context().newCDPSession(app);
  const urls: string[] = [];
  session.on('Debugger.scriptParsed', ({ url }) => urls.push(url));
  await session.send('Debugger.enable');
  await session.detach();
  return urls.filter((url) => url.startsWith('chrome-extension:')).map((url) => url.split('/').at(-1));
}

/** Serves the test's apps under a name that is not local. */
async function goElsewhere(app, server, path) {
  await app.route('http://app.test/**', async (route) => {
    const response = await route.fetch({ url: server.url(route.request().url().replace('http://app.test', '')) });
    await route.fulfill({ response });
  });
  await app.goto(`http://app.test${path}`);
}

test('a page with no store runs only the stub, and one at another address nothing', async ({ openApp, server }) => {
  const app = await openWithStub(openApp);
  expect(await scriptsOfExtension(app)).toEqual(['stub.js']);
  expect(await app.evaluate('String(setTimeout)')).toContain('setTimeout');
  expect(await app.evaluate(`${API}.connect().init({}), String(setTimeout)`)).not.toContain('setTimeout');
  await expect.poll(() => scriptsOfExtension(app)).toContain('bridge.js');

  const other = await openApp('about:blank');
  await goElsewhere(other, server, '/blank/');
  expect(await scriptsOfExtension(other)).toEqual([]);
});

/** Every entry of the page, in the order of their times. */
const HISTORY = `[...window[Symbol.for('mcrel.page.1')].stores]
  .filter(({ layer }) => layer !== 'components' && layer !== 'screen')
  .flatMap(({ name, present: { log } }) => Array.from({ length: log.last + 1 }, (_, seq) => ({ name, state: log.stateAt(seq), ...log.at(seq) })))
  .sort((a, b) => a.time - b.time)
  .map(({ name, label, state, details }) => ({
    name,
    label: label?.replace(/ - \\d.*/, ''),
    state: JSON.stringify(state, (key, value) => (/^(rows|middlewareRegistered)$/.test(key) ? undefined : value)),
    frames: details?.stack?.split('\\n').filter((frame) => frame.includes('http://')).slice(0, 5),
  }))`;

for (const library of [
  'redux-toolkit',
  'redux-saga',
  'zustand&with=persist-outside',
  'zustand&with=store',
  'valtio',
  'jotai',
  'ngrx',
  'mobx-state-tree',
  'effector',
])
  test(`${library}: what the stub keeps gives the history that the bridge would have`, async ({ openApp, server }) => {
    async function record(initScript) {
      const app = await openWithStub(openApp, '/blank/nothing');
      await app.evaluate(`localStorage.clear(), (localStorage.notes = '{"state":{"views":7},"version":0}')`);
      // Outside the budget for call sites, which a busy machine may use up.
      await app.evaluate(`sessionStorage['mcrel:settings::notes'] = '{"version":1,"trace":true}'`);
      await app.addInitScript(initScript);
      await app.goto(server.url(`/libraries/?library=${library}`));
      await expect(app.getByRole('heading')).toContainText('"loading":false,"inbox":["hello"]');
      await app.getByRole('button', { name: 'Add note' }).click();
      await expect(app.getByRole('heading')).toContainText('note 1');
      const wasKept = !(await app.evaluate(IS_SERVED));
      await app.evaluate(ASK);
      await app.waitForFunction(IS_SERVED);
      // A call that the stub hands on now goes the same way as any later one.
      await app.getByRole('button', { name: 'Add note' }).click();
      await expect(app.getByRole('heading')).toContainText('note 2');
      const history = await app.evaluate(HISTORY);
      await app.evaluate('localStorage.clear()');
      return { wasKept, history };
    }
    const direct = await record({ path: distPath('chrome/scripts/bridge.js') });
    const kept = await record(HOLD_BRIDGE);
    expect([direct.wasKept, kept.wasKept]).toEqual([false, true]);
    expect(direct.history.length).toBeGreaterThan(7);
    expect(kept.history).toEqual(direct.history);
  });

test('early entries have their cause, their component and their address', async ({ openApp, server }) => {
  const app = await openWithStub(openApp);
  await app.addInitScript(HOLD_BRIDGE);
  await app.goto(server.url('/libraries/?library=zustand'));
  await expect(app.getByRole('heading')).toContainText('"inbox":["hello"]');
  await app.evaluate(`history.pushState(null, '', '#later')`);
  await app.getByRole('button', { name: 'Add note' }).click();
  expect(await app.evaluate(IS_SERVED)).toBe(false);

  const panel = await attachViewer(app, { width: 1000, height: 900 });
  const { entry, jumpTo } = partsOf(panel);
  const cause = panel.getByRole('region', { name: 'Cause' });
  await panel.getByRole('tab', { name: 'Cause' }).click();
  await entry(/addNote/).click();
  await expect(cause).toContainText('click "Add note"');
  await entry(/receive/).click();
  await expect(cause).toContainText(/The reply from.*message/s);
  await entry(/ask/).click();
  await expect(cause).toContainText(/effect.*App/s);
  await panel.getByRole('tab', { name: 'Diff' }).click();
  await jumpTo(/receive/);
  await expect.poll(() => app.evaluate('location.hash')).toBe('');
});

test('under a strict policy the bridge loads unreported, and a timer from before it is paused', async ({ openApp }) => {
  const app = await openWithStub(openApp, '/blank/?csp');
  await app.evaluate(`{
    window.violations = [];
    addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));
    const client = ${API}.connect();
    client.subscribe((message) => message.state && (window.shown = message.state));
    client.init({ n: 0 });
    client.send('early', { n: 1 });
    window.ticks = 0;
    setInterval(() => ticks++, 20);
  }`);
  await app.waitForFunction(IS_SERVED);
  const { panel } = await openDevtools(app);
  const { entries, jumpTo } = partsOf(panel);
  await expect(entries).toHaveText([/Initial/, /early/]);
  await jumpTo('Initial state');
  await expect(panel.getByRole('group', { name: 'Past' })).toContainText('Waiting: 1 timer');
  expect(await app.evaluate('[shown, violations]')).toEqual(['{"n":0}', []]);
});

test('Firefox: under a strict policy the bridge loads unreported, with the early entries', async ({
  firefox,
  server,
}) => {
  await firefox.goto(server.url('/blank/?csp'));
  const state = () => firefox.app.evaluate(() => [Symbol.for('mcrel.stub') in window, (window as any).violations]);
  expect((await state())[0]).toBe(true);
  await firefox.app.evaluate((name) => {
    const violations = ((window as any).violations = []);
    addEventListener('securitypolicyviolation', ({ blockedURI }) => violations.push(blockedURI));
    const client = window[name].connect();
    client.init({ n: 0 });
    client.send('early', { n: 1 });
  }, API);
  await expect.poll(state).toEqual([false, []]);
  const { panel } = await firefox.openDevtools();
  await expect.poll(() => panel.getByRole('listbox', 'Timeline').text()).toMatch(/Initial state.*early/s);
});

test('a start with more writes than the stub keeps ends in one entry that says so', async ({ openApp }) => {
  const app = await openWithStub(openApp);
  await app.evaluate(`{
    const client = ${API}.connect({ maxAge: 20_000 });
    client.init({ n: 0 });
    for (let n = 1; n <= 10_500; n++) client.send('add', { n });
  }`);
  const { entries, node } = partsOf(await attachViewer(app));
  await expect(entries.last()).toContainText('(changes while Mcrel loaded)');
  await expect(node('n:')).toHaveText('n: 10500');
  expect(Number(await entries.last().getAttribute('aria-setsize'))).toBeGreaterThan(9_990);
});

test('a kept state comes back with no panel open, after the writes of the start', async ({ openApp, server }) => {
  const app = await openWithStub(openApp);
  for (const [library, name] of [
    ['zustand', 'notes'],
    ['redux-toolkit', 'Notes'],
  ]) {
    await app.evaluate(`sessionStorage['mcrel:settings::${name}'] = '{"version":1,"persist":true}'`);
    await app.goto(server.url(`/libraries/?library=${library}`));
    await app.waitForFunction(IS_SERVED);
    await app.getByRole('button', { name: 'Add note' }).click();
    await app.reload();
    await expect(app.getByRole('heading')).toContainText('note 1');
  }
});

test('a panel finds bridges that connected with no relay: a released one anywhere, and one in a cached page', async ({
  openApp,
  openInKeptTab,
  server,
}) => {
  const released = readFileSync(join(ROOT, 'e2e/released/mcrel-2.0.0.min.js'), 'utf8');
  const connectOld = (page, name) =>
    page.evaluate(
      `${released};void released.connectDevtools(new released.Store({}), { name: '${name}', enabled: true })`,
    );
  const app = await openWithStub(openApp, '/todo/?unsaved');
  await app.goto(server.url('/blank/'));
  await connectOld(app, 'local');
  const elsewhere = await openInKeptTab((tab) =>
    goElsewhere(tab, server, '/blank/').then(() => connectOld(tab, 'elsewhere')),
  );
  await expect(partsOf(elsewhere.panel).picker).toContainText('elsewhere');

  const { picker } = partsOf((await openDevtools(app)).panel);
  await expect(picker).toContainText('local');
  await goBackFromCache(app);
  await expect(picker).toContainText('todos');
});
