import * as v from 'valibot';
import type { Callable } from '../../core/protocol/commands';
import type { WatchedStore } from './watched-store';

const callables = v.array(
  v.object({ name: v.string(), path: v.array(v.union([v.string(), v.object({ pierce: v.number() })])) }),
);

/** A store's action creators, or the functions in its state. An older bridge has none. */
export async function fetchCallables(store: WatchedStore): Promise<Callable[]> {
  const result = v.safeParse(callables, await store.request({ name: 'callables' }).catch(() => []));
  return result.success ? result.output : [];
}
