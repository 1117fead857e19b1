import { deepEqual } from '../values/equal';
import type { ItemKeys } from '../values/item-keys';
import { diff, type Change } from './diff';

/** What differs in content between two states that may share no objects. For display: it looks inside instances. */
export function netChanges(before: unknown, after: unknown, itemKeys: ItemKeys = []): Change[] {
  return diff(before, after, { intoInstances: true, itemKeys }).filter(
    ({ op, previous, value }) => op !== 'replace' || !deepEqual(previous, value),
  );
}
