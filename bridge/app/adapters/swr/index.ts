import { cache as defaultCache } from 'swr/_internal';
import type { Adapter } from '../adapter';
import { SwrAdapter } from './adapter';
import { internalsOf, type SwrCache } from './cache';

/**
 * Makes an SWR 2 cache a store: `connectDevtools(fromSwr())`.
 * For a cache provider of your own, pass what `useSWRConfig()` returns below its `SWRConfig`.
 */
export function fromSwr(config?: {
  readonly cache: SwrCache;
  readonly mutate?: unknown;
}): Adapter<Readonly<Record<string, unknown>>> {
  const cache = config === undefined ? defaultCache : (config as typeof config | null)?.cache;
  const internals = cache && internalsOf(cache);
  if (!cache || !internals)
    throw new TypeError('fromSwr() takes no argument, or what useSWRConfig() returns in this copy of SWR 2.');
  return new SwrAdapter(cache, internals);
}
