import type { TreeLayout } from '../../../../bridge/inspector/tree/layout';
import type { PatchPath } from '../../../../store/vanilla';
import { rowAfterKey } from '../../widgets/virtual-list';

export interface TreeControls {
  readonly layout: TreeLayout;
  readonly setOpen: (path: PatchPath, isOpen: boolean) => void;
  readonly focusOn: (path: PatchPath) => void;
}

/** Moves in a tree from the row at `index`. Returns whether the key was one for that. */
export function moveByKey(key: string, index: number, { layout, setOpen, focusOn }: TreeControls): boolean {
  const row = layout.rowAt(index);
  const target = rowAfterKey(key, index, layout.size);
  if (target !== undefined) focusOn(layout.rowAt(target).path);
  else if (key === 'ArrowRight') {
    if (row.isOpen) focusOn(layout.rowAt(index + 1).path);
    else if (row.isOpen === false) setOpen(row.path, true);
  } else if (key === 'ArrowLeft') {
    if (row.isOpen) setOpen(row.path, false);
    else if (row.path.length > 1) focusOn(row.path.slice(0, -1));
  } else return false;
  return true;
}
