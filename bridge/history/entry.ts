import type { PatchPath } from '../../store/patch';
import type { Change } from '../diff/diff';

/**
 * Who made an entry, when it was not a plain update by the app.
 * `start` opens a log; `continued` returns to an earlier state; `gap` sums up a pause; `panel` is the user's edit;
 * `filtered` keeps the state right for an action that the app's options leave out of the timeline.
 */
export const ORIGINS = ['start', 'continued', 'gap', 'panel', 'filtered'] as const;

export type Origin = (typeof ORIGINS)[number];

export interface EntryDetails {
  readonly origin?: Origin;
  /** The entry that a `continued` one returns to. */
  readonly from?: number;
  /** Where the update assigned an object whole. */
  readonly replaced?: readonly PatchPath[] | undefined;
  readonly action?: unknown;
  /** The action ran on a past state and changed nothing, so it is not run again for a skip. */
  readonly ranInPast?: boolean;
  readonly stack?: string | undefined;
}

/** One step of a history. Its changes turn the state of entry `seq - 1` into its own. */
export interface Entry {
  readonly seq: number;
  /** Milliseconds since 1970. The fraction orders the entries of all stores in a page. */
  readonly time: number;
  readonly label: string | undefined;
  readonly changes: readonly Change[];
  /** Apart from the rest, so that the usual entry stays small. */
  readonly details: EntryDetails | undefined;
}
