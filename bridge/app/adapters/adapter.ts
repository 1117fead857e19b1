import type { Patch } from '../../../store/types/patch';

/** What an adapter knows of a change. */
export interface AdapterChange {
  /** Names the entry. Without it, the action's type does, or else what changed. */
  readonly label?: string | undefined;
  /** Shown with the entry. */
  readonly action?: unknown;
  /** They lead from the last state to the new one, and are shown in place of a comparison of the two. */
  readonly patches?: readonly Patch[] | undefined;
}

/** All that Mcrel needs from a store of any library. */
export interface Adapter<State = unknown> {
  /** An immutable snapshot. What has not changed should be the same object as in the last one. */
  read(): State;
  /** Calls `report` after each change, until the returned function is called. */
  subscribe(report: (change?: AdapterChange) => void): () => void;
  /** Makes the store hold an earlier snapshot. Without it, the store is recorded but does not travel. */
  restore?(state: State): void | Promise<void>;
}
