import type { Adapter } from './adapter';

/** Any store with these methods. `subscribe` returns a function, or an object with `unsubscribe`. */
export interface SubscribableStore {
  getState(): unknown;
  subscribe(listener: () => void): unknown;
}

interface Setters {
  setState?(state: unknown, replace: true): unknown;
  replaceState?(state: unknown): unknown;
}

export function isSubscribable(value: unknown): value is SubscribableStore {
  const { getState, subscribe } = (value ?? {}) as Partial<SubscribableStore>;
  return typeof getState === 'function' && typeof subscribe === 'function';
}

/** How to set the whole state, if the store has a method for that. */
export function findSetter(store: SubscribableStore & Setters): ((state: unknown) => unknown) | undefined {
  if (store.replaceState) return (state) => store.replaceState!(state);
  // The second argument makes zustand replace rather than merge.
  return store.setState && ((state) => store.setState!(state, true));
}

const made = /* @__PURE__ */ new WeakSet<Adapter>();

/** Such an adapter reports only when its store does, however often that is. */
export const isOfPlainStore = (adapter: Adapter): boolean => made.has(adapter);

export function fromSubscribable(store: SubscribableStore, setState?: (state: unknown) => unknown): Adapter {
  const adapter: Adapter = {
    read: () => store.getState(),
    subscribe: (report) => store.subscribe(() => report()) as () => void,
    ...(setState && { restore: (state) => void setState(state) }),
  };
  made.add(adapter);
  return adapter;
}
