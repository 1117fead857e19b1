import { expect } from '../setup/fixtures';
import { partsOf } from '../setup/panel-parts';
import { test, update } from '../setup/scripted-store';

test('search reaches collapsed branches, Maps and Sets, in any letter case', async ({ open }) => {
  const { panel, tree, button } = await open(
    `{ a: { b: { c: { Needle: 1 } } }, m: { map: new Map([['k', { v: 'a NEEDLE here' }]]) }, s: [new Set(['needles'])], no: 'hay' }`,
  );
  const current = tree.getByRole('treeitem', { selected: true });
  const search = panel.getByRole('searchbox', { name: 'Search state' });
  await search.fill('needle');
  await expect(panel.getByText('1 of 3')).toBeVisible();
  await expect(current).toHaveText('Needle: 1');
  await search.press('Enter');
  await expect(current.locator('mark')).toHaveText('NEEDLE');
  await button('Next match').click();
  await expect(current).toHaveText('0: "needles"');
  await button('Previous match').click();
  await expect(panel.getByText('2 of 3')).toBeVisible();
  await search.fill('(');
  await expect(panel.getByText('No match')).toBeVisible();
});

test('the timeline filters by label or path, and hides a noisy tick', async ({ open }) => {
  const { app, panel, entries, entry, diff, choose } = await open('{ clock: 0, user: { name: "" } }');
  for (const args of [`{ clock: 1 }, 'tick'`, `{ user: { name: 'Ada' } }, 'Rename'`, `{ clock: 2 }, 'tick'`])
    await update(app, args);
  await choose('Hide entries like this', entry('tick').first());
  await expect(entries).toHaveText([/Initial/, /Rename/]);
  await expect(diff).toContainText('user.name');
  await panel.getByLabel('Filter entries').fill('USER.name');
  await expect(entries).toHaveText([/Rename/]);
});

test('the history of a value follows its item, sees a replaced parent, and has a chart', async ({ open }) => {
  const { app, panel, node, entries, choose } = await open('{ rows: [{ id: 1, n: 1 }], other: 0 }');
  await update(app, `{ rows: mcrel.pierce(0, { n: 5 }) }, 'five'`);
  await update(app, `({ rows }) => ({ rows: [{ id: 2, n: 70 }, ...rows], other: 1 }), 'prepend'`);
  await update(app, `{ rows: [{ id: 2, n: 71 }, { id: 1, n: 3 }] }, 'refetch'`);
  await choose('Show history', node(/^n: 3/));
  const history = panel.getByRole('listbox', { name: 'Changes of the value' }).getByRole('option');
  await expect(history).toHaveText([/five1 → 5/, /refetch5 → 3/]);
  await update(app, `{ rows: null }, 'drop'`);
  await expect(history.last()).toContainText('3 → (absent)');
  await panel.locator('.chart circle').nth(1).click();
  await expect(entries.and(panel.locator('[aria-selected=true]'))).toContainText('five');
});

test('a pinned path follows the cursor', async ({ open }) => {
  const { app, panel, node, slider, choose, button } = await open('{ n: 0 }');
  await update(app, '{ n: 1 }');
  await choose('Pin to watch list', node('n: 1'));
  const watches = panel.getByRole('list', { name: 'Watch list' });
  await expect(watches).toHaveText('n1');
  await slider.fill('0');
  await expect(watches).toHaveText('n0');
  await button('Unpin n').click();
  await expect(watches).toBeHidden();
});

test('two entries compare as one net diff, by words and by moves', async ({ open }) => {
  const sentence = (word) => `'The quick brown fox ${word} over the lazy dog'`;
  const { app, diff, entry } = await open(`{ text: ${sentence('jumps')}, list: ['a', 'b', 'c', 'd', 'e'], back: 0 }`);
  await update(app, `{ text: ${sentence('leaps')}, back: 1 }`);
  await update(app, `{ list: ['new', 'b', 'c', 'd', 'e', 'a'], back: 0 }, 'last'`);
  await entry('Initial').click();
  await entry('last').click({ modifiers: ['Shift'] });
  await expect(diff.locator('mark')).toHaveText(['jumps', 'leaps']);
  await expect(diff.getByRole('listitem')).toContainText(['text', 'list[0]added', 'list[5]moved from list[0]']);
  await expect(diff.getByRole('listitem')).toHaveCount(3);
});

test('the activity strip is tallest over a burst', async ({ open }) => {
  const { app, panel, entries } = await open('{ n: 0 }');
  await app.evaluate(`{
    let now = Date.now();
    Date.now = () => now;
    for (const [n, gap] of [5000, 5000, 1, 5000].entries()) (now += gap), store.setState({ n: n + 1 });
  }`);
  await expect(entries).toHaveCount(5);
  const outline = await panel.getByRole('img', { name: 'Activity' }).locator('path').getAttribute('d');
  const tops = [...outline!.matchAll(/V([\d.]+)/g)].map(([, top]) => Number(top));
  expect(tops.map((top) => top < 50)).toEqual([false, false, true, false]);
});

test('Whole page merges the timelines in true order', async ({ open }) => {
  const { app, entries, entry, node } = await open('{ n: 0 }');
  await app.evaluate(`{
    const other = new mcrel.Store({ m: 0 });
    mcrel.connectDevtools(other, { name: 'other', enabled: true });
    for (const n of [1, 2]) store.setState({ n }, 'a' + n), other.setState({ m: n }, 'b' + n);
  }`);
  await expect(entries).toContainText(['testInitial', 'otherInitial', 'testa1', 'otherb1', 'testa2', 'otherb2']);
  await entry('a1').click();
  await expect(node('n: 1')).toBeVisible();
});

test('a match deep in a long text is shown with what stands around it', async ({ open }) => {
  const { panel, tree } = await open(`{ text: 'hay '.repeat(5000) + 'a needle here' }`);
  await panel.getByRole('searchbox').fill('needle');
  await expect(tree.locator('mark')).toBeInViewport({ ratio: 1 });
  await expect(tree).toContainText('a needle here');
});

test('a chart draws the first value and a NaN', async ({ open }) => {
  const { app, panel, node, choose } = await open('{ n: 100 }');
  for (const n of [105, 200, NaN]) await update(app, `{ n: ${n} }`);
  await choose('Show history', node('n: NaN'));
  await expect(panel.locator('.chart circle')).toHaveText(['#0: 100', '#1: 105', '#2: 200', '#3: NaN']);
  await expect(panel.getByRole('img', { name: 'between 100 and 200, and NaN' })).toBeVisible();
});

test('a long label or path loses its middle, and leaves its end and the values in the row', async ({ open }) => {
  const key = 'aVeryLongFieldName'.repeat(6);
  const { app, entry } = await open(`{ ${key}: { n: 0 } }`);
  await update(app, `{ ${key}: { n: 7 } }, '${'a long label '.repeat(12)}id-4711'`);
  const row = entry('id-4711');
  const values = row.getByText('0 → 7', { exact: true });
  await expect(values).toBeInViewport({ ratio: 1 });
  expect(await values.evaluate((element) => element.scrollWidth - element.clientWidth)).toBeLessThanOrEqual(1);
  const tail = await row.locator('.entry-label').evaluate((label) => {
    const { content, width, font } = getComputedStyle(label, '::after');
    const context = Object.assign(document.createElement('canvas').getContext('2d')!, { font });
    return { content, cut: context.measureText(label.dataset.tail!).width - parseFloat(width) };
  });
  expect(tail.content).toContain('id-4711');
  expect(tail.cut).toBeLessThanOrEqual(1);

  await update(app, `{ ${key}: { n: 8 } }, 'counter/incrementByAmount'`);
  await expect(entry('counter')).toHaveAccessibleName(/^2 counter\/incrementByAmount /);
});

test('after a reload, an old selection does not keep the timeline from the shown entry', async ({ openInKeptTab }) => {
  const { app, panel } = await openInKeptTab('/todo/?unsaved');
  const { entry } = partsOf(panel);
  const updateMany = (label) =>
    app.evaluate(`for (let n = 1; n <= 200; n++) store.setState({ n }, '${label} ' + n + '.')`);
  await updateMany('old');
  await entry('old 195.').click();
  await app.reload();
  await expect(entry('Initial')).toBeVisible();
  await updateMany('new');
  await expect(entry('new 200.')).toBeInViewport();
});
