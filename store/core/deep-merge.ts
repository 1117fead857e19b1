import type { MergeArgument } from '../types/arguments';
import type { AtomicGuard, AtomicGuards } from '../types/atomics';
import type { Subset } from '../types/subset';
import { merge } from './merge';
import { createStep } from './step';

/** The merge behind `setState`. It mutates nothing, and returns `target` itself if nothing changes. */
export function deepMerge<T, U extends Subset<T, G>, G = readonly AtomicGuard[]>(
  target: T,
  update: MergeArgument<U, T, G>,
  guards?: AtomicGuards<G>,
): T;
export function deepMerge(target: unknown, update: unknown, guards: readonly AtomicGuard[] = []): unknown {
  return merge(createStep(target, update), { guards });
}
