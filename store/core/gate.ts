import type { Patch } from '../types/patch';
import type { PatchEvent } from '../types/store';

/** The key of the store property through which a debugger can refuse writes, or take them elsewhere. */
export const GATE: unique symbol = Symbol.for('mcrel.gate');

/** Runs just before a real change is committed; `false` refuses it. A gate must not write to the store. */
export interface Gate {
  (next: unknown, previous: unknown, label?: string, patches?: readonly Patch[]): boolean;
  /** The state that the coming write should be applied to, given the one that the store holds. */
  base?: ((held: unknown) => unknown) | undefined;
  /** Hears what an update threw, before its caller does. */
  fail?: ((error: unknown, label: string | undefined) => void) | undefined;
  /** The present, while the store holds a past state. */
  parked?: (() => { readonly state: unknown } | undefined) | undefined;
  /** Whether the page is paused, so that nothing written now would reach the present. */
  isPaused?: (() => boolean) | undefined;
  /** Whether the debugger made this change, to move the app in time. */
  isTravel?: ((event: PatchEvent<unknown>) => boolean) | undefined;
}

/** The key of the store property that lists its followers. The debugger tells them what the store does not. */
export const FOLLOWERS: unique symbol = /* @__PURE__ */ Symbol.for('mcrel.followers');

/** A change of the present. One without patches is the debugger's: a branch, an edit or an import. */
export interface PresentChange {
  readonly state: unknown;
  readonly previous?: unknown;
  readonly patches?: readonly Patch[] | undefined;
}

/** The key of the store property that lists what saves it. */
export const SAVERS: unique symbol = /* @__PURE__ */ Symbol.for('mcrel.savers');

export interface Saver {
  /** The store may take writes again, so a load that the debugger kept out can be made. */
  retry(): void;
  /** `state`, with the store's own values in the places that are saved. */
  withSavedPart(state: unknown): unknown;
}

export interface Gated {
  [GATE]?: Gate | undefined;
  [FOLLOWERS]?: Set<(change: PresentChange) => void>;
  [SAVERS]?: Set<Saver>;
}
