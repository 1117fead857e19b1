import type { Patch, PatchPath } from '../../store/patch';
import type { Feature, StoreKind } from '../protocol/messages';

export interface Write {
  readonly state: unknown;
  readonly previous: unknown;
  readonly label?: string | undefined;
  /** From a store that knows what it changed. */
  readonly patches?: readonly Patch[];
  readonly action?: unknown;
  /** The app's options leave this action out of the timeline. */
  readonly filtered?: boolean;
}

/** Writes a path for a message, without its redacted part. */
export type DescribePath = (path: PatchPath) => string;

/** No method throws. */
export interface WriteObserver {
  /** False while the app is locked: the write must then be refused or undone. */
  admit(): boolean;
  /** Call once for each admitted write, while the app's own code is on the stack. */
  beforeWrite(next: unknown, previous: unknown, action?: unknown): void;
  /** Returns whether the write changed anything. */
  record(write: Write): boolean;
  /** Gives up the history so far, which can no longer be trusted. */
  restart(state: unknown, label: string): void;
  describePath(path: PatchPath): string;
  /** Shows a message in the panel, in place of the last one on that topic. */
  notify(topic: string, notice: string | undefined): void;
}

/** What the bridge needs from a store of any library. */
export interface Source {
  readonly kind: StoreKind;
  readonly unsupported: Partial<Record<Feature, string>>;
  /** How many of the bridge's and the store's stack frames lie between `beforeWrite` and the app's code. */
  readonly innerFrames: number;
  getState(): unknown;
  /** The state that an update would lead to. The app is left as it is. */
  merge(update: unknown): unknown;
  /** Puts a state into the app without reporting it as a write. Returns what it could not restore, if anything. */
  restore(state: unknown, describePath: DescribePath): string | undefined;
  /** Starts reporting the app's writes, until the returned function is called. */
  observe(observer: WriteObserver): () => void;
  readonly redux?: {
    dispatch(action: unknown): void;
    reduce(state: unknown, action: unknown): unknown;
  };
}

export const WITHOUT_REDUCER: Source['unsupported'] = {
  dispatch: 'Only Redux stores take actions.',
  skip: 'Skipping runs the reducer again, and only Redux stores have one.',
};
