import { cut } from '../../core/cut';
import type { WatchedStore } from '../link/watched-store';
import { QueryError } from './answer';

const MAX_NAMED = 20;

export const NO_STORES = 'No store is connected to the relay. Is the app running, with connectRemote?';

/** Stores by a name that tells each apart, since two apps may each have one called "cart". */
export function nameStores(stores: readonly WatchedStore[]): Map<string, WatchedStore> {
  const named = new Map<string, WatchedStore>();
  // By their keys, so that each viewer numbers them alike. Layers come last, so that they change no store's name.
  for (const store of stores.toSorted(
    (a, b) =>
      Number(Boolean(a.status.layer)) - Number(Boolean(b.status.layer)) ||
      a.status.name.localeCompare(b.status.name) ||
      a.key.localeCompare(b.key),
  )) {
    let { name } = store.status;
    for (let number = 2; named.has(name); number++) name = `${store.status.name} (${number})`;
    named.set(name, store);
  }
  return named;
}

/** `option` is how the asker names a store, such as `--store`. */
export function pickStore(stores: readonly WatchedStore[], name: string | undefined, option: string): WatchedStore {
  const named = nameStores(stores);
  const store = name === undefined && named.size === 1 ? stores[0] : named.get(name!);
  if (store) return store;
  if (named.size === 0) throw new QueryError(NO_STORES);
  const names = [...named.keys()]
    .slice(0, MAX_NAMED)
    .map((known) => JSON.stringify(cut(known, 80)))
    .join(', ');
  const problem =
    name === undefined ? `There are ${named.size} stores` : `There is no store ${JSON.stringify(cut(name, 80))}`;
  throw new QueryError(`${problem}. Give ${option} one of ${names}${named.size > MAX_NAMED ? ' and more' : ''}.`);
}
