// @vitest-environment happy-dom
import { afterEach, expect, test, vi } from 'vitest';
import { driveLatest } from '../../testing/registry';
import { resetPage } from '../../testing/travel';
import { compose } from '../../redux-api/enhancer';

vi.mock('../../link/registry', () => import('../../testing/registry'));
afterEach(resetPage);

// Redux Toolkit looks for the API as it loads.
vi.stubGlobal('__REDUX_DEVTOOLS_EXTENSION_COMPOSE__', compose);
const { configureStore } = await import('@reduxjs/toolkit');
const { createApi } = await import('@reduxjs/toolkit/query');

/** A store with one answered query that nothing uses any more. */
async function withUnusedData(endpoint) {
  const api = createApi({
    baseQuery: () => ({ data: 'posts' }),
    tagTypes: ['Post'],
    endpoints: (build) => ({ posts: build.query({ query: () => '', ...endpoint }) }),
  });
  const types: string[] = [];
  const spy = () => (next) => (action) => (types.push(action.type), next(action));
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(spy, api.middleware),
  });
  const subscription = store.dispatch(api.endpoints.posts.initiate(undefined));
  await subscription;
  const driver = driveLatest();
  await driver.run({ name: 'jump', seq: driver.log.last, together: true });
  subscription.unsubscribe();
  return { api, store, types, cached: () => Object.keys(store.getState().api.queries), ...driver };
}

test.each(['jump', 'continue', 'commit'])(
  'data that expires in a past that is not paused is kept, and expires after %s',
  async (name) => {
    const { types, cached, run, log } = await withUnusedData({ keepUnusedDataFor: 0.01 });
    await vi.waitFor(() => expect(types).toContain('api/queries/removeQueryResult'));
    expect(Object.keys((log.head as any).api.queries)).toHaveLength(1);
    await run({ name, seq: null });
    await vi.waitFor(() => expect(cached()).toEqual([]));
  },
);

test('an invalidation in a past that is not paused reaches the present that a branch left', async () => {
  const { api, store, cached, run } = await withUnusedData({ providesTags: ['Post'] });
  store.dispatch(api.util.invalidateTags(['Post']));
  await run({ name: 'continue', seq: null });
  await run({ name: 'undo-branch' });
  expect(cached()).toEqual([]);
});
