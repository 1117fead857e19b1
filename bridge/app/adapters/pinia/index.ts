import type { Adapter } from '../adapter';
import { OWN, type OwnAdapter } from '../own-adapter';
import { isPinia, type PiniaInstance } from './pinia';
import { Stores } from './stores';

/** Adapts all the stores of a Pinia, also those that are first used later, for `connectDevtools`. */
export function fromPinia(pinia: PiniaInstance): Adapter<Readonly<Record<string, unknown>>> {
  if (!isPinia(pinia))
    throw new TypeError('fromPinia takes what createPinia() returns, not a store or its definition.');
  const stores = new Stores(pinia);
  const adapter: OwnAdapter<Readonly<Record<string, unknown>>> = {
    [OWN]: true,
    name: 'Pinia',
    store: pinia,
    restoresInPlace: true,
    states: 'lazy',
    innerFrames: 3,
    read: () => stores.read() as Record<string, unknown>,
    subscribe(report, host) {
      stores.catchUp();
      return stores.mirror.subscribe(report, host !== undefined);
    },
    restore: (state, move) => stores.restore(state, move),
    complete: (state) => stores.complete(state),
    refresh: () => void stores.mirror.flush(),
  };
  return adapter;
}
