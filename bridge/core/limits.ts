/** Bounds on what crosses to the panel. Past one, the panel shows a marked stand-in. See docs/limits.md. */
export const LIMITS = {
  depth: 1_000,
  /** Items of one array, Map, Set or object. */
  items: 10_000_000,
  /** Values in one snapshot or entry. */
  values: 50_000_000,
  stringLength: 1_000_000,
  digits: 100_000,
  binaryLength: 10_000,
  /** Characters or elements in a preview of a longer string or typed array. */
  preview: 1_000,
  /** Characters of a label or a store name. */
  label: 500,
  /** Characters of one message. */
  message: 16_000_000,
  maxEntries: 1_000_000,
  /** Entries kept past `maxEntries` because a panel has not received them yet. */
  backlog: 250_000,
} as const;

export const DEFAULT_MAX_ENTRIES = 10_000;

/** A chunk of this size takes a few milliseconds to encode, post and decode. */
export const CHUNK_CHARACTERS = 100_000;

/** The size budget of a page's history. As much again may wait for a paused page. */
export const DEFAULT_MAX_BYTES = 64 * 2 ** 20;
