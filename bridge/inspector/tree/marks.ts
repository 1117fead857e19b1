import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import { PathTracker } from '../../core/log/path-tracker';
import { PathTrie } from './path-trie';

export type Mark = 'added' | 'changed' | 'moved' | 'within';

export interface Marks {
  readonly marks: PathTrie<Mark>;
  /** The branches to open so that the first changes are in view. */
  readonly opened: PathTrie<boolean>;
  readonly firstPath: PatchPath | undefined;
}

const MAX_OPENED = 8;
const MAX_MARKED = 20_000;
/** Following each path through the later changes is quadratic. Larger entries come from a diff, whose paths are final. */
const MAX_TRACKED = 100;

/** Where `changes` show in `state`, the state that they led to. */
export function markChanges(changes: readonly Change[], state: unknown): Marks {
  const marks = new PathTrie<Mark>();
  const opened = new PathTrie<boolean>();
  let firstPath: PatchPath | undefined;
  changes.slice(0, MAX_MARKED).forEach(({ op, path, move }, index) => {
    const tracker = new PathTracker(state, op === 'remove' ? path.slice(0, -1) : path);
    if (changes.length <= MAX_TRACKED) for (const later of changes.slice(index + 1)) tracker.step(later);
    if (tracker.isGone) return;
    const mark: Mark =
      op === 'replace' ? 'changed' : op === 'remove' ? 'within' : move === undefined ? 'added' : 'moved';
    marks.set(tracker.path, mark, (current) => current ?? 'within');
    if (index < MAX_OPENED) opened.set(op === 'remove' ? tracker.path : tracker.path.slice(0, -1), true, () => true);
    firstPath ??= tracker.path;
  });
  return { marks, opened, firstPath };
}
