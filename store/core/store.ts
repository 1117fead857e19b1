import type { ExactArgument, Initial, UpdateOrUpdater } from '../types/arguments';
import type { AtomicGuard, AtomicGuards } from '../types/atomics';
import type { DeepReadonlyObject } from '../types/deep-readonly';
import type { Patch } from '../types/patch';
import type { PatchEvent, PatchListener, ReadonlyStore, Subscription, Unsubscribe } from '../types/store';
import { isObject } from './classify';
import { checks } from './development';
import { GATE, type Gated } from './gate';
import { merge } from './merge';
import { assignmentPatch, createStep, STRICT, type StrictCheck } from './step';

interface Listener {
  readonly notify: (payload: never) => void;
  /** How many changes were committed before it subscribed. It hears only the later ones. */
  readonly since: number;
}

interface Batch {
  /** Absent once a write went unrecorded. */
  patches: Patch[] | undefined;
  label: string | undefined;
}

type Listeners = Record<'patches' | 'state', readonly Listener[]>;

/** Holds a state of type `T`. `G` is the type of the guards that mark further atomics. */
export class Store<T, G = readonly AtomicGuard[]> implements ReadonlyStore<T> {
  #state: unknown;
  #batch: Batch | undefined;
  #commits = 0;
  readonly #guards: readonly AtomicGuard[];
  /** The lists are copied on write, so a listener can unsubscribe while they are walked. */
  readonly #listeners: Listeners = { patches: [], state: [] };
  /** The change being delivered, and those that listeners made meanwhile. */
  #undelivered: PatchEvent<unknown>[] | undefined;

  constructor(state: Initial<T>, atomicGuards?: AtomicGuards<G>) {
    this.#state = state;
    this.#guards = (atomicGuards ?? []) as readonly AtomicGuard[];
    // Bound rather than declared as arrows, so that a subclass can still override them.
    for (const name of ['getState', 'setState', 'replaceState', 'batch', 'subscribe', 'subscribePatches'] as const)
      this[name] = (this[name] as () => never).bind(this);
  }

  getState(): DeepReadonlyObject<T> {
    return this.#state as DeepReadonlyObject<T>;
  }

  /** Merges an update, or an updater's result, into the state. `label` names the change in the debugger. */
  setState<U extends UpdateOrUpdater<T, G>>(update: ExactArgument<U, T, G>, label?: string): DeepReadonlyObject<T>;
  setState(update: unknown, label?: string): DeepReadonlyObject<T> {
    let patches: Patch[] | undefined;
    try {
      const strict = (this as { [STRICT]?: StrictCheck })[STRICT];
      if (typeof update === 'function') {
        update = (update as (state: unknown) => unknown)(this.#base());
        if (update === undefined) {
          if (strict) return this.#state as DeepReadonlyObject<T>;
          checks?.missingResult(this);
        }
      }
      patches = this.#listeners.patches.length ? [] : undefined;
      update = merge(createStep(this.#base(), update), { guards: this.#guards, patches, strict });
    } catch (error) {
      (this as Gated)[GATE]?.fail?.(error, label);
      throw error;
    }
    return this.#write(update, patches, label);
  }

  /** Sets the whole state, with no merge. */
  replaceState(state: T | DeepReadonlyObject<T>, label?: string): DeepReadonlyObject<T> {
    return this.#write(state, undefined, label);
  }

  /** Makes one change of all the writes in `run`. If `run` throws, they are all undone. */
  batch(run: () => void, label?: string): DeepReadonlyObject<T> {
    const previous = this.#state;
    const outer = this.#batch;
    this.#state = this.#base();
    const batch: Batch = (this.#batch = { patches: [], label });
    let next: unknown;
    try {
      run();
      next = this.#state;
    } catch (error) {
      (this as Gated)[GATE]?.fail?.(error, label);
      throw error;
    } finally {
      this.#state = previous;
      this.#batch = outer;
    }
    return this.#write(next, batch.patches, batch.label);
  }

  subscribe(subscription: Subscription<T>): Unsubscribe {
    return this.#listen('state', subscription);
  }

  /** Hears each change as patches, before the plain subscribers do. */
  subscribePatches(listener: PatchListener<T>): Unsubscribe {
    return this.#listen('patches', listener);
  }

  #listen(kind: keyof Listeners, notify: Listener['notify']): Unsubscribe {
    const listeners = this.#listeners;
    const listener: Listener = { notify, since: this.#commits };
    listeners[kind] = [...listeners[kind], listener];
    return () => {
      listeners[kind] = listeners[kind].filter((other) => other !== listener);
    };
  }

  /** The state that a write starts from. While a debugger shows the past, that may be the present. */
  #base(): unknown {
    const gate = (this as Gated)[GATE];
    return gate?.base && !this.#batch ? gate.base(this.#state) : this.#state;
  }

  #write(state: unknown, patches: Patch[] | undefined, label: string | undefined): DeepReadonlyObject<T> {
    const previous = this.#base();
    const batch = this.#batch;
    if (!Object.is(state, previous) && (batch || (this as Gated)[GATE]?.(state, previous, label, patches) !== false)) {
      this.#state = state;
      // Either `replaceState`, or a batch that began before the first patch listener came.
      if (this.#listeners.patches.length)
        patches ??= [assignmentPatch(createStep(previous, state), state, isObject(state))];

      if (batch) {
        batch.label ??= label;
        if (patches) for (const patch of patches) batch.patches?.push(patch);
        else batch.patches = undefined;
      } else this.#deliver({ patches, label, state, previous } as PatchEvent<unknown>);
    }
    return this.#state as DeepReadonlyObject<T>;
  }

  #deliver(change: PatchEvent<unknown>): void {
    let sequence = this.#commits++;
    if (this.#undelivered?.push(change)) return;

    const errors: unknown[] = [];
    for (const event of (this.#undelivered = [change])) {
      notifyAll(this.#listeners.patches, event, sequence, errors);
      notifyAll(this.#listeners.state, event.state, sequence++, errors);
    }
    this.#undelivered = undefined;
    if (errors.length) throw errors.length > 1 ? new AggregateError(errors, 'subscribers threw') : errors[0];
  }
}

function notifyAll(listeners: readonly Listener[], payload: unknown, sequence: number, errors: unknown[]): void {
  for (const { notify, since } of listeners) {
    try {
      if (since <= sequence) notify(payload as never);
    } catch (error) {
      errors.push(error);
    }
  }
}

/** Curried, so that `T` can be written while the guards' types are inferred. */
export function createStore<T>(
  state: Initial<T>,
): <G extends readonly AtomicGuard[] = readonly AtomicGuard[]>(atomicGuards?: G) => Store<T, G> {
  return <G>(atomicGuards?: G) => new Store<T, G>(state, atomicGuards as AtomicGuards<G>);
}
