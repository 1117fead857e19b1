// What `mcrel/recorder` keeps, and what it keeps to itself.
import { readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test as base } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { reportOf, textOf } from '../setup/reports';
import { connectStore } from '../setup/scripted-store';

const START = `store = new Store({ list: [] }); recorder = startRecorder({ stores: { app: store }, ...OPTIONS }); 0`;

const test = base.extend({
  async app({ plainChromium, server }, provide) {
    const page = await plainChromium.context.newPage();
    await page.route('**/echo**', (route) => route.fulfill({ body: route.request().postData() ?? '' }));
    await page.goto(server.url('/recorder/'));
    await provide(Object.assign(page, { start: (options = '{}') => page.evaluate(START.replace('OPTIONS', options)) }));
    await page.close();
  },
});

test('the recording outlasts a reload and an emptied page, and onError gets it', async ({ app, workshop }) => {
  await app.start();
  await app.getByLabel('City').fill('Bergen');
  await app.getByLabel('Password').fill('hunter2-x');
  await app.evaluate(`store.setState({ list: ['before'] }, 'Early')`);
  await app.reload();
  expect(await app.evaluate('JSON.stringify(sessionStorage)')).not.toContain('hunter2');
  await app.start(`{ onError: (file, error) => (window.heard = [file.type, error.message]), button: true }`);
  expect(await app.evaluate('sessionStorage.length')).toBe(0);
  await app.evaluate(
    `document.querySelector('button').onclick = () => { document.body.replaceChildren(); null.x; }; 0`,
  );
  await app.getByRole('button', { name: 'Send' }).click();
  await expect.poll(() => app.evaluate('window.heard?.join()')).toMatch(/^application\/gzip,TypeError/);
  await expect(app.getByRole('button', { name: 'Report a bug' })).toBeVisible();
  const file = workshop.write('report.gz', await reportOf(app));
  expect((await workshop.mcrel('summary', file)).stdout).toMatch(
    /2\. Type `Bergen` in textbox `City`\n3\. Type a masked value in textbox `Password`\n4\. Reload the page\n5\. Click button `Send`/,
  );
  expect((await workshop.mcrel('log', file, '--page')).stdout).toContain('Early');
  expect((await workshop.mcrel('repro', file)).stdout).toMatch(
    /const MASKED_PASSWORD = process\.env\.[^]*\.fill\(MASKED_PASSWORD\)/,
  );
});

test('it leaves no state in a global, posts no message and sends no request', async ({ app }) => {
  // The one symbol counts the recorder's own calls, which a jump must not pause.
  const globals = () =>
    app.evaluate(
      `Reflect.ownKeys(window).map(String).filter((key) => !/^(store|recorder|heard|__)|ownWork/.test(key))`,
    );
  const before = await globals();
  const requests = [];
  app.on('request', (request) => requests.push(request.url()));
  await app.evaluate(`heard = []; addEventListener('message', ({ data }) => heard.push(data));
    { const send = EventTarget.prototype.dispatchEvent; EventTarget.prototype.dispatchEvent = function (event) { heard.push(event.type); return send.call(this, event); }; } 0`);
  await app.start();
  await app.evaluate(`store.setState({ list: ['kept'] })`);
  expect(textOf(await reportOf(app))).toContain('kept');
  expect([await globals(), await app.evaluate('heard'), requests]).toEqual([before, [], []]);
  await expect(app.start()).rejects.toThrow('running in this page already');
  await app.evaluate('recorder.stop()');
  await expect(reportOf(app)).rejects.toThrow('has been stopped');
  await expect(app.start('{ seconds: -1 }')).rejects.toThrow('seconds must be a number above 0');
});

test('it keeps two minutes, and stays within its budget', async ({ app }) => {
  await app.evaluate(`{ const { now } = Date; skipped = 0; Date.now = () => now() + skipped; }`);
  await app.start('{ maxBytes: 2e6 }');
  for (let minute = 0; minute <= 10; minute++)
    await app.evaluate(
      `skipped = ${minute * 60_000 - 1_000}; document.title = store.setState({ list: [${minute}] }, 'minute-${minute}.') ?? ${minute}; recorder.report().then(() => 0)`,
    );
  const labels = textOf(await reportOf(app)).match(/minute-\d+/g);
  expect(labels.slice(-2)).toEqual(['minute-9', 'minute-10']);
  expect(labels).not.toContain('minute-3');
  await app.evaluate(
    `for (let n = 0; n < 200; n++) store.setState({ list: [crypto.randomUUID().repeat(2_000)] }, 'large')`,
  );
  expect(textOf(await reportOf(app)).length).toBeLessThan(2e6);
});

/** Each gives the secret `s` away. */
const SOURCES = [
  'store.setState({ user: { password: s } })',
  `store.setState({ list: [new Map([['apiKey', s]])] })`,
  `store.setState({ list: [{ name: 'password', value: s }] })`,
  'store.setState({ auth: { tokens: { refresh: s } } })',
  `await fetch('/echo', { method: 'POST', body: JSON.stringify({ access_token: s }) }).then((reply) => reply.text())`,
  `await fetch('/echo?token=' + encodeURIComponent(s))`,
  `localStorage.setItem('token', s); store.setState({ token: localStorage.getItem('token') })`,
  'typed',
];

const COPIES = [
  'store.setState({ copy: s })',
  `store.setState({ text: 'Welcome, ' + s + '!' }, 'Greet ' + s)`,
  'store.setState({ byKey: { [s]: 1 }, set: new Set([s]) })',
  `store.setState({ json: JSON.stringify({ json: JSON.stringify([s]) }), link: new URL('http://localhost/?a=' + encodeURIComponent(s)) })`,
  'store.setState({ failure: new Error(s) })',
  `await fetch('/echo/' + encodeURIComponent(s), { method: 'POST', body: new URLSearchParams({ a: s }) }).then((reply) => reply.text())`,
  `await fetch('/echo', { method: 'POST', body: JSON.stringify({ a: [s] }) }).then((reply) => reply.json())`,
  `history.pushState(null, '', '?next=' + encodeURIComponent(s) + '#' + s)`,
  `console.log('value', { s }); console.error(new Error('Refused ' + s))`,
  `document.querySelector('main').append(Object.assign(document.createElement('a'), { textContent: 'Hello ' + s, title: s, href: '?' + s }))`,
  `Object.assign(document.querySelector('button'), { textContent: s }).click()`,
  `document.querySelectorAll('input')[1].value = s; document.querySelectorAll('input')[1].dispatchEvent(new Event('input', { bubbles: true }))`,
];

test('no planted secret is in a report', async ({ app }) => {
  const secret = fc
    .constantFrom('', '-', ' ', '"', '&=', 'é', '\\', '%', '+/')
    .map((middle) => `Zq7plant${middle}9Wxsecond`);
  const course = fc
    .tuple(fc.constantFrom(...SOURCES), fc.shuffledSubarray(COPIES, { minLength: 6 }), fc.nat(12))
    .map(([source, copies, at]) => copies.toSpliced(at, 0, source));
  const address = app.url();
  await fc.assert(
    fc.asyncProperty(secret, course, async (s, acts) => {
      await app.evaluate('window.recorder?.stop(), localStorage.clear()');
      await app.goto(address);
      await app.start();
      for (const act of acts)
        if (act === 'typed') await app.getByLabel('Password').fill(s);
        else await app.evaluate(`(async (s) => { ${act}; })(${JSON.stringify(s)})`);
      const text = textOf(await reportOf(app, { note: `I used ${s}` }));
      expect(text).toContain('I used ');
      expect(text.match(/.{0,60}(Zq7plant|9Wxsecond).{0,30}/g)).toBeNull();
    }),
    { seed: 25, numRuns: Number(process.env.RUNS ?? 16), endOnFailure: true },
  );
});

test('the user sees what is masked, and masks less, more or all text', async ({ app, plainChromium }) => {
  await app.start('{ button: true }');
  await app.evaluate(
    `store.setState({ tokenKind: 'opaque', password: 'hunter2-x', email: 'someone@example.com', city: 'Bergen' })`,
  );
  const save = async (choose) => {
    await app.getByRole('button', { name: 'Report a bug' }).click();
    await expect(app.getByRole('checkbox', { name: 'password', exact: true })).toBeChecked();
    await choose();
    const file = await plainChromium.download(() => app.getByRole('button', { name: 'Save the report' }).click());
    return textOf(readFileSync(file)).match(/opaque|hunter2|someone|Bergen|Send/g);
  };
  expect(
    await save(async () => {
      await app.getByRole('checkbox', { name: 'tokenKind' }).uncheck();
      await app.getByLabel('Also mask').fill('email');
    }),
  ).toEqual(['Send', 'opaque', 'Bergen']);
  expect(await save(() => app.getByLabel('Mask all text').check())).toBeNull();
});

test("the panel's export is masked, once the user has seen what", async ({
  openWithViewer,
  plainChromium,
  workshop,
}) => {
  const { app, panel } = await openWithViewer('/blank/');
  const { button, entries } = partsOf(panel);
  await connectStore(
    app,
    `{ form: { password: 'hunter2-x' }, copy: 'is hunter2-x', tokenKind: 'opaque', email: 'someone' }`,
  );
  await expect(entries).toHaveCount(1);
  await button('Export session').click();
  await panel.getByRole('checkbox', { name: 'tokenKind' }).uncheck();
  await panel.getByLabel('Also mask').fill('email');
  await panel.getByLabel('Note').fill('It hangs');
  const file = await plainChromium.download(() => button('Save').click());
  expect(readFileSync(file, 'utf8').match(/hunter2|opaque|someone/g)).toEqual(['opaque']);
  expect((await workshop.mcrel('summary', file)).stdout).toMatch(/It hangs[^]*Viewport[^]*Masked: .*email, password/);
  const { stdout, stderr } = await workshop.mcrel('export', file, 'copy.json');
  expect([stdout, stderr]).toEqual([
    'Wrote 1 entry of test to copy.json\n',
    'mcrel: The file is not masked, and these look secret: tokenKind\n',
  ]);
});

test('a damaged, cut or oversized report is refused with its cause', async ({ app, workshop }) => {
  await app.start();
  const report = await reportOf(app);
  const flipped = Buffer.from(report).fill(7, 40, 60);
  const large = workshop.write('large.gz', '');
  truncateSync(large, 2 ** 30);
  for (const [file, message] of [
    [workshop.write('cut.gz', report.subarray(0, -20)), 'gzipped, but cut short or damaged'],
    [workshop.write('flipped.gz', flipped), 'gzipped, but cut short or damaged'],
    [
      workshop.write('note.gz', gzipSync(textOf(report).replace('"report":{', '"report":{"note":1,'))),
      'damaged at report.note',
    ],
    [large, 'larger than the limit'],
  ]) {
    const { status, stdout, stderr } = await workshop.mcrel('repro', file);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(message)]);
  }
});
