import type { PatchPath } from '../../../store/types/patch';
import { ABSENT, childOf } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { kindOf } from '../../core/values/kind';

/** Bounds the walk through a state with cycles. */
const MAX_DEPTH = 8;

/**
 * A kept state, with the app's own value wherever the app starts otherwise than the kept run did: it has loaded that.
 * `yielded` gets the places where a kept value gave way.
 */
export function withNewerData(
  [kept, earlierStart, start]: readonly [unknown, unknown, unknown],
  yielded: PatchPath[],
  path: PatchPath = [],
): unknown {
  if (deepEqual(start, earlierStart) || deepEqual(start, kept)) return kept;
  if (path.length > MAX_DEPTH || ![kept, earlierStart, start].every((side) => kindOf(side) === 'object')) {
    yielded.push(path);
    return start;
  }
  const keys = new Set([...Object.keys(kept as object), ...Object.keys(start as object)]);
  const fields = Array.from(keys, (key): [string, unknown] => {
    const at = (side: unknown): unknown => childOf(side, 'object', key);
    return [key, withNewerData([at(kept), at(earlierStart), at(start)], yielded, [...path, key])];
  });
  return Object.fromEntries(fields.filter(([, value]) => value !== ABSENT));
}
