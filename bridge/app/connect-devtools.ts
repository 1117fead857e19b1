import type { CheckedPath, Path } from '../../store/types/path';
import { isPage } from '../core/runtime';
import type { Describe } from '../core/values/meaning';
import type { Adapter } from './adapters/adapter';
import { adapterFor } from './adapters/adapter-for';
import { ownPartOf } from './adapters/own-adapter';
import type { SubscribableStore } from './adapters/subscribable';
import type { AnyQueryClient } from './adapters/tanstack-query/client';
import type { Revive } from './commands/revive';
import { recordEarlyIfAsked, recordPage } from './layers';
import { isProduction } from './page/is-production';
import { claim, holdClaim, keepFromDiscovery } from './link/claims';
import { closeConnection, openConnection } from './link/registry';
import { hasDebuggerLine } from './link/switchboard';
import { offerStore } from './recording/offers';
import { isRule, NOT_A_RULE, type Rule } from './recording/notes/rule';
import { isPauseOption, NOT_A_PAUSE_OPTION, type PauseOption } from './page/pause/pause-option';

// Imports run before the app's own code.
recordEarlyIfAsked();

/** `S` is the state's type. Without it, `redact` takes any strings. */
export interface DevtoolsOptions<S = unknown> {
  /** Shown in the store picker. After a hot reload, the new store of that name takes this one's place. */
  readonly name?: string;
  /** How many entries the history keeps. The default is 10,000. Setting it lifts the default size budget for this store. */
  readonly maxEntries?: number;
  /** The size budget of the histories of all stores in the page. The default is 64 MB. */
  readonly maxBytes?: number;
  /** Paths whose values never leave the page, such as `auth.token` or `users.*.password`. */
  readonly redact?: readonly Path<S>[];
  /** The default is false in a production build. Where the build does not say, it is true on a local address. */
  readonly enabled?: boolean;
  /** Rebuilds class instances in a state that is loaded from a session, or kept across a reload. */
  readonly revive?: Revive;
  /** Fields that tell the items of a list apart, where that is not `id`, `key`, `sku` or the like. */
  readonly itemKeys?: readonly string[];
  /** Words an instance of one of the app's classes for the panel. Returns `undefined` for any other. */
  readonly describe?: Describe;
  /** `true` captures the call site of every update, and `false` of none. By default, a burst goes without. */
  readonly trace?: boolean;
  /** How many frames a call site's stack keeps. The default is 64. */
  readonly traceLimit?: number;
  /** A Standard Schema or a predicate that every state must pass. The panel marks the entry that breaks it. */
  readonly schema?: Rule<S>;
  /** `false` leaves the page's timers, requests and storage alone, also in a jump. `except` lets addresses through. */
  readonly pause?: PauseOption;
  /** Sets the whole state of a store that has no method for that. */
  setState?(this: void, state: S): void;
}

/** Checks the paths `P` that a call names, which is stricter and cheaper than listing all the paths of `S`. */
interface CheckedOptions<S, P extends string> extends Omit<DevtoolsOptions<S>, 'redact'> {
  /** Paths whose values never leave the page, such as `auth.token` or `users.*.password`. */
  readonly redact?: readonly CheckedPath<S, P>[];
}

function checkOptions({ maxEntries, maxBytes, redact, itemKeys, describe, schema, pause }: DevtoolsOptions): void {
  if (maxEntries !== undefined && !(maxEntries >= 1)) {
    throw new RangeError(`connectDevtools: maxEntries must be at least 1, but is ${String(maxEntries)}`);
  }
  if (maxBytes !== undefined && !(typeof maxBytes === 'number' && maxBytes >= 1)) {
    throw new RangeError(`connectDevtools: maxBytes must be a number of bytes, but is ${String(maxBytes)}`);
  }
  if (redact !== undefined && !(Array.isArray(redact) && redact.every((path) => typeof path === 'string' && path))) {
    throw new TypeError("connectDevtools: redact must be an array of paths, such as ['auth.token']");
  }
  if (itemKeys !== undefined && !(Array.isArray(itemKeys) && itemKeys.every((key) => typeof key === 'string'))) {
    throw new TypeError("connectDevtools: itemKeys must be an array of field names, such as ['isbn']");
  }
  if (describe !== undefined && typeof describe !== 'function') {
    throw new TypeError('connectDevtools: describe must be a function, from an instance to a string or undefined');
  }
  if (!isPauseOption(pause)) throw new TypeError(`connectDevtools: ${NOT_A_PAUSE_OPTION}`);
  if (schema !== undefined && !isRule(schema)) throw new TypeError(`connectDevtools: ${NOT_A_RULE}`);
}

/** Lists a TanStack Query cache as a store. Returns the function that disconnects it. */
export function connectDevtools(client: AnyQueryClient, options?: Omit<DevtoolsOptions, 'setState'>): () => void;
/** Records the store's history and shows it in the Mcrel panel. Returns the function that disconnects it. */
export function connectDevtools<S, P extends string = string>(
  store: { getState(): S } & SubscribableStore,
  options?: CheckedOptions<S, P>,
): () => void;
/** Does the same for a store of any library, through an adapter. */
export function connectDevtools<S, P extends string = string>(
  adapter: Adapter<S>,
  options?: Omit<CheckedOptions<S, P>, 'setState'>,
): () => void;
export function connectDevtools(given: object, options: DevtoolsOptions = {}): () => void {
  const isHeard = hasDebuggerLine();
  const { store = given } = Object(given) === given ? ownPartOf(given) : {};
  if (!(isHeard || isPage())) return () => {};
  if (!(options.enabled ?? (isHeard || !isProduction()))) {
    if (Object(store) !== store) return () => {};
    keepFromDiscovery(store);
    // Only a recorder that the app itself starts can take it.
    const name = options.name ?? ownPartOf(given).name;
    return options.enabled === false
      ? () => {}
      : offerStore({ ...options, name, source: given, store: new WeakRef(store) });
  }
  checkOptions(options);
  const adapter = adapterFor(given, options.setState);
  claim(store);
  recordPage(options.pause);
  const connection = openConnection(adapter, {
    name: String(options.name ?? ownPartOf(adapter).name ?? 'Store'),
    isNamed: options.name !== undefined,
    maxEntries: options.maxEntries,
    maxBytes: options.maxBytes,
    redact: options.redact,
    revive: options.revive,
    itemKeys: options.itemKeys,
    describe: options.describe,
    schema: options.schema,
    trace: options.trace,
    traceLimit: options.traceLimit,
    pause: options.pause,
  });
  return holdClaim(store, () => closeConnection(connection));
}
