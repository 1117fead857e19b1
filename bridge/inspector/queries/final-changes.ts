import { keyOfSegment } from '../../../store/core/patch';
import type { Change } from '../../core/diff/diff';
import { netChanges } from '../../core/diff/net-changes';
import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { sharedLength } from '../../core/values/path';
import { PathTrie } from '../text/path-trie';

const indexOf = ({ path }: Change): unknown => keyOfSegment(path.at(-1)!);

const shiftsItems = (change: Change): boolean => change.op !== 'replace' && typeof indexOf(change) === 'number';

/** A diff takes items out from the end of a list, and then puts them in from its start. */
function continuesRun(earlier: Change | undefined, change: Change): boolean {
  const depth = change.path.length - 1;
  if (earlier?.path.length !== depth + 1 || !shiftsItems(earlier) || sharedLength(earlier.path, change.path) < depth)
    return false;
  if (earlier.op !== change.op) return change.op === 'add';
  const step = (indexOf(change) as number) - (indexOf(earlier) as number);
  return change.op === 'add' ? step > 0 : step < 0;
}

/** Whether an item is added or removed after another change to its list, as can happen in a batch. */
function hasLateShift(changes: readonly Change[]): boolean {
  const lastRuns = new PathTrie<number>();
  let latest = 0;
  changes.forEach((change, index) => {
    if (index === 0 || !shiftsItems(change) || continuesRun(changes[index - 1], change)) return;
    lastRuns.set(change.path.slice(0, -1), (latest = index));
  });
  for (let index = 0; index < latest; index++) {
    let node: PathTrie<number> | undefined = lastRuns;
    for (const segment of changes[index]!.path) {
      if ((node.value ?? 0) > index) return true;
      node = node.children.get(keyOfSegment(segment));
      if (!node) break;
    }
  }
  return false;
}

/** An entry's changes, with every path leading through the entry's own state. A removal ends in its old index. */
export function finalChanges(log: Log, entry: Entry): readonly Change[] {
  const { seq, changes } = entry;
  return hasLateShift(changes) ? netChanges(...log.statesAt(seq - 1, seq), log.itemKeys) : changes;
}

/** The entry whose state a range of entries starts from. The one that opens a log has none before it. */
export function baseOfRange(log: Log, first: number): number {
  return log.at(first)?.details?.origin === 'start' ? first : first - 1;
}
