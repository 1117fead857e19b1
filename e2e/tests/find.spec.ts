import { expect } from '../setup/fixtures';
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
  await panel.locator('.chart circle').first().click();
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

test('All stores merges the timelines in true order', async ({ open }) => {
  const { app, picker, entries, entry, node } = await open('{ n: 0 }');
  await app.evaluate(`{
    const other = new mcrel.Store({ m: 0 });
    mcrel.connectDevtools(other, { name: 'other', enabled: true });
    for (const n of [1, 2]) store.setState({ n }, 'a' + n), other.setState({ m: n }, 'b' + n);
  }`);
  await picker.selectOption({ label: 'All stores' });
  await expect(entries).toContainText(['testInitial', 'otherInitial', 'testa1', 'otherb1', 'testa2', 'otherb2']);
  await entry('a1').click();
  await expect(node('n: 1')).toBeVisible();
});
