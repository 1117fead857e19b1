import type { Change } from '../../../core/diff/diff';
import type { Entry } from '../../../core/log/entry';
import { haveSameMeaning } from '../../../core/values/equal';

function swapsEqual({ op, path, value, previous }: Change): boolean {
  try {
    return op === 'replace' && typeof value === 'object' && path.length > 0 && haveSameMeaning(previous, value);
  } catch {
    // It only looked like a date.
    return false;
  }
}

/** A parsed reply has new dates and decimals for the same values. A panel would only count them, so it gets the count. */
export function withoutEqualValues(entry: Entry): Entry {
  const changes = entry.changes.filter((change) => !swapsEqual(change));
  const equal = entry.changes.length - changes.length;
  return equal === 0 ? entry : { ...entry, changes, details: { ...entry.details, equal } };
}
