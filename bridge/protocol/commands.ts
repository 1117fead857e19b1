import type { Address } from '../values/address';

/** A place in the state of one entry. */
export interface Place {
  readonly seq: number;
  readonly address: Address;
}

export type Toggle = 'locked' | 'held' | 'paused' | 'trace' | 'persist';

export type Command =
  /** `seq: null` returns to live. */
  | { readonly name: 'jump'; readonly seq: number | null }
  | { readonly name: 'toggle'; readonly toggle: Toggle; readonly on: boolean }
  | { readonly name: 'clear' }
  | { readonly name: 'read'; readonly place: Place; readonly offset: number };

export type Reply = { readonly value: unknown } | { readonly error: string };
