// What the page records of its events, and which cause each write gets.
import { readFileSync } from 'node:fs';
import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { test } from '../setup/travel-app';
import { attachViewer } from '../setup/viewer';

test.use({ listsWholePage: true });

async function open({ openApp, backend }, name = 'everything', beforePanel = async (_app) => {}) {
  const app = await openApp(backend.server.url(`/travel/page-events.${name}/mcrel/`));
  await app.getByRole('button').first().waitFor();
  await beforePanel(app);
  const panel = await attachViewer(app, { width: 1200, height: 1100 });
  const parts = partsOf(panel);
  await parts.entries.first().waitFor();
  const press = (label) => app.getByRole('button', { name: label, exact: true }).click();
  async function expectCauses(label, ...steps) {
    await parts.entry(label).last().click();
    await panel.getByRole('tab', { name: 'Cause' }).click();
    const cause = panel.getByRole('region', { name: 'Cause' });
    await expect(cause.getByRole('listitem')).toHaveText(steps);
    return cause;
  }
  return { app, panel, ...parts, press, expectCauses };
}

test('a write is traced through fetch, axios, a timer and a socket, and a clock has no cause', async ({
  openApp,
  backend,
}) => {
  const { press, expectCauses } = await open({ openApp, backend });
  await press('Fetch');
  await expectCauses('fetched row 1', /^The reply from \/api\/rows\/1/, 'click "Fetch"');
  await press('Axios');
  await expectCauses('got row 2', /^The reply from \/api\/rows\/2/, 'click "Axios"');
  await press('Later');
  await expectCauses('after a timer', /^(?!.*[Pp]robably).*click "Later"/);
  await press('Tick');
  await expect(await expectCauses(/\btick\b/)).toContainText('No ');
  backend.push('news');
  await expectCauses('heard news', /^message "ws:.*socket"/);
});

test('an effect names its component, and a route that loads later follows from the click', async ({
  openApp,
  backend,
}) => {
  const { app, press, entry, expectCauses } = await open({ openApp, backend });
  await press('Greet');
  await expectCauses('mounted', /effect.*Greeter/, 'click "Greet"');
  await app.getByRole('link').click();
  await app.mouse.move(0, 0);
  await expectCauses('route loaded', /effect.*Details/, /^Probably.*click "Details"/);
  await app.goBack();
  await expect(entry(/^\W*\d*\s*go /)).toHaveText([/go to \S+details/, /go back or forward to/]);
});

test("a saga's put follows from the reply, and the next saga's from that put", async ({ openApp, backend }) => {
  const { press, expectCauses } = await open({ openApp, backend }, 'sagas');
  await press('Sign in');
  await expectCauses('signedIn', /^The reply from \/api\/user/, 'click "Sign in"');
  await expectCauses('greeted', /middleware.*signedIn/, /^The reply from/, 'click "Sign in"');
});

test('each step and each error is one row, and no password or credential is recorded', async ({
  openApp,
  backend,
  chromium,
}) => {
  const { app, press, entries, entry, button } = await open({ openApp, backend });
  await app.getByLabel('Name').pressSequentially('Ann');
  await press('Show');
  await app.getByLabel('Word').pressSequentially('hunter "22"');
  await app.getByText('Remember me').click();
  await app.getByLabel('Plan').selectOption('Paid');
  await press('Enter');
  await expect(entry(/POST.*200/)).toBeVisible();
  for (const name of ['Abort', 'Send', 'Throw', 'Reject', 'Log']) await press(name);
  await expect(entries.filter({ hasText: /click|type|select|submit/ })).toHaveText([
    /type in textbox "Name".*"Ann"/,
    /click button "Show"/,
    /type in textbox "Word"/,
    /click checkbox "Remember me"/,
    /select in combobox "Plan".*Paid/,
    /click button "Enter"/,
    /submit form "Sign in"/,
    ...['Abort', 'Send', 'Throw', 'Reject', 'Log'].map((name) => new RegExp(`click button "${name}"`)),
  ]);
  for (const row of [/rows\/3.*aborted/, /message to.*hello/, /RangeError: thrown/, /Error: rejected/, /Saving failed/])
    await expect(entry(row)).toHaveCount(1);
  const file = readFileSync(await chromium.download(() => button('Export session').click()), 'utf8');
  expect(file).toContain('\\"who\\":\\"Ann\\"');
  expect(file).not.toMatch(/hunt|tok-123|abc-456/);
  expect(backend.writes.join()).toContain('hunter');
});

test('with the panel closed, no body and no state of a component is kept', async ({ openApp, backend, chromium }) => {
  const { entry, button, diff } = await open({ openApp, backend }, 'everything', async (app) => {
    await app.getByLabel('Name').fill('Ann');
    for (const name of ['Greet', 'Enter']) await app.getByRole('button', { name }).click();
    await app.getByRole('link').click();
    await app.getByRole('paragraph').waitFor();
    await expect.poll(() => backend.writes.length).toBe(1);
  });
  await entry(/POST.*200/).click();
  await expect(diff).toContainText('/api/sign-in');
  const file = readFileSync(await chromium.download(() => button('Export session').click()), 'utf8');
  expect(file).toContain('Greet');
  expect(file).not.toMatch(/requestBody|responseBody|"greeter"/);
});

test('recording reads nothing inside an effect, and throws nothing into the app', async ({ openApp, backend }) => {
  const { app, entry, diff } = await open({ openApp, backend });
  const readsInCall = await app.evaluate(() => {
    let reads = 0;
    console.error('Bad row', new Proxy({ id: 7 }, { ownKeys: (row) => (reads++, Reflect.ownKeys(row)) }));
    return reads;
  });
  await entry('Bad row').click();
  await expect(diff).toContainText('{"id":7}');
  await app.evaluate(`{
    errors = [];
    addEventListener('error', ({ message }) => errors.push(message));
    document.querySelector('main').insertAdjacentHTML('beforeend', '<li contenteditable aria-label="Item"></li>');
    Promise.reject(Object.assign(new Error('no stack'), { stack: null }));
  }`);
  await app.getByLabel('Item').pressSequentially('ab');
  await expect(entry(/no stack|"Item".*"ab"/)).toHaveCount(2);
  expect([readsInCall, await app.evaluate('errors')]).toEqual([0, []]);
});
