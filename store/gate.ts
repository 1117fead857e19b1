/** The key of the store property through which a debugger can refuse writes. */
export const GATE: unique symbol = Symbol.for('mcrel.gate');

/** Runs just before a real change is committed; `false` refuses it. A gate must not write to the store. */
export type Gate = (next: unknown, previous: unknown) => boolean;
