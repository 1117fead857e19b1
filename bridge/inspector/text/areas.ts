import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import { sharedLength } from '../../core/values/path';
import { pathText } from './preview';

const MAX_NAMED = 3;
/** An object with more changed keys than this is a collection, and is named as one. */
const MAX_FIELDS = 12;
const WORTH_KEEPING = 100;

const known = new WeakMap<readonly Change[], string>();

/** The deepest paths that cover all changes, one for each field where they part. Those with the fewest come first. */
function findAreas(changes: readonly Change[]): PatchPath[] {
  const first = changes[0]!.path;
  let depth = first.length;
  for (const { path } of changes) if (depth > 0) depth = Math.min(depth, sharedLength(path, first));
  const areas = new Map<unknown, { path: PatchPath; length: number; count: number }>();
  for (const { path } of changes) {
    if (typeof path[depth] !== 'string' || (depth > 0 && areas.size > MAX_FIELDS)) return [first.slice(0, depth)];
    const key = keyOfSegment(path[depth]!);
    const area = areas.get(key);
    if (!area) areas.set(key, { path, length: path.length, count: 1 });
    else {
      area.count++;
      if (area.length > depth + 1) area.length = Math.min(area.length, sharedLength(path, area.path));
    }
  }
  return [...areas.values()].sort((a, b) => a.count - b.count).map(({ path, length }) => path.slice(0, length));
}

/** Where some changes are, in a few words. It names every place, or counts those that it leaves out. */
export function describeAreas(changes: readonly Change[]): string {
  let text = known.get(changes);
  if (text === undefined) {
    const areas = findAreas(changes);
    const named = areas.length > MAX_NAMED + 1 ? areas.slice(0, MAX_NAMED) : areas;
    text = named.map(pathText).join(', ') + (named === areas ? '' : ` and ${areas.length - MAX_NAMED} more`);
    if (changes.length > WORTH_KEEPING) known.set(changes, text);
  }
  return text;
}
