// A store is listed once, whoever connects it: the app, a second copy of the bridge, or the search of the page.

import { shared } from '../../core/shared';

interface Claim {
  /** Closes the store's connection. */
  readonly release?: () => void;
  /** The app did not ask for that connection. */
  readonly isFound?: boolean;
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.claims.1');

const claims = (): WeakMap<object, Claim> => shared<WeakMap<object, Claim>>(SHARED, () => new WeakMap());

/** Those that the app turned the bridge off for before anything could find them. */
const kept = /* @__PURE__ */ new WeakSet<object>();

/** Call where a search may start later, so that other copies of the bridge can keep stores from it. */
export const shareClaims = (): void => void claims();

/** Also once it has been disconnected. */
export const isClaimed = (store: object): boolean => claims().has(store) || kept.has(store);

/** Closes the store's connection, if it has one. */
export function claim(store: object): void {
  claims().get(store)?.release?.();
  claims().set(store, {});
}

/** For a store that the app has turned the bridge off for. It adds no global, since that is the case in production. */
export function keepFromDiscovery(store: object): void {
  if (!(SHARED in globalThis)) kept.add(store);
  else if (claims().get(store)?.isFound ?? !isClaimed(store)) claim(store);
}

/** Returns the function that calls `close` once. An app may keep that, which must not keep the history alive. */
export function holdClaim(store: object, close: (() => void) | undefined, isFound: boolean = false): () => void {
  function release(): void {
    const run = close;
    close = undefined;
    run?.();
  }
  claims().set(store, { release, isFound });
  return release;
}
