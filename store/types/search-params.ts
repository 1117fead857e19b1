import type { AnyFunction } from './atomics';

/** URLSearchParams by shape, with or without its setters. It passes for a `ReadonlyMap`, so test for it first. */
export type SearchParams = Record<'entries' | 'get' | 'getAll' | 'has' | 'keys', AnyFunction>;
