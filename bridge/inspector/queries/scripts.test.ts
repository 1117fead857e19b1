import { expect, test } from 'vitest';
import { loadScript } from './scripts';

test('a script is fetched once for all stores of a frame, and again for another frame', async () => {
  const asked: string[] = [];
  const layers: any[] = [];
  const watch = (key): any => ({
    key,
    presence: 'live',
    layers: () => layers,
    request: async () => (asked.push(key), { pieces: [key], mapUrl: null }),
  });
  layers.push(watch('top/events'), watch('inner/events'));
  const load = (store) => loadScript(store, 'http://localhost/app.js', 0);

  for (const store of [watch('top/cart'), watch('top/user'), layers[0]])
    expect(await load(store)).toMatchObject({ content: 'top/cart' });
  expect(await load(watch('inner/cart'))).toMatchObject({ content: 'inner/cart' });
  expect(asked).toEqual(['top/cart', 'inner/cart']);
});
