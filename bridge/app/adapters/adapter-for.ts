import type { Adapter } from './adapter';
import { fromMcrel, isMcrelStore } from './mcrel';
import { findSetter, fromSubscribable, isSubscribable } from './subscribable';
import { fromQueryClient } from './tanstack-query/adapter';
import { isQueryClient } from './tanstack-query/client';

/** The adapter for whatever `connectDevtools` takes. */
export function adapterFor(given: unknown, setState: ((state: unknown) => void) | undefined): Adapter {
  if (isQueryClient(given)) return fromQueryClient(given);
  if (isMcrelStore(given)) return fromMcrel(given);
  const setter = isSubscribable(given) ? (setState ?? findSetter(given)) : undefined;
  if (setter && isSubscribable(given)) return fromSubscribable(given, setter);
  const { read, subscribe, restore } = (given ?? {}) as Partial<Record<keyof Adapter, unknown>>;
  if (typeof read === 'function' && typeof subscribe === 'function') {
    if (restore === undefined || typeof restore === 'function') return given as Adapter;
    throw new TypeError("connectDevtools: an adapter's restore must be a function, or be left out");
  }
  throw new TypeError(
    isSubscribable(given)
      ? "connectDevtools: this store has no setState. Pass a setState option, or for Redux import 'mcrel/redux'"
      : 'connectDevtools: the first argument must be a store, with getState and subscribe, or a QueryClient, or an adapter, with read and subscribe',
  );
}
