import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../diff/diff';

/**
 * Who made an entry, when it was not a plain update by the app.
 * `start` opens a log; `continued` returns to an earlier state; `gap` sums up a pause; `panel` is the user's edit;
 * `filtered` keeps the state right for an action that the app's options leave out of the timeline.
 */
export const ORIGINS = ['start', 'continued', 'gap', 'panel', 'filtered'] as const;

export type Origin = (typeof ORIGINS)[number];

/**
 * How a write reached the present while the app was in the past. `conflicted`: some of its changes were not
 * applied. `guessed`: some are inferred, which only release 2.1 does.
 */
export const VISIT_KINDS = ['background', 'guessed', 'conflicted'] as const;

/** `burst`: the time for call sites was used up. `off`: the app's options turn them off. */
export const UNTRACED_REASONS = ['burst', 'off'] as const;

export interface EntryDetails {
  readonly origin?: Origin;
  /** The entry that a `continued` one returns to. */
  readonly from?: number;
  /** How many of the app's writes in the past a `continued` entry includes. */
  readonly echoes?: number;
  readonly visit?: (typeof VISIT_KINDS)[number];
  /** The library's own number for the state after this entry. It stays in the page. */
  readonly mark?: number | undefined;
  /** Where the update assigned an object whole. */
  readonly replaced?: readonly PatchPath[] | undefined;
  readonly action?: unknown;
  /** Only from release 2.1: the action ran on a past state, and changed nothing. */
  readonly ranInPast?: boolean;
  readonly stack?: string | undefined;
  /** Why the app's update has no stack. */
  readonly untraced?: (typeof UNTRACED_REASONS)[number];
  /** What the reducer or the update threw. The state stayed as it was. */
  readonly error?: string;
  /** Where it was thrown. */
  readonly errorStack?: string | undefined;
  /** How many values gave way to equal ones. A debugger leaves those out of the changes. */
  readonly equal?: number;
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

export function typeOfAction(action: unknown): string | undefined {
  const type = (action as { type?: unknown } | null | undefined)?.type;
  return typeof type === 'string' ? type : typeof type === 'symbol' ? type.toString() : undefined;
}

/** The last line of a stack that was cut at the limit of frames. */
export const STACK_GOES_ON = '    …';
