/** What has come for the present since the jump, and runs on the return. */
export interface WaitingCounts {
  readonly timers: number;
  readonly replies: number;
  readonly messages: number;
}

/** The first few of a list, and its length. */
export interface Sample {
  readonly count: number;
  readonly first: readonly string[];
}

export const MAX_SAMPLE = 20;

/** What all stores of one frame, worker or process have in common. */
export interface PageStatus {
  /** The same for the stores that one jump moves. */
  readonly id: string;
  /** Null outside a page. */
  readonly origin: string | null;
  /** The moment that the app shows; null when it is live, or shows a preview. */
  readonly time: number | null;
  /** Why a jump does not pause the app; null if it does. */
  readonly whyNotPaused: string | null;
  readonly waiting: WaitingCounts;
  /** What the past has tried to send, and what Continue from here would send. */
  readonly unsent: Sample;
  /** What it has tried to do that is never done, such as leaving the page. */
  readonly cancelled: Sample;
  /** The storage keys and cookies that it has written. */
  readonly unsaved: Sample;
  /** What the app threw as it rendered the past. */
  readonly crash: string | null;
  /** What could not be paused or given back. */
  readonly problems: readonly string[];
  /** Something began before the wrappers came, and is not paused. */
  readonly isLate: boolean;
  /** Counts the user's clicks and keys in the past. */
  readonly inputs: number;
  /** Names the branch that can be undone. */
  readonly branch: number | null;
}
