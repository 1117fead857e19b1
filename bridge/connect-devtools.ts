import type { CheckedPath, Path } from '../store/types/path';
import { mcrelSource, type McrelStore } from './adapters/mcrel';
import { LIMITS } from './limits';
import type { Connection } from './link/connection';
import { closeConnection, openConnection } from './link/registry';

/** `S` is the state's type. Without it, `redact` takes any strings. */
export interface DevtoolsOptions<S = unknown> {
  /** Shown in the store picker. A later store with the same name takes this one's place, as after a hot reload. */
  readonly name?: string;
  /** How many entries the history keeps. The default is 10,000. */
  readonly maxEntries?: number;
  /** Paths whose values never leave the page, such as `auth.token` or `users.*.password`. */
  readonly redact?: readonly Path<S>[];
  /** The default is false in a production build, and true otherwise. */
  readonly enabled?: boolean;
}

/** Checks the paths `P` that a call names, which is stricter and cheaper than listing all the paths of `S`. */
interface CheckedOptions<S, P extends string> extends DevtoolsOptions {
  /** Paths whose values never leave the page, such as `auth.token` or `users.*.password`. */
  readonly redact?: readonly CheckedPath<S, P>[];
}

export const DEFAULT_MAX_ENTRIES = 10_000;

declare const process: { readonly env: { readonly NODE_ENV?: string } };

const connectionsByStore = /* @__PURE__ */ new WeakMap<object, Connection>();

function isProduction(): boolean {
  try {
    // Bundlers replace this exact expression. Without a bundler there is no `process`.
    return process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}

function checkOptions({ maxEntries, redact }: DevtoolsOptions): void {
  if (maxEntries !== undefined && !(maxEntries >= 1)) {
    throw new RangeError(`connectDevtools: maxEntries must be at least 1, but is ${String(maxEntries)}`);
  }
  if (redact !== undefined && !(Array.isArray(redact) && redact.every((path) => typeof path === 'string' && path))) {
    throw new TypeError("connectDevtools: redact must be an array of paths, such as ['auth.token']");
  }
}

/** Records the store's history and shows it in the Mcrel panel. Returns the function that disconnects it. */
export function connectDevtools<S, P extends string = string>(
  store: { getState(): S } & McrelStore,
  options?: CheckedOptions<S, P>,
): () => void;
export function connectDevtools(store: McrelStore, options: DevtoolsOptions = {}): () => void {
  if (typeof window === 'undefined' || !(options.enabled ?? !isProduction())) return () => {};
  checkOptions(options);
  const earlier = connectionsByStore.get(store);
  if (earlier) closeConnection(earlier);
  let connection: Connection | undefined = openConnection(mcrelSource(store), {
    name: String(options.name ?? 'Store'),
    isNameUnique: options.name !== undefined,
    maxEntries: Math.min(Math.floor(options.maxEntries ?? DEFAULT_MAX_ENTRIES), LIMITS.maxEntries),
    redact: options.redact,
  });
  connectionsByStore.set(store, connection);
  return () => {
    if (!connection) return;
    if (connectionsByStore.get(store) === connection) connectionsByStore.delete(store);
    closeConnection(connection);
    // An app may keep this function, which must not keep the history alive.
    connection = undefined;
  };
}
