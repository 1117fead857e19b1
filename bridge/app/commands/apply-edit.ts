import type { PatchPath } from '../../../store/types/patch';
import type { Edit, Place } from '../../core/protocol/commands';
import { fromAddress } from '../../core/values/address';
import { valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import type { ItemKeys } from '../../core/values/item-keys';
import { findItems, isItemStep, toItemPath } from '../../core/values/item-path';
import type { WriteRouter } from '../travel/write-router';
import { Conflict } from './conflict';
import { carryPath, makeEdit } from './edit';
import { rebaseEdit } from './rebase-edit';

const VERBS = { add: 'Add', replace: 'Edit', remove: 'Delete' } as const;

/** The same place in a state that no entry leads to, such as one that a write in the past or a preview has rearranged. */
function matchPath(path: PatchPath, from: unknown, to: unknown, itemKeys: ItemKeys): PatchPath {
  const steps = [...toItemPath(from, path, itemKeys)];
  const isFound = findItems(to, steps) === steps.length;
  const matched = steps.map((step) => (isItemStep(step) ? { pierce: step.pierce } : step));
  const isSameItem = (depth: number): boolean =>
    deepEqual(valueAt(from, path.slice(0, depth + 1)), valueAt(to, matched.slice(0, depth + 1)));
  if (isFound && steps.every((step, depth) => !isItemStep(step) || step.item || isSameItem(depth))) return matched;
  throw new Conflict(path, 'its item is not in the state that the app shows');
}

/** The state that the app shows, with an edit at a place that the user chose in any state. */
export function editShown(
  router: WriteRouter,
  { seq, address, isPreview }: Place,
  edit: Edit,
): { state: unknown; label: string } {
  router.present.catchUp();
  const { log, listing, travel } = router;
  const { stay, shownState } = travel;
  const isInShown = stay?.rerun !== undefined && (isPreview ?? seq === log.last);
  if (isPreview && !isInShown) throw new Error('The app no longer shows that preview.');
  const [real, seen] = isInShown
    ? [shownState, listing.visibleState(shownState)]
    : [log.stateAt(seq), listing.visible().stateAt(seq)];
  let place = fromAddress(real, address);
  const opened = valueAt(real, place);
  if (!deepEqual(opened, valueAt(seen, fromAddress(seen, address))))
    throw new Error("The app's stateSanitizer changes this value, so it cannot be edited here.");
  const shownSeq = stay?.seq ?? log.last;
  if (!isInShown) place = carryPath(log, place, seq, shownSeq);
  if (!isInShown && stay) place = matchPath(place, log.stateAt(shownSeq), shownState, log.itemKeys);
  const rebased: Edit =
    edit.op === 'replace'
      ? { ...edit, value: rebaseEdit([opened, edit.value, valueAt(shownState, place)], place, log.itemKeys) }
      : edit;
  const { state, path } = makeEdit(shownState, place, rebased);
  return { state, label: `${VERBS[edit.op]} ${router.describePath(path)}` };
}
