import { expect } from '../setup/fixtures';
import { test } from '../setup/notes-app';

const requestRows = async (panel) => {
  await panel.getByRole('tab', { name: 'Requests' }).click();
  return panel.getByRole('region', { name: 'Requests' }).getByRole('listitem');
};

test('zustand and TanStack Query go to one moment and return, with no refetch or eviction', async ({ openNotes }) => {
  const { app, panel, picker, entry, click, jumpTo, expectShown, backToLive, holdReplies } = await openNotes(
    'tanstack-query&with=zustand&fake-clock',
  );
  const posts = app.getByTestId('posts');
  const asked = () => app.evaluate('server.postRequests');
  await click('Open notes');
  await expect(posts).toHaveText('first post');
  await click('Add post');
  await expect(posts).toHaveText('first post, post 2');
  const before = await asked();

  await jumpTo('["inbox"] success');
  await expectShown({ page: 'home' });
  await expect(posts).toBeHidden();
  // Its gcTime passes here.
  await app.evaluate('fakeClock.tickAsync(100)');
  await jumpTo('["posts",{"page":1}] success');
  await expect(posts).toHaveText('first post');
  await backToLive();
  await expect(posts).toHaveText('first post, post 2');
  await expectShown({ page: 'notes', views: 1 });
  expect(await asked()).toBe(before);

  await expect((await requestRows(panel)).first().getByRole('button').first()).toHaveAttribute(
    'title',
    /entry of notes/,
  );

  await test.step('a mutation that ends while its component is away refetches on the return', async () => {
    const release = await holdReplies();
    await click('Add post');
    await jumpTo('["inbox"] success');
    await expect(posts).toBeHidden();
    await release();
    await expect(panel.getByText(/Waiting: .*1 reply/)).toBeVisible();
    await backToLive();
    await expect(entry('mutation addPost success')).toHaveCount(2);
    await expect(posts).toHaveText('first post, post 2, post 3');
  });

  await test.step("a jump from zustand's view starts no refetch either", async () => {
    const count = await asked();
    await picker.selectOption({ label: 'view' });
    await jumpTo('Initial state');
    await expect(posts).toBeHidden();
    await backToLive();
    await expect(posts).toHaveText('first post, post 2, post 3');
    expect(await asked()).toBe(count);
  });
  await expect
    .poll(() => app.evaluate(`client.getQueryCache().getAll().some((query) => Object.hasOwn(query, 'fetch'))`))
    .toBe(false);
});

test('the Requests view lists queries, mutations and thunks, and links to their entries', async ({ openNotes }) => {
  const { app, panel, entry, click } = await openNotes('tanstack-query');
  // A cache's renders are matched by time, which a busy machine must not decide.
  await app.evaluate('void (performance.now = ((now) => () => now)(performance.now()))');
  await click('Open notes');
  await expect(app.getByTestId('posts')).toHaveText('first post');
  await app.evaluate('delete performance.now');
  await click('Repeat a post');
  const rows = await requestRows(panel);
  await expect(rows.first()).toHaveText(/^inbox done[\d,.]+ ms#\d+ #\d+$/);
  await expect(rows.nth(-2)).toHaveText(/^posts \{page: 1\}done/);
  await expect(rows.last()).toHaveText(/^addPost "first post"failed.*"first post" is taken$/);
  await rows.nth(-2).getByRole('button').last().click();
  await expect(entry('["posts",{"page":1}] success')).toHaveAttribute('aria-selected', 'true');
  await panel.getByRole('tab', { name: 'Cause' }).click();
  await expect(panel.getByRole('region', { name: 'Cause' })).toContainText(/request that started at #\d+ \["posts"/);
  await panel.getByRole('tab', { name: 'Renders' }).click();
  await expect(panel.getByRole('region', { name: 'Renders' })).toContainText('×1');

  await app.goto(app.url().replace('tanstack-query', 'redux-toolkit'));
  await click('Open notes');
  await expect(await requestRows(panel)).toHaveText([/^notes\/checkMail done/, /^posts done/]);
  await app.goto(app.url().replace('redux-toolkit', 'zustand'));
  await expect(entry('receive')).toBeVisible();
  await expect(panel.getByRole('tab')).toHaveText(['Diff', 'Cause', 'Renders']);
});
