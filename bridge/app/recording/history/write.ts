import type { Patch, PatchPath } from '../../../../store/types/patch';

/** A state, with the number by which its library knows it, if it has one. */
export interface Moment {
  readonly state: unknown;
  readonly mark?: number | undefined;
}

export interface WriteName {
  readonly label?: string | undefined;
  readonly action?: unknown;
}

export interface Write extends Moment, WriteName {
  readonly previous?: unknown;
  /** From a store that knows what it changed in `previous`. */
  readonly patches?: readonly Patch[] | undefined;
  /** The app's options leave this action out of the timeline. */
  readonly filtered?: boolean;
  /** It was made on the present, and what the app shows is unchanged. */
  readonly isOnPresent?: boolean;
  /** It adds a store to a shared connection, and so belongs to the present and to the shown state alike. */
  readonly isJoining?: boolean;
}

/** Writes a path for a message, without its redacted part. */
export type DescribePath = (path: PatchPath) => string;
