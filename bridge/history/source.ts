import type { Patch } from '../../store/patch';
import type { Feature, StoreKind } from '../protocol/messages';

export interface Write {
  readonly state: unknown;
  readonly label?: string | undefined;
  /** From a store that knows what it changed. They lead from `previous` to `state`. */
  readonly patches?: readonly Patch[];
  readonly previous?: unknown;
  readonly action?: unknown;
  /** The app's options leave this action out of the timeline. */
  readonly filtered?: boolean;
}

/** Neither method throws. */
export interface WriteObserver {
  /** Call inside the app's write, before `record`. On false the write must be refused or undone. */
  admit(next: unknown, previous: unknown): boolean;
  record(write: Write): void;
}

/** What the bridge needs from a store of any library. */
export interface Source {
  readonly kind: StoreKind;
  readonly unsupported?: Partial<Record<Feature, string>>;
  /** How many stack frames lie between `admit` and the app's code. */
  readonly innerFrames: number;
  getState(): unknown;
  /** The state that an update would lead to. The app is left as it is. */
  merge(update: unknown): unknown;
  /** Puts a state into the app without reporting it as a write. Returns what it could not restore, if anything. */
  restore(state: unknown): string | undefined;
  /** Starts reporting the app's writes, until the returned function is called. */
  observe(observer: WriteObserver): () => void;
}
