import { expect } from '../setup/fixtures';
import { copiedBy } from '../setup/panel-parts';
import { test, update } from '../setup/scripted-store';

test('editing, adding and deleting keep types, and each is an entry that can be undone', async ({ open }) => {
  const { app, panel, node, entry, entries, choose } = await open(
    '{ at: new Date(0), big: 1n, map: new Map([[1, "one"], [(window.key = {}), "x"]]), gone: 1 }',
  );
  const submit = async (value) => {
    await panel.getByRole('textbox', { name: 'Value' }).fill(value);
    await app.keyboard.press('Enter');
  };
  await node('at:').dblclick();
  await submit('2026-02-30');
  await expect(panel.getByRole('alert')).toContainText('A Date is written as');
  await submit('2026-02-03T00:00:00Z');
  await choose('Edit…', node('big:'));
  await submit('12');
  await choose('Edit…', node('"x"'));
  await submit('y');
  await choose('Add…', node('map:'));
  await panel.getByRole('textbox', { name: 'Key' }).fill('2');
  await submit('two');
  await expect(node('"two"')).toBeVisible();
  await choose('Delete', node('gone:'));
  await expect(entries).toContainText(['Initial', 'Edit at', 'Edit big', 'Edit map', 'Add map[2]', 'Delete gone']);
  expect(await app.evaluate('(({ map, ...rest }) => [rest, map.get(key), map.get(2)])(store.getState())')).toEqual([
    { at: new Date('2026-02-03'), big: 12n },
    'y',
    'two',
  ]);
  await choose('Revert on the live state', entry('Delete gone'));
  await expect.poll(() => app.evaluate('store.getState().gone')).toBe(1);
});

test('an update typed as JSON5 is merged; a syntax error gives its position and keeps the text', async ({ open }) => {
  const { app, panel, entries, button } = await open('{ view: { filter: "all", page: 1 } }');
  await button('Send an update').click();
  const field = panel.getByRole('textbox', { name: 'Update' });
  await field.fill("{\n  view: { filter 'done' } }");
  await button('Send').click();
  await expect(panel.getByRole('alert')).toContainText('Line 2, column 18');
  await expect(field).toHaveValue("{\n  view: { filter 'done' } }");
  await field.fill("{ view: { filter: 'done', }, }");
  await button('Send').click();
  await expect(entries.last()).toContainText('Update from the panel');
  expect(await app.evaluate('store.getState()')).toEqual({ view: { filter: 'done', page: 1 } });
});

test('revert, replay and reset; a conflict names the path and changes nothing', async ({ open }) => {
  const { app, panel, entry, entries, choose } = await open('{ a: 0, b: { n: 0 } }');
  const state = () => app.evaluate('store.getState()');
  await update(app, `{ a: 1 }, 'first'`);
  await update(app, `{ b: { n: 1 } }, 'second'`);
  await update(app, `{ b: { n: 2 } }, 'third'`);
  await choose('Revert on the live state', entry('first').first());
  await expect.poll(state).toEqual({ a: 0, b: { n: 2 } });
  await choose('Revert on the live state', entry('second'));
  await expect(panel.getByRole('alert')).toContainText('Conflict at b.n');
  await choose('Replay on the live state', entry('first').first());
  await expect.poll(state).toEqual({ a: 1, b: { n: 2 } });
  await choose('Reset to the initial state');
  await expect.poll(state).toEqual({ a: 0, b: { n: 0 } });
  await expect(entries).toHaveText([/Initial/, /first/, /second/, /third/, /Revert #1/, /Replay #1/, /Reset/]);
});

test('a value or a path is copied, and the live value goes to the console', async ({ open }) => {
  const { app, panel, node, choose } = await open('{ o: { "a.b": [1], at: new Date(0) } }');
  expect(await copiedBy(panel, () => choose('Copy path', node(/^"a.b"/)))).toBe('o["a.b"]');
  expect(await copiedBy(panel, () => choose('Copy value', node(/^o:/)))).toBe(
    '{ "a.b": [1], at: new Date("1970-01-01T00:00:00.000Z") }',
  );
  await choose('Send to console', node(/^at:/));
  await expect(panel.getByText('in the console as temp1')).toBeVisible();
  expect(await app.evaluate('temp1 === store.getState().o.at')).toBe(true);
});

test('a row that slides under the pointer takes no click that was meant for another', async ({ open }) => {
  const { app, node, entries, choose } = await open('{ open: { a: 1 }, aimed: { inside: 1 }, gone: 1 }');
  await update(app, '{ open: { a: 2 } }');
  await expect(node(/^a: 2/)).toBeVisible();
  const gone = await node('gone:').elementHandle();
  await node('aimed:').hover();
  await app.mouse.down();
  await update(app, '{ open: { added: { below: 1 } } }');
  await expect(node('added:')).toBeVisible();
  await app.mouse.up();
  await expect(node('added:')).toHaveAttribute('aria-selected', 'false');
  await choose('Delete', gone);
  await expect(entries.last()).toContainText('Delete gone');
});
