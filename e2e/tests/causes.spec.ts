import type { Page, Route } from '@playwright/test';
import { expect, test } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { connectStore } from '../setup/scripted-store';

/** Types "la" and then "m", and lets the reply to "la" come last. */
async function searchWithLateReply(app: Page) {
  const held: Route[] = [];
  await app.route(/q=la$/, (route) => void held.push(route));
  await app.getByRole('textbox').fill('la');
  await expect.poll(() => held.length).toBe(1);
  await app.getByRole('textbox').press('m');
  await expect(app.getByRole('listitem')).toHaveText(['lamp']);
  await held[0].continue();
  await expect(app.getByRole('listitem')).toHaveCount(3);
}

const CASES = [
  { library: 'mcrel', issue: /settings\.limit: Too small/ },
  { library: 'redux-toolkit', issue: /settings\.limit: Invalid value/ },
  { library: 'zustand', issue: /The predicate returned false/ },
];

for (const react of [18, 19]) {
  for (const { library, issue } of react === 19 ? CASES : CASES.slice(0, 1)) {
    test(`${library} on React ${react}: the panel finds a late reply, a wasteful component and a broken rule`, async ({
      openBeside,
    }) => {
      const path = `${react === 18 ? '/react-18' : ''}/search/?library=${library}`;
      const { app, panel } = await openBeside(path, { width: 1300, height: 600 });
      const { entry, entries, button, diff } = partsOf(panel);
      const [cause, renders] = ['Cause', 'Renders'].map((name) => panel.getByRole('region', { name }));
      const tab = (name) => panel.getByRole('tab', { name }).click();
      await expect(entries).toHaveCount(1);
      expect(await app.evaluate('reactVersion')).toMatch(new RegExp(`^${react}\\.`));
      await searchWithLateReply(app);

      await button('1 late reply').click();
      await expect(diff).toContainText(/A late reply\. It overwrote results from #\d+/);
      await tab('Cause');
      await expect(cause.getByRole('listitem').first()).toHaveText(/^The reply from \S+words\S+\.json\?q=…, after \d+/);
      if (library === 'redux-toolkit')
        await expect(cause).toContainText(/request that started at #1 search\/pending.*input "Find a word"/);
      await entry(/see/).last().click();
      await expect(cause).toContainText(/an effect of Results, after the render for #\d+ (found|search).*The reply/);
      await entry(/note/).last().click();
      await expect(cause.getByRole('listitem')).toHaveText([
        /^A subscriber, during #\d+ search/,
        'input "Find a word"',
      ]);

      await tab('Renders');
      await expect(renders).toContainText('shares this commit with 1 other entry');
      await app.evaluate('model.tick()');
      await entry('tick').click();
      await expect(renders.getByRole('listitem')).toHaveText([
        /^Footer ×1 by its own subscription.* ms.*changed nothing on screen.*new but equal value/,
        /^Unit ×1 through a parent.*changed nothing on screen/,
        /^Clock ×1 by its own subscription [<\d.]+ ms$/,
      ]);
      await renders.getByLabel('Whole log').check();
      await expect(renders.getByRole('listitem').nth(0)).toHaveText(/^(Footer|Unit) ×\d/);
      await renders.getByText('Word', { exact: true }).hover();
      const boxes = app.locator('mcrel-highlight div');
      await expect(boxes).toHaveCount(3);
      expect(await boxes.last().boundingBox()).toEqual(await app.getByRole('listitem').last().boundingBox());

      await tab('Diff');
      await expect(app.locator('mcrel-highlight')).toHaveCount(0);
      await app.getByRole('button', { name: 'No limit' }).click();
      await app.evaluate('model.tick()');
      await button('1 entry broke the schema').click();
      await expect(entry('breaks schema')).toContainText('setLimit');
      await expect(diff).toContainText(issue);
    });
  }
}

test('Firefox: the panel finds a late reply and a wasteful component in the shop', async ({ firefox, server }) => {
  await firefox.goto(server.url('/shop/'));
  const { panel } = await firefox.openDevtools();
  await firefox.app.getByRole('textbox', 'Search products').type('lamp');
  await panel.getByRole('button', /late repl/).click();
  await panel.getByRole('tab', 'Cause').click();
  await expect
    .poll(() => panel.getByRole('region', 'Cause').text())
    .toMatch(/A late reply.*products\.matches.*reply from \S+\?q=…&delay=….*input "Search products"/s);
  await panel.getByRole('tab', 'Renders').click();
  await panel.getByRole('checkbox', 'Whole log').click();
  await expect.poll(() => panel.getByRole('region', 'Renders').text()).toMatch(/TaxNote.*new but equal value/s);
});

test('a file keeps causes, renders and rules', async ({ openInKeptTab, chromium }) => {
  const { app, panel, window } = await openInKeptTab('/search/?library=redux-toolkit', { width: 1300, height: 600 });
  const { entry, entries, button, picker } = partsOf(panel);
  await expect(entries).toHaveCount(1);
  await searchWithLateReply(app);
  await app.getByRole('button', { name: 'No limit' }).click();
  await button('1 entry broke the schema').waitFor();
  const file = await chromium.download(() => button('Export session').click());
  const chooser = window.waitForEvent('filechooser');
  await app.goto(new URL('/blank/', app.url()).href);
  await button('Import session').click();
  await (await chooser).setFiles(file);
  await expect(picker).toHaveText(/imported/);

  await expect(entries).toHaveCount(10);
  await entry('late reply').click();
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await expect(panel.getByRole('region', { name: 'Renders' })).toContainText(/Word ×3 1 through a parent, 2 mounted/);
});

test('a cause never holds what was typed, or a redacted value, and entries reach a trace', async ({
  openInKeptTab,
}) => {
  const { app, panel } = await openInKeptTab('/blank/');
  const { entries } = partsOf(panel);
  await connectStore(app, '{ n: 0 }');
  await app.evaluate(`{
    document.body.innerHTML = '<label>Notes <textarea>draft</textarea></label><div contenteditable title="Body"></div>'
      + '<button><img alt="Sign out"> hunter22</button><p></p>';
    document.querySelector('p').attachShadow({ mode: 'open' }).innerHTML = '<button aria-label="Inside">x</button>';
    const count = () => store.setState(({ n }) => ({ n: n + 1 }), 'count');
    addEventListener('keydown', count);
    document.querySelector('button').onclick = document.querySelector('p').shadowRoot.firstChild.onclick = count;
    mcrel.connectDevtools(new mcrel.Store({ token: 'hunter22' }), { name: 'vault', enabled: true, redact: ['token'] });
    window.heard = 0;
    window.stamped = [];
    console.timeStamp = new Proxy(console.timeStamp, { apply: (stamp, _, args) => (stamped.push(args[0]), stamp(...args)) });
    addEventListener('message', () => heard++);
  }`);
  const browser = app.context().browser()!;
  await browser.startTracing(app, { categories: ['devtools.timeline'] });
  await app.locator('textarea').press('s');
  await app.locator('[contenteditable]').pressSequentially('ab');
  for (const name of ['Sign out', 'Inside']) await app.getByRole('button', { name }).click();
  await app.waitForFunction('stamped.includes("#5 count")');
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  expect(traceEvents.filter(({ name }) => name === 'TimeStamp').map(({ args }) => args.data)).toContainEqual(
    expect.objectContaining({ message: '#5 count', track: 'test', trackGroup: 'Mcrel' }),
  );
  await partsOf(panel).picker.selectOption({ label: 'test' });
  await panel.getByRole('tab', { name: 'Cause' }).click();
  const causes = [
    'keydown "Notes"',
    'keydown "Body"',
    'keydown "Body"',
    'click "Sign out [redacted]"',
    'click "Inside"',
  ];
  for (const [index, text] of causes.entries()) {
    await entries.nth(index + 1).click();
    await expect(panel.getByRole('region', { name: 'Cause' }).getByRole('listitem')).toHaveText([text]);
  }
  expect(await app.evaluate('heard'), "messages in the app's own listener").toBe(0);
});
