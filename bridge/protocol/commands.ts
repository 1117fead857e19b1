export type Toggle = 'locked' | 'held' | 'paused' | 'trace' | 'persist';

export type Command =
  /** `seq: null` returns to live. */
  | { readonly name: 'jump'; readonly seq: number | null }
  | { readonly name: 'toggle'; readonly toggle: Toggle; readonly on: boolean }
  | { readonly name: 'clear' };

export type Reply = { readonly value: unknown } | { readonly error: string };
