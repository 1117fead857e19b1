import { expect } from '../setup/fixtures';
import { test, update } from '../setup/scripted-store';

test('a Map, a Set and a Date show their changes', async ({ open }) => {
  const { app, diff, node } = await open('{ map: new Map(), set: new Set([1]), at: new Date(0) }');
  await update(app, `{ map: new Map([['k', 'v']]), set: new Set([1, 2]), at: new Date(1) }`);
  await expect(diff.getByRole('insertion')).toHaveText(['"v"', '2', 'Date 1970-01-01T00:00:00.001Z']);
  await expect(node('"k" => "v"')).toHaveAttribute('data-mark', 'added');
  await expect(node('1: 2')).toHaveAttribute('data-mark', 'added');
});

test('each odd value is shown as itself', async ({ open }) => {
  const { tree } = await open(
    String.raw`{ a: 1n, b: NaN, c: Infinity, d: -0, e: undefined, f: Symbol('s'), g: new Date(NaN), h: [1, , 3], i: '\ud800' }`,
  );
  await expect(tree.getByRole('treeitem')).toHaveText([
    'a: 1n',
    'b: NaN',
    'c: Infinity',
    'd: -0',
    'e: undefined',
    'f: Symbol(s)',
    'g: Invalid Date',
    'h: Array(3)',
    '0: 1',
    '1: empty',
    '2: 3',
    String.raw`i: "\ud800"`,
  ]);
});

test('paths stay unambiguous with object keys and awkward names', async ({ open }) => {
  const { app, entries, tree } = await open(
    `{ map: new Map([[{}, 'first'], [(window.key = {}), 'second']]), o: JSON.parse('{"a.b":1,"a":{"b":1},"":1,"__proto__":1,"$type":"date"}') }`,
  );
  await update(app, `{ map: mcrel.pierce(key, 'changed') }`);
  await expect(tree.locator('[data-mark=changed]')).toHaveAttribute('aria-posinset', '2');
  for (const json of ['{"a.b":2}', '{"a":{"b":2}}', '{"":2}', '{"__proto__":2}'])
    await update(app, `{ o: JSON.parse('${json}') }`);
  await expect(entries).toContainText(['Initial', 'map[{}]', 'o["a.b"]', 'o.a.b', 'o[""]', 'o.__proto__']);
  await expect(tree).toContainText('$type: "date"');
});

test('a cycle and a shared object show as links', async ({ open }) => {
  const { node } = await open(`(() => { const a = { n: 1 }; a.self = a; return { a, again: a }; })()`);
  await expect(node(/^again/)).toHaveText('again: → a');
  await node(/^a:/).click();
  await expect(node(/^self/)).toHaveText('self: → a');
});

test('host objects are described and getters are never called', async ({ open }) => {
  const { app, tree } = await open('{ value: null }');
  await app.evaluate(`{
    window.calls = 0;
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const node = Object.assign(document.createElement('div'), { id: 'app', __reactFiber$1: { huge: [] } });
    const trap = () => { calls++; throw new Error('called'); };
    store.setState({ value: { node, window, proxy, get lazy() { return trap(); }, toJSON: trap } });
  }`);
  await tree.getByRole('treeitem').first().waitFor();
  await expect(tree.getByRole('treeitem')).toContainText([
    'value',
    'node: <div#app>',
    'window: Window',
    'proxy: revoked Proxy',
    'lazy: (getter, not called)',
    'toJSON: ƒ trap()',
  ]);
  expect(await app.evaluate('calls')).toBe(0);
});

test('a huge typed array and a huge string show a preview, and more on request', async ({ open }) => {
  const { panel, node, button } = await open(
    `{ bytes: new Uint8Array(1e7).fill(7, 1000), text: 'a'.repeat(1000).padEnd(7e7, 'b') }`,
  );
  for (const [row, start, more] of [
    ['bytes: Uint8Array(10000000)', '0, 0', '7, 7'],
    ['text: (70,000,000 characters)', 'aaa', 'bbb'],
  ]) {
    await node(row).click();
    await expect(panel.getByRole('dialog')).toContainText(start);
    await button('Show next').click();
    await expect(panel.getByRole('dialog')).toContainText(more);
    await button('Close').click();
  }
});

test('markup in a key, a value, a label or a name is shown as text, also under a strict CSP', async ({ open }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const { app, panel, picker, entries, diff, node, jumpTo } = await open('{}', { name: markup }, '/blank/?csp');
  await update(app, `{ '${markup}': '${markup}' }, '${markup}'`);
  for (const part of [picker, entries.last(), diff]) await expect(part).toContainText(markup);
  await expect(node(markup)).toHaveText(`"${markup}": "${markup}"`);
  await expect(panel.locator('img')).toHaveCount(0);
  await jumpTo('Initial state');
  await expect.poll(() => app.evaluate('store.getState()')).toEqual({});
});

test('the panel says how many entries were dropped, and the oldest kept state is right', async ({ open }) => {
  const { app, panel, entries, node, jumpTo } = await open('{ n: 0 }', { maxEntries: 5 });
  await app.evaluate('for (let n = 1; n <= 50; n++) store.setState({ n }, `set ${n}`)');
  await expect(panel.getByText('46 older entries dropped')).toBeVisible();
  await expect(entries).toHaveCount(5);
  await jumpTo('set 46');
  await expect(node('n:')).toHaveText('n: 46');
  await expect.poll(() => app.evaluate('store.getState().n')).toBe(46);
});

test('an open array of a million items draws only what is in view, and scrolls to its end', async ({ open }) => {
  const { tree, node } = await open('{ items: Array.from({ length: 1e6 }, (_, n) => n) }');
  await node('items').click();
  await tree.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(node('999999: 999999')).toBeInViewport();
  expect(await tree.getByRole('treeitem').count()).toBeLessThan(100);
});

test('platform objects show what tells one from another', async ({ open }) => {
  const { app, tree, node, entry } = await open(`{
    file: new File(['abc'], 'a.txt', { type: 'text/plain' }),
    blob: new Blob(['abcd']),
    form: ((form) => (form.set('city', 'Oslo'), form.set('password', 'hunter2'), form))(new FormData()),
    headers: new Headers({ accept: 'text/html' }),
    response: new Response('', { status: 404, statusText: 'Not Found' }),
    rect: new DOMRect(1, 2, 3, 4),
    aborted: new DOMException('Too slow', 'AbortError'),
    all: new AggregateError([new RangeError('first')], 'None worked'),
    day: Temporal.PlainDate.from('2026-03-01'),
  }`);
  await expect(tree.getByRole('treeitem')).toHaveText([
    'file: File "a.txt" 3 bytes text/plain',
    'blob: Blob 4 bytes',
    'form: FormData {city: "Oslo", password: (hidden)}',
    'headers: Headers {accept: "text/html"}',
    'response: Response 404 Not Found',
    'rect: DOMRect {x: 1, y: 2, width: 3, height: 4}',
    'aborted: DOMException AbortError: Too slow',
    'all: AggregateError',
    'message: "None worked"',
    'errors: Array(1) [RangeError {message: "first"}]',
    'day: Temporal.PlainDate 2026-03-01',
  ]);
  await update(app, `{ day: Temporal.PlainDate.from('2026-03-01'), rect: new DOMRect(1, 2, 3, 4) }, 'equal'`);
  await update(app, `{ blob: new Blob(['dcba']) }, 'alike'`);
  await expect(entry('equal')).toContainText('no change');
  await expect(node('blob')).toHaveAttribute('data-mark', 'changed');
});
