import { SAVERS, type Gated, type Saver } from '../core/gate';
import { SERVER_STATE, type Hydratable } from '../core/server-state';
import { Store } from '../core/store';
import { followPresent, isPaused, type WritableStore } from '../tools/present';
import { PersistError } from './errors';
import type { Persistence, PersistOptions, PersistStatus, PersistStorage } from './options';
import { Replica } from './replica';
import { isVersion } from './stored-form';
import { watchTabs, type Tabs } from './tabs';

const LOADING: PersistStatus = { isLoading: true, error: undefined };

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';

function checkOptions(options: PersistOptions | undefined): void {
  const { key, paths = [], version = 1, storage, adopt } = options ?? {};
  if (typeof key !== 'string' || !key) throw new TypeError('persist: key must name a place in the storage');
  if (!Array.isArray(paths) || !paths.every((path) => typeof path === 'string' && path))
    throw new TypeError("persist: paths must be an array such as ['todos', 'view.filter']");
  if (!isVersion(version)) throw new TypeError(`persist: version must be a whole number, but is ${String(version)}`);
  if (adopt !== undefined && typeof adopt !== 'function')
    throw new TypeError('persist: adopt must be a function, from the stored JSON to the values');
  if (storage && !(['getItem', 'setItem', 'removeItem'] as const).every((name) => typeof storage[name] === 'function'))
    throw new TypeError('persist: storage must have getItem, setItem and removeItem');
}

function toPersistError(cause: unknown, key: string): PersistError {
  if (cause instanceof PersistError) return cause;
  const { name, message } = (cause ?? {}) as Partial<Error>;
  return /quota|\bfull\b|ENOSPC/i.test(`${name} ${message}`)
    ? new PersistError('full', key, 'the storage is full, and keeps what was saved before', { cause })
    : new PersistError('storage', key, 'the storage failed', { cause });
}

/** Loads the store's saved values, saves each change of them, and keeps other tabs in step. */
export function persist<S>(store: WritableStore<S>, options: PersistOptions<NoInfer<S>>): Persistence;
export function persist(store: WritableStore, options: PersistOptions): Persistence {
  checkOptions(options);
  const { key, sync = true, onError = console.error } = options;
  const replica = new Replica(store, options);
  const status = new Store(LOADING);
  let tabs: Tabs | undefined;
  let hasLoaded = false;
  let isStopped = false;
  /** A debugger's lock or pause kept the last exchange from its end. */
  let isHeldUp = false;
  /** Counts the calls of `clear`. An exchange from before one must not bring the old text back. */
  let clears = 0;
  /** Reads and writes take turns. This is the last in line, and `waiting` an exchange that has not begun. */
  let last: Promise<unknown>;
  let waiting: Promise<void> | undefined;

  /** A browser that blocks storage throws here. */
  const findStorage = (): PersistStorage | undefined =>
    options.storage ?? (typeof window === 'undefined' ? undefined : requireLocalStorage());

  /** With a synchronous storage this runs in one go, which leaves another tab next to no time to save in between. */
  async function exchange(since: number): Promise<void> {
    let error: PersistError | undefined;
    try {
      const storage = findStorage();
      // What a paused page loads or saves is dropped on its return.
      isHeldUp = hasLoaded && isPaused(store);
      if (!storage || isHeldUp) return;
      if (sync && !isStopped) tabs ??= watchTabs(storage, key, exchangeSoon);
      const read = storage.getItem(key);
      const text = ((isThenable(read) ? await read : read) as string | null | undefined) ?? undefined;
      if (since !== clears) return;
      if (hasLoaded && !sync) replica.check(text);
      else isHeldUp = !replica.load(text, hasLoaded ? 'Changed in another tab' : 'Load saved state', onError);
      if (isHeldUp) return;
      hasLoaded = true;
      if (!replica.hasUnsavedChanges) return;

      const save = replica.prepareSave();
      const written = storage.setItem(key, save.text);
      if (isThenable(written)) await written;
      if (since !== clears) return;
      save.confirm();
      tabs?.announce();
      // The state may have gone back, meanwhile, to what was saved before.
      if (replica.hasUnsavedChanges) exchangeSoon();
    } catch (cause) {
      throw (error = toPersistError(cause, key));
    } finally {
      settle(error);
    }
  }

  /** A failure that lasts is reported once, not at each change. */
  function settle(error: PersistError | undefined): void {
    const known = status.getState().error as PersistError | undefined;
    const isNew = error?.message !== known?.message;
    if (isNew || status.getState().isLoading) status.replaceState({ isLoading: false, error });
    if (isNew && error) onError(error);
  }

  function inTurn(task: () => Promise<void>): Promise<void> {
    const result = last.then(task);
    last = result.catch(ignoreReported);
    return result;
  }

  function flush(): Promise<void> {
    const since = clears;
    return (waiting ??= inTurn(() => {
      if (since === clears) waiting = undefined;
      return exchange(since);
    }));
  }

  function exchangeSoon(): void {
    void flush();
  }

  // A failure to save is over, too, once the state is back at what was saved.
  const isDue = (): boolean => replica.hasUnsavedChanges || status.getState().error !== undefined;
  const unfollow = followPresent(store, () => queueMicrotask(() => isDue() && exchangeSoon()));
  const saver: Saver = {
    retry() {
      if (isHeldUp) exchangeSoon();
    },
    // A storage that cannot be read holds nothing that could be newer.
    withSavedPart: (state) => (status.getState().error ? state : replica.withSavedPart(state)),
  };
  const savers = ((store as Gated)[SAVERS] ??= new Set()).add(saver);
  const ready = exchange(clears).catch(ignoreReported);
  last = ready;

  const persistence: Persistence & Hydratable<PersistStatus> = {
    ready,
    getState: () => status.getState() as PersistStatus,
    subscribe: (subscription) => status.subscribe((next) => subscription(next as PersistStatus)),
    flush,
    clear() {
      clears++;
      waiting = undefined;
      replica.forget();
      return inTurn(async () => {
        let error: PersistError | undefined;
        try {
          await findStorage()?.removeItem(key);
        } catch (cause) {
          throw (error = toPersistError(cause, key));
        } finally {
          settle(error);
        }
      });
    },
    stop() {
      isStopped = true;
      replica.stop();
      unfollow();
      savers.delete(saver);
      tabs?.close();
    },
    [SERVER_STATE]: () => LOADING,
  };
  return persistence;
}

function requireLocalStorage(): PersistStorage {
  if (!window.localStorage) throw new TypeError('there is no localStorage here; pass a storage');
  return window.localStorage;
}

/** Anything else was thrown by the app's own `onError` or subscriber. */
function ignoreReported(error: unknown): void {
  if (!(error instanceof PersistError)) console.error(error);
}
