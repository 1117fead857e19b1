import type { Mergeable } from '../types/subset';
import type { IsUnion } from '../types/exact';
import type { Unsubscribe } from '../types/store';
import type { PersistError } from './errors';

/** `localStorage`, `sessionStorage`, React Native's `AsyncStorage`, or anything like them. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}

/** How the instances of one class are saved. `save` may return anything that can itself be saved. */
export interface SavedClass {
  is(value: object): boolean;
  save(instance: object): unknown;
  load(saved: unknown): unknown;
}

/** The dotted paths that lead only through objects that are always there, five levels deep at most. */
type FieldPath<S, Depth extends 0[] = []> = unknown extends S
  ? string
  : [IsUnion<S>, Depth['length']] extends [false, 0 | 1 | 2 | 3 | 4]
    ? [Mergeable<S, never>] extends [never]
      ? never
      : { [K in keyof S & string]: K | `${K}.${FieldPath<S[K], [...Depth, 0]>}` }[keyof S & string]
    : never;

export interface PersistOptions<S = unknown> {
  /** The name in the storage. */
  readonly key: string;
  /** What to save, such as `todos` or `view.filter`. The default is the whole state. */
  readonly paths?: readonly FieldPath<S>[];
  /** The default is `localStorage`, and on a server none. */
  readonly storage?: PersistStorage;
  /** Raise it when the saved values change their shape. The default is 1. */
  readonly version?: number;
  /** For each version, the function that makes its values from those of the version before. */
  readonly migrations?: Readonly<Record<number, (saved: never) => unknown>>;
  /** Makes this version's values from the JSON that another library stored under `key`. */
  readonly adopt?: (stored: never) => unknown;
  /** Whether the state that loading would lead to is acceptable. It may also throw. */
  readonly validate?: (state: unknown) => unknown;
  /** The app's classes, by the name under which each is saved. */
  readonly classes?: Readonly<Record<string, SavedClass>>;
  /** Whether to take what other tabs save. The default is true. */
  readonly sync?: boolean;
  /** The default is `console.error`. */
  readonly onError?: (error: PersistError) => void;
}

export interface PersistStatus {
  /** True until the first read has ended, well or not. */
  readonly isLoading: boolean;
  /** Why the last read or save failed. */
  readonly error: PersistError | undefined;
}

export interface Persistence {
  /** Resolves when the first read has ended. It never rejects. */
  readonly ready: Promise<void>;
  readonly getState: () => PersistStatus;
  readonly subscribe: (subscription: (status: PersistStatus) => void) => Unsubscribe;
  /** Resolves when every change is saved, and rejects if one cannot be. */
  readonly flush: () => Promise<void>;
  /** Deletes what is stored, also if it is damaged or newer. The next change is saved again. */
  readonly clear: () => Promise<void>;
  /** Saves and loads no more. */
  readonly stop: () => void;
}
