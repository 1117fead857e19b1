import type { Cause } from './causes';

/** What was true of a call that the extension's stub took, before the bridge that records it had loaded. */
export interface Circumstances {
  /** For the entries that it makes. The last one serves any further ones. */
  readonly times: number[];
  readonly cause: Cause | undefined;
  /** The one whose effect was running. */
  readonly component: string | undefined;
  /** The app's frames, one a line. */
  callers(): string;
  /** Runs `run` once every such call has been recorded. */
  afterAll(run: () => void): void;
}

let current: Circumstances | undefined;

/** Set while such a call is being recorded. The clock and the stack then answer as they would have. */
export const replayed = (): Circumstances | undefined => current;

export function setReplayed(circumstances: Circumstances | undefined): void {
  current = circumstances;
}
