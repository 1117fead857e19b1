import type { Address } from '../values/address';

/** A place in the state of one entry. */
export interface Place {
  readonly seq: number;
  readonly address: Address;
  /** It is in the state of the preview instead. An older panel means that by the last entry. */
  readonly isPreview?: boolean;
}

export type Edit =
  | { readonly op: 'replace'; readonly value: unknown }
  | { readonly op: 'remove' }
  /** Adds to the container at the path. An array or a Set takes no key. */
  | { readonly op: 'add'; readonly key: unknown; readonly value: unknown };

/** Only the bridge of release 2.0 needs `held`, a lock for as long as the slider is held. */
export type Toggle = 'locked' | 'held' | 'paused' | 'trace' | 'persist';

/** What the panel knows of the whole page, and a frame does not. */
export interface PageFacts {
  /** False if any frame has an older bridge, whose page is never paused. */
  readonly pause?: boolean;
  /** The origins of the frames that travel together. */
  readonly frames?: readonly string[];
  /** Names the branch that this command may make, the same in each frame. */
  readonly branch?: number;
}

export type Command = Request & PageFacts;

type Request =
  /**
   * Moves all stores of a frame to the time of this entry, or with `time` to that one. `seq: null` returns to live.
   * With `together`, the frame is one of several, and stays even at its last entry. With `holds`, a return waits for `resume`.
   */
  | {
      readonly name: 'jump';
      readonly seq: number | null;
      readonly time?: number;
      readonly together?: boolean;
      readonly holds?: boolean;
    }
  /** Several frames are all paused before any moves, and all restored before any runs on. */
  | { readonly name: 'depart' | 'resume' }
  /** Makes an entry's state the present, or with `seq: null` what the app shows. With `sends: false`, its requests stay unsent. */
  | { readonly name: 'continue'; readonly seq: number | null; readonly sends?: boolean }
  | { readonly name: 'undo-branch'; readonly holds?: boolean }
  | { readonly name: 'forget-left' }
  /** Forgets what could not be paused or given back. */
  | { readonly name: 'dismiss' }
  | { readonly name: 'reload' }
  /** Makes a write that was dropped on the present. */
  | { readonly name: 'apply-write'; readonly id: number }
  /** Answers with `ListedWrites`. */
  | { readonly name: 'writes' }
  /** `ids: null` means all. */
  | { readonly name: 'conflicts'; readonly ids: readonly number[] | null; readonly apply: boolean }
  | { readonly name: 'toggle'; readonly toggle: Toggle; readonly on: boolean }
  | { readonly name: 'clear' }
  | { readonly name: 'read'; readonly place: Place; readonly offset: number }
  | { readonly name: 'expose'; readonly place: Place }
  /** `time` is when the script ran, which tells its version after a hot update. */
  | { readonly name: 'source'; readonly url: string; readonly time?: number }
  | { readonly name: 'breakpoints'; readonly places: readonly Place[] }
  | { readonly name: 'edit'; readonly place: Place; readonly edit: Edit }
  | { readonly name: 'update'; readonly update: unknown }
  | { readonly name: 'revert' | 'replay'; readonly seq: number }
  | { readonly name: 'dispatch'; readonly action: unknown }
  | { readonly name: 'skip'; readonly seqs: readonly number[] }
  /** Has an action change places with its neighbour, in the preview. */
  | { readonly name: 'move'; readonly seq: number; readonly by: -1 | 1 }
  | { readonly name: 'recompute'; readonly on: boolean }
  /** Starts the log again from the state that the app shows. */
  | { readonly name: 'commit' }
  /** Answers with a list of `Callable`. */
  | { readonly name: 'callables' }
  | { readonly name: 'call'; readonly path: Callable['path']; readonly args: readonly unknown[] }
  | { readonly name: 'preview' }
  /** Answers with what it cannot restore. A trial leaves the app alone. */
  | { readonly name: 'load'; readonly state: unknown; readonly label: string; readonly isTrial: boolean }
  | { readonly name: 'replay-actions'; readonly actions: unknown; readonly preloaded: unknown }
  /** Marks a React component in the page, or with `null` none. */
  | { readonly name: 'highlight'; readonly component: string | null }
  /** For the screen's layer: goes on after a stop, or closes it. */
  | { readonly name: 'screen'; readonly on: boolean }
  | { readonly name: 'reset' };

/** An action creator, or a function in a store's state. */
export interface Callable {
  readonly name: string;
  readonly path: readonly (string | { readonly pierce: number })[];
}

export interface ListedWrite {
  readonly name: string;
  readonly paths: readonly string[];
  /** Set if it can be applied to the present. */
  readonly id?: number;
}

export interface ListedConflict {
  readonly id: number;
  readonly name: string;
  readonly path: string;
  readonly op: 'add' | 'replace' | 'remove';
  readonly times: number;
  readonly isDoubt: boolean;
  /** The write changed nothing in the past, so there is nothing to apply. */
  readonly isUnknown?: boolean;
  readonly written?: unknown;
  readonly present?: unknown;
}

export interface ListedWrites {
  /** The writes of the past and of the return. */
  readonly echoes: readonly ListedWrite[];
  readonly blocked: readonly ListedWrite[];
  readonly conflicts: readonly ListedConflict[];
}

export type Reply = { readonly value: unknown } | { readonly error: string };
