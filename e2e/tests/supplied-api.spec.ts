// The Redux DevTools API, which the extension gives every local page whether or not a panel is ever opened.
import { openWithoutPlaywright } from '../setup/chromium/bare';
import { openDevtools } from '../setup/chromium/devtools';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { startServer } from '../setup/server';
import { attachViewer } from '../setup/viewer';

const API = '__REDUX_DEVTOOLS_EXTENSION__';

test('sanitizers run only for a panel, and even then cannot change the app', async ({ openApp }) => {
  const app = await openApp('/blank/');
  await app.evaluate(`{
    window.runs = 0;
    const client = ${API}.connect({
      actionSanitizer: (action) => (runs++, (action.payload.data = '…'), action),
      stateSanitizer: (state) => (runs++, state.file && (state.file.data = '…'), state),
    });
    window.file = { data: 'whole' };
    client.init({});
    client.send({ type: 'load', payload: file }, { file });
  }`);
  expect(await app.evaluate('[runs, file.data]')).toEqual([0, 'whole']);
  const { diff } = partsOf(await attachViewer(app));
  await expect(diff).toContainText('…');
  await expect(diff).not.toContainText('whole');
  expect(await app.evaluate('file.data')).toBe('whole');
});

test('a page hears nothing until a panel opens, and START and STOP follow its coming and going', async ({
  openApp,
  openInKeptTab,
}) => {
  const app = await openApp('/blank/');
  const errors: Error[] = [];
  app.on('pageerror', (error) => errors.push(error));
  await app.evaluate(`{
    window.heard = [];
    window.posted = [];
    addEventListener('message', ({ data }) => posted.push(data));
    const client = ${API}.connect();
    client.subscribe((message) => message.payload.type);
    client.subscribe(({ type }) => heard.push(type));
    client.init({ n: 0 });
    client.send('add', { n: 1 });
  }`);
  // The extension has answered that there is no panel by the time that it has opened one for another tab.
  await openInKeptTab('/blank/');
  expect(await app.evaluate('[heard, posted]')).toEqual([[], []]);
  const devtools = await openDevtools(app);
  await expect(partsOf(devtools.panel).entry('add')).toBeVisible();
  await devtools.close();
  await expect.poll(() => app.evaluate('heard')).toEqual(['START', 'STOP']);
  expect(errors).toEqual([]);
});

test('odd calls are tolerated, and the global send keeps stores apart by name', async ({ openBeside }) => {
  const { app, panel } = await openBeside('/blank/');
  await app.evaluate(`{
    ${API}.updateStore({});
    ${API}.connect(null).subscribe()();
    ${API}.connect().unsubscribe();
    ${API}(null);
    __REDUX_DEVTOOLS_EXTENSION_COMPOSE__(undefined)();
    ${API}.open('right');
    ${API}.notifyErrors();
    for (const name of ['left', 'right', 'left']) ${API}.send('act', { name }, { name });
  }`);
  await expect(partsOf(panel).picker.getByRole('option')).toHaveText(['Whole page', 'left', 'right']);
});

test('an app that sets the global to undefined has opted out', async ({ openInKeptTab, server }) => {
  const { app, panel } = await openInKeptTab('/redux-toolkit/');
  await expect(partsOf(panel).entry('Initial state')).toBeVisible();
  await app.addInitScript(
    `document.addEventListener('readystatechange', () => (window.${API} = undefined), { once: true })`,
  );
  await app.goto(server.url('/redux-toolkit/'));
  await app.getByRole('button', { name: 'Add', exact: true }).click();
  await expect(app.getByRole('heading')).toHaveText('Total 3');
  expect(await app.evaluate(`[typeof ${API}, typeof __REDUX_DEVTOOLS_EXTENSION_COMPOSE__]`)).toEqual([
    'undefined',
    'undefined',
  ]);
  await expect(panel.getByText('No store is connected')).toBeVisible();
});

const connecting = (name) => `<script>${API}.connect({ name: '${name}' }).init({})</script>`;

function addFrames(documents: Record<string, string>): void {
  const add = (properties) => document.body.append(Object.assign(document.createElement('iframe'), properties));
  add({ srcdoc: documents.srcdoc });
  add({ src: URL.createObjectURL(new Blob([documents.blob], { type: 'text/html' })) });
  add({ src: `data:text/html,${encodeURIComponent(documents.data)}` });
}

const FRAMES = Object.fromEntries(['srcdoc', 'blob', 'data'].map((name) => [name, connecting(name)]));
const FRAME_STORES = ['Whole page', 'blob in a blob: frame', 'data in a data: frame', 'srcdoc in about:srcdoc'];

test('every local address has the API, and so do frames with no address', async ({
  openInKeptTab,
  server,
  firefox,
}) => {
  const onIpv6 = await startServer(undefined, '::1');
  const addresses = [server.crossOriginUrl('/zustand/').replace('localhost', 'app.localhost'), onIpv6.url('/zustand/')];
  try {
    const { app, panel } = await openInKeptTab('/blank/');
    const { picker } = partsOf(panel);
    await app.evaluate(addFrames, FRAMES);
    await expect.poll(async () => (await picker.getByRole('option').allTextContents()).sort()).toEqual(FRAME_STORES);
    for (const address of addresses) {
      await app.goto(server.url('/blank/'));
      await expect(picker).toHaveText('No store');
      await app.goto(address);
      await expect(picker).toContainText('visits');
    }

    for (const address of addresses) {
      await firefox.goto(address);
      expect(await firefox.app.evaluate((name) => typeof window[name], API), address).toBe('function');
    }
    await firefox.goto(server.url('/blank/'));
    const inFirefox = (await firefox.openDevtools()).panel;
    await firefox.app.evaluate(addFrames, FRAMES);
    const listed = () =>
      inFirefox.evaluate(() =>
        [...document.querySelectorAll<HTMLOptionElement>('[aria-label=Store] option')].map(({ text }) => text).sort(),
      );
    await expect.poll(listed).toEqual(FRAME_STORES);
  } finally {
    await onIpv6.close();
  }
});

test('a prerendered page is listed only once it is shown', async ({ server }) => {
  const browser = await openWithoutPlaywright(server.url('/todo/'));
  try {
    const listed = () =>
      browser.inPanel(`[...document.querySelectorAll('[aria-label=Store] option')].map(({ text }) => text)`);
    await expect.poll(listed).toEqual(['Whole page', 'todos']);
    const next = server.url('/zustand/');
    const rules = { type: 'speculationrules', text: JSON.stringify({ prerender: [{ urls: [next] }] }) };
    await browser.inApp(
      `document.head.append(Object.assign(document.createElement('script'), ${JSON.stringify(rules)}))`,
    );
    await expect.poll(() => browser.holdsInPrerendered(next, `!!document.querySelector('h1')`)).toBe(true);
    // This entry takes the same way to the panel as the hidden page's store would have, and after it.
    await browser.inApp(`void store.setState({ nextId: 50 }, 'after the prerender')`);
    await expect.poll(() => browser.inPanel('document.body.innerText')).toContain('after the prerender');
    expect(await listed()).toEqual(['Whole page', 'todos']);
    await browser.inApp(`void (location.href = '${next}')`);
    await expect.poll(listed).toEqual(['Whole page', 'visits']);
  } finally {
    await browser.close();
  }
});
