// What XState, Apollo Client and SWR have under way must outlive a jump, and whatever the user does in the past.
import { expect } from '../setup/fixtures';
import { test } from '../setup/travel-app';

const WAITING = 'debug.status().page.waiting';

test('XState: an invoked promise outlives a cancel and a final state in the past', async ({ openCase, backend }) => {
  const { click, jump, shows, until, backToLive } = await openCase('/travel/xstate/60000/');
  backend.hold(/rows/);
  await click('Load');
  await click('Like');
  await expect.poll(() => backend.heldCount).toBe(1);
  await jump(1);
  await click('Cancel');
  await shows('idle, no row, 0');
  await click('Close');
  await shows('closed, no row, 0');
  backend.release();
  await until(WAITING, { replies: 1 });
  await backToLive();
  await shows('idle, row 1, 1');
  expect([backend.heard, backend.aborted]).toEqual([['GET rows/1'], []]);
});

test('XState: a delayed transition waits, though the past enters and leaves its state', async ({
  openCase,
  backend,
}) => {
  const { run, click, jump, shows, until, backToLive } = await openCase('/travel/xstate/300/');
  backend.hold(/rows/);
  await run(`actor.send({ type: 'Load' }), debug.jump(0, 'app')`);
  await click('Load');
  await click('Cancel');
  await until(WAITING, { timers: 1 });
  await jump(0);
  await shows('idle, no row, 0');
  await backToLive();
  await shows('late, no row, 0');
});

test('XState: a branch keeps what the past has started', async ({ openCase, backend }) => {
  const { run, click, jump, shows } = await openCase('/travel/xstate/60000/');
  await click('Close');
  await jump(0);
  backend.hold(/rows/);
  await click('Load');
  await expect.poll(() => backend.heldCount).toBe(1);
  await run(`debug.run({ name: 'continue', seq: null })`);
  backend.release();
  await shows('idle, row 1, 0');
  expect(backend.heard).toEqual(['GET rows/1']);
});

test('Apollo: a query outlives the jump that unmounts it, and nothing is fetched', async ({ openCase, backend }) => {
  const { run, jump, shows, until, backToLive } = await openCase('/travel/apollo/mcrel/');
  await shows('row 1');
  backend.hold(/Row/);
  await run('store.set({ page: 2 })');
  await expect.poll(() => backend.heldCount).toBe(1);
  await jump(1, 'cache');
  await shows('row 1');
  await jump(0, 'cache');
  await shows('Loading');
  backend.release();
  await until(WAITING, { replies: 1 });
  await backToLive();
  await shows('row 2');
  expect([backend.heard.length, backend.aborted]).toEqual([2, []]);
});

test("Apollo: the present's mutation lands, and the past's requests leave no trace", async ({ openCase, backend }) => {
  const { run, click, jump, shows, backToLive } = await openCase('/travel/apollo/mcrel/');
  await shows('row 1');
  backend.hold(/./);
  await click('Like');
  await shows('liking');
  await jump(1, 'cache');
  await shows('row 1');
  await click('Like');
  await shows('liking');
  await click('Refetch');
  await expect.poll(() => backend.heldCount).toBe(2);
  await backToLive();
  await shows('liking');
  backend.release();
  await shows('liked');
  expect(backend.heard.filter((line) => line.includes('Like/'))).toHaveLength(1);
  expect(await run('client.extract(true)')).toEqual(await run('client.extract()'));
});

test("SWR: the present's reply lands after a mutation and a fetch in the past", async ({ openCase, backend }) => {
  const { click, jump, shows, backToLive } = await openCase('/travel/swr/mcrel/');
  await shows('row 1');
  await click('Edit');
  backend.hold(/rows/);
  await click('Refetch');
  await shows('edited…');
  await jump(2, 'cache');
  await shows('row 1');
  await click('Edit');
  await click('Refetch');
  await backToLive();
  await shows('edited…');
  backend.release();
  await shows('row 1');
});

test('SWR: hooks that a jump or the return mounts do not revalidate', async ({ openCase, backend }) => {
  const { run, click, jump, shows, backToLive } = await openCase('/travel/swr/mcrel/');
  const twoFrames = 'new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))';
  await shows('row 1');
  await click('Edit');
  await run('store.set({ page: 2 })');
  await shows('row 2');
  await jump(3, 'cache');
  await run(twoFrames);
  await shows('edited');
  await backToLive();
  await run(twoFrames);
  await shows('row 2');
  expect(backend.heard).toEqual(['GET rows/1', 'GET rows/2']);
  await run('store.set({ page: 1 })');
  await shows('row 1');
});
