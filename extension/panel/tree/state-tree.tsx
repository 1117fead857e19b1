import { useMemo, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { PatchPath } from '../../../store/vanilla';
import { usePanel, useView } from '../app/context';
import type { Scene } from '../app/panel';
import { TreeLayout, type TreeRow } from '../model/tree/layout';
import { markChanges } from '../model/tree/marks';
import { PathTrie } from '../model/tree/path-trie';
import { rowAfterKey, VirtualList } from '../ui/virtual-list';
import { isLong, TreeItem } from './tree-item';
import { ValueDialog } from './value-dialog';

export function StateTree({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { entry, state } = scene;
  const selected = useView((view) => view.selected);
  const [toggles, setToggles] = useState(() => ({ trie: new PathTrie<boolean>() }));
  const [focus, setFocus] = useState<{ path: PatchPath; selected: unknown }>();
  const { marks, opened, firstPath } = useMemo(() => markChanges(entry.changes, state), [entry, state]);
  const layout = useMemo(() => new TreeLayout(state, [toggles.trie, opened]), [state, toggles, opened]);
  const activeIndex = Math.max(0, focus ? layout.indexOf(focus.path) : 0);
  // Selecting an entry scrolls to its change. Entries that merely arrive leave the tree where it is.
  const reveal = focus && focus.selected === selected ? focus : selected && firstPath && { path: firstPath };

  function setOpen(path: PatchPath, isOpen: boolean): void {
    toggles.trie.set(path, isOpen, () => true);
    setToggles({ ...toggles });
  }

  function focusOn(path: PatchPath): void {
    // A branch that is open only to show a change would otherwise close under the user.
    setOpen(path.slice(0, -1), true);
    setFocus({ path, selected });
  }

  function activate(row: TreeRow): void {
    if (row.isOpen !== undefined) setOpen(row.path, !row.isOpen);
    else if (isLong(row.value)) panel.show(<ValueDialog scene={scene} path={row.path} />);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = layout.rowAt(activeIndex);
    const target = rowAfterKey(event.key, activeIndex, layout.size);
    if (target !== undefined) focusOn(layout.rowAt(target).path);
    else if (event.key === 'ArrowRight') {
      if (row.isOpen) focusOn(layout.rowAt(activeIndex + 1).path);
      else activate(row);
    } else if (event.key === 'ArrowLeft') {
      if (row.isOpen) setOpen(row.path, false);
      else if (row.path.length > 1) focusOn(row.path.slice(0, -1));
    } else if (event.key === 'Enter') activate(row);
    else return;
    event.preventDefault();
  }

  return (
    <VirtualList
      role="tree"
      aria-label="State"
      className="mono"
      count={layout.size}
      active={{ index: activeIndex, id: 'active-node' }}
      revealIndex={reveal ? layout.indexOf(reveal.path) : -1}
      revealKey={reveal === focus ? focus : selected}
      onKeyDown={onKeyDown}
      onFocus={({ currentTarget }) =>
        !focus && currentTarget.matches(':focus-visible') && focusOn(layout.rowAt(0).path)
      }
      renderRow={(index, style) => {
        const row = layout.rowAt(index);
        return (
          <TreeItem
            key={index}
            row={row}
            mark={marks.get(row.path)}
            id={index === activeIndex ? 'active-node' : undefined}
            isSelected={focus !== undefined && index === activeIndex}
            style={style}
            onClick={() => {
              focusOn(row.path);
              activate(row);
            }}
            onFollowLink={focusOn}
          />
        );
      }}
    />
  );
}
