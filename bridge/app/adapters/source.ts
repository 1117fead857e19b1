import type { Patch, PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import type { Feature, StoreKind } from '../../core/protocol/messages';

/** A state, with the number by which its library knows it, if it has one. */
export interface Moment {
  readonly state: unknown;
  readonly mark?: number | undefined;
}

export interface Write extends Moment {
  readonly previous: unknown;
  readonly label?: string | undefined;
  /** From a store that knows what it changed. */
  readonly patches?: readonly Patch[] | undefined;
  readonly action?: unknown;
  /** The app's options leave this action out of the timeline. */
  readonly filtered?: boolean;
  /** It was made on the present, and what the app shows is unchanged. */
  readonly isOnPresent?: boolean;
  /** It adds a store to a shared connection, and so belongs to the present and to the shown state alike. */
  readonly isJoining?: boolean;
}

export type WriteName = Pick<Write, 'label' | 'action'>;

/** A write that is about to be made, or to be kept. */
export interface Attempt extends Pick<Write, 'label' | 'action' | 'isOnPresent'> {
  readonly state?: unknown;
  /** Called only if the write is refused, to list it. */
  readonly changes?: () => readonly Change[];
}

/** Writes a path for a message, without its redacted part. */
export type DescribePath = (path: PatchPath) => string;

export interface Restore extends Moment {
  /** False while the app is shown anything but its present. */
  readonly isPresent: boolean;
  readonly describePath: DescribePath;
}

/** The library left its state as it was. Any other error from a restore is the app's, thrown as it heard of the change. */
export class NotFollowed extends Error {
  override readonly name: string = 'NotFollowed';
}

/** By name, since another copy of the bridge may have thrown it. */
export const isNotFollowed = (error: unknown): boolean => error instanceof Error && error.name === 'NotFollowed';

export const UNCONFIRMED = 'The library has not confirmed the jump.';

/** No method throws. */
export interface WriteObserver {
  /** False while the app is locked, and for an answer to its return: the write must then be refused or undone. */
  admit(attempt: Attempt): boolean;
  /** Whether the app is away from its present. */
  isAway(): boolean;
  /** Whether it is away, and the page is paused. */
  isPaused(): boolean;
  /** Whether the running code answers a jump or a return. */
  isAnswering(): boolean;
  /** The present, if the app is away and a write made now belongs there. With `always`, wherever it belongs. */
  hiddenPresent(always?: boolean): Moment | undefined;
  /** Call once for each admitted write, while the app's own code is on the stack. */
  beforeWrite(next: unknown, previous: unknown, name: WriteName): void;
  /** Call in place of both this and `record`, for a write that threw. */
  recordFailure(error: unknown, name: WriteName): void;
  /** Returns whether the write changed anything. */
  record(write: Write): boolean;
  /** Gives up the history so far, which can no longer be trusted. */
  restart(state: unknown, label: string): void;
  /** A library that takes a state later has now done so. */
  confirmRestore(): void;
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
  /** Its subscribers hear of a write in a later task. */
  readonly notifiesLater?: boolean | undefined;
  /** The library's number for the state that the app holds. */
  readonly mark?: number | undefined;
  /** The library can be sent only to states that it has numbered. */
  readonly needsMarks?: boolean | undefined;
  /** A restore finds the app's own objects by the parts of the state, which must then be as they were recorded. */
  readonly restoresInPlace?: boolean | undefined;
  /** The state that the app holds. */
  getState(): unknown;
  /** The state that an update would lead to. The app is left as it is. */
  merge(update: unknown): unknown;
  /** Puts a state into the app without reporting it as a write. Returns what it could not restore, if anything. */
  restore(restore: Restore): string | undefined;
  /** An earlier state, with whatever the app's code has come to need since. */
  complete?: ((state: unknown) => unknown) | undefined;
  /** Reports what the app changed without a word, where its state can be read back. */
  refresh?: (() => void) | undefined;
  /** For a library that takes a state later: what has gone wrong, now that the app has had time to render. */
  checkRestore?: (() => string | undefined) | undefined;
  /** The app is about to be taken from its present. */
  beforeTravel?: (() => void) | undefined;
  /** The app has its present back, or has been given another. */
  afterTravel?: ((isNewPresent: boolean) => void) | undefined;
  /** The first debugger has come, or the last one has gone. */
  setWatched?: ((isWatched: boolean) => void) | undefined;
  /** Starts reporting the app's writes, until the returned function is called. */
  observe(observer: WriteObserver): () => void;
  readonly redux?: {
    dispatch(action: unknown): void;
    reduce(state: unknown, action: unknown): unknown;
    readonly actionCreators?: unknown;
  };
}

export const WITHOUT_REDUCER: Source['unsupported'] = {
  dispatch: 'Only Redux stores take actions.',
  skip: 'Skipping runs the reducer again, and only Redux stores have one.',
};
