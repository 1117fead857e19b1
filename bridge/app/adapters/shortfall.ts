import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import { netChanges } from '../../core/diff/net-changes';
import type { DescribePath } from '../recording/history/write';

export const NOT_AS_GIVEN = 'the store did not take it as given';

export function listPaths(changes: readonly { readonly path: PatchPath }[], describePath: DescribePath): string {
  const paths = changes.slice(0, 5).map(({ path }) => describePath(path));
  return paths.join(', ') + (changes.length > 5 ? ` and ${changes.length - 5} more` : '');
}

/** Names what differs between the state that a store was given and the one that it holds. */
export function describeShortfall(
  wanted: unknown,
  held: unknown,
  cause: string,
  describePath: DescribePath,
  counts: (change: Change) => boolean = () => true,
): string | undefined {
  const missed = netChanges(wanted, held).filter(counts);
  return missed.length === 0 ? undefined : `The jump could not restore ${listPaths(missed, describePath)}: ${cause}.`;
}
