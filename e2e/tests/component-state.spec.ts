// Components' own state, recorded and restored in a real browser.
import { expect } from '../setup/fixtures';
import { test, type TravelApp } from '../setup/travel-app';

const FIELDS = `[...document.querySelectorAll('input, textarea')].map((field) => field.value)`;
const HEARD = 'debug.heard.join()';
const logOf = (layer: string): string =>
  `[...window[Symbol.for('mcrel.page.1')].stores].find(({ name }) => name === '${layer}').present.log`;
const listedIn = (layer: string): string =>
  `((log) => Array.from({ length: log.size }, (_, at) => log.at(log.first + at)))(${logOf(layer)}).filter(({ details }) => !details?.origin)`;

/** To the nth entry whose label has that text. */
async function jumpTo({ run, jump }: TravelApp, layer: string, text: string, nth: number = 0): Promise<void> {
  await jump(await run(`${listedIn(layer)}.filter(({ label }) => label.includes('${text}')).at(${nth}).seq`), layer);
}

async function watch(opening: Promise<TravelApp>): Promise<TravelApp> {
  const app = await opening;
  await app.run('debug.watchPage()');
  return app;
}

for (const [react, base] of Object.entries({ 19: '', 18: '/react-18' })) {
  test(`React ${react}: a dialog and its fields travel across a route, with no store`, async ({ openCase }) => {
    const app = await watch(openCase(`${base}/travel/state.dialog/none/`));
    const { run, click, type, shows, until, backToLive } = app;
    await click('Toggle');
    await type('Title', 'ab');
    await type('Password', 'hunter2');
    await type('Notes', 'later');
    await jumpTo(app, 'Page', 'Title');
    expect(await run(FIELDS)).toEqual(['', '', '']);
    await run(`debug.run({ name: 'jump', seq: null, time: Date.now() + 1 })`);
    expect(await run(FIELDS)).toEqual(['ab', 'hunter2', 'later']);
    await backToLive();
    await click('Leave', 'link');
    await shows('Away');
    const count = await run(`${listedIn('Components')}.length`);

    await jumpTo(app, 'Components', 'Form');
    expect(await run(FIELDS)).toEqual(['a', '', '']);
    await jumpTo(app, 'Page', 'Notes');
    expect(await run(FIELDS)).toEqual(['ab', 'hunter2', 'later']);
    await jumpTo(app, 'Page', 'Toggle');
    await shows('Closed');
    await backToLive();
    await shows('Away');
    expect(await run(`${listedIn('Components')}.length`)).toBe(count);
    await until(`${HEARD}.includes('/away')`, true);
    expect(await run(HEARD)).toContain('isOpen');
    expect(await run(HEARD)).not.toMatch(/"h(u|un|unt\w*)?\\?"/);

    await jumpTo(app, 'Components', 'Form');
    await run(`debug.run({ name: 'continue', seq: null })`);
    await type('Title', 'x');
    expect(await run(`${logOf('Components')}.head.BrowserRouter.Editor`)).toEqual({
      isOpen: true,
      Form: { title: (await run<string[]>(FIELDS))[0], secret: '' },
    });
  });

  for (const variant of ['boundary', 'bare'])
    test(`React ${react}, ${variant}: a jump goes to before a crash, and the return to after it`, async ({
      openCase,
    }) => {
      const app = await watch(openCase(`${base}/travel/state.crash/${variant}/`));
      const { run, click, shows, until, backToLive } = app;
      const showsCrash = () => until(`document.getElementById('app').textContent`, variant === 'bare' ? '' : 'Sorry');
      await click('Add');
      await click('Break');
      await showsCrash();
      for (let round = 0; round < 2; round++) {
        await jumpTo(app, 'Components', 'Cart');
        await shows('Total 3');
        await backToLive();
        await showsCrash();
      }
      await jumpTo(app, 'Page', 'Add');
      await shows('Total 1');
      await run(`debug.run({ name: 'continue', seq: null })`);
      await click('Add');
      await shows('Total 3');
    });

  test(`React ${react}: a jump goes to before a store's change crashed the page`, async ({ openCase }) => {
    const { run, jump, shows, backToLive } = await watch(openCase(`${base}/travel/state.storeCrash/mcrel/`));
    await run('store.set({ clock: 1 })');
    await run('store.set({ cart: { prices: null } })');
    await shows('Sorry');
    await jump(1);
    await shows('Total 1');
    await backToLive();
    await shows('Sorry');
  });
}

test('a production build is recorded, and its components are left alone', async ({ openCase }) => {
  const app = await watch(openCase('/production/travel/state.dialog/none/'));
  await app.click('Toggle');
  await app.type('Title', 'ab');
  await jumpTo(app, 'Components', 'Editor');
  expect(await app.run('debug.status().cursor')).not.toBeNull();
  expect(await app.run(FIELDS)).toEqual(['ab', '', '']);
  await app.run(`debug.run({ name: 'continue', seq: null })`);
  expect(await app.run(`JSON.stringify(${logOf('Components')}.head)`)).toContain('"ab"');
});
