import type { Patch } from '../types/patch';

/** The key of the store property through which a debugger can refuse writes, or take them elsewhere. */
export const GATE: unique symbol = Symbol.for('mcrel.gate');

/** Runs just before a real change is committed; `false` refuses it. A gate must not write to the store. */
export interface Gate {
  (next: unknown, previous: unknown, label?: string, patches?: readonly Patch[]): boolean;
  /** The state that the coming write should be applied to, given the one that the store holds. */
  base?: ((held: unknown) => unknown) | undefined;
  /** Hears what an update threw, before its caller does. */
  fail?: ((error: unknown, label: string | undefined) => void) | undefined;
}

export interface Gated {
  [GATE]?: Gate | undefined;
}
