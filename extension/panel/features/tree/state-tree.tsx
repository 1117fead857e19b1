import type { KeyboardEvent, ReactNode } from 'react';
import type { TreeRow } from '../../../../bridge/inspector/tree/layout';
import { rowIdOf } from '../../../../bridge/inspector/tree/row-id';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { handleActionKey, openMenuAtPointer } from '../../widgets/menu';
import { VirtualList } from '../../widgets/virtual-list';
import { nodeActions } from '../values/node-actions';
import { isLong, TreeItem } from '../values/tree-item';
import { moveByKey } from '../values/tree-keys';
import { ValueDialog } from '../values/value-dialog';
import type { Tree } from './use-tree';

interface StateTreeProps {
  readonly scene: Scene;
  readonly tree: Tree;
  readonly highlight: RegExp | undefined;
}

export function StateTree({ scene, tree, highlight }: StateTreeProps): ReactNode {
  const panel = usePanel();
  const { layout, marks, focused, lastFocused, reveal, setOpen, focusOn } = tree;
  const activeIndex = Math.max(0, lastFocused ? layout.indexOf(lastFocused) : 0);

  function activate(row: TreeRow): void {
    if (row.isOpen !== undefined) setOpen(row.path, !row.isOpen);
    else if (isLong(row.value)) panel.show(<ValueDialog value={row.value} snapshot={scene} path={row.path} />);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = layout.rowAt(activeIndex);
    if (event.key === 'Enter') {
      if (row.linksTo) focusOn(row.linksTo);
      else activate(row);
    } else if (
      !moveByKey(event.key, activeIndex, tree) &&
      // The selected item may have left the state, and Delete must not take another in its place.
      ((lastFocused && !focused) || !handleActionKey(panel, event, nodeActions(panel, scene, row.path)))
    )
      return;
    event.preventDefault();
  }

  return (
    <VirtualList
      role="tree"
      aria-label="State"
      className="mono"
      count={layout.size}
      active={{ index: activeIndex, id: 'active-node' }}
      revealIndex={reveal.index}
      revealKey={reveal.key}
      onUserScroll={tree.noteScroll}
      onKeyDown={onKeyDown}
      onFocus={({ currentTarget }) =>
        !lastFocused && currentTarget.matches(':focus-visible') && focusOn(layout.rowAt(0).path)
      }
      renderRow={(index, style) => {
        const row = layout.rowAt(index);
        return (
          <TreeItem
            // By index, a row that slides under the pointer would take a click that began on another.
            key={rowIdOf(row.path)}
            row={row}
            mark={marks.get(row.path)}
            highlight={highlight}
            id={index === activeIndex ? 'active-node' : undefined}
            aria-selected={focused !== undefined && index === activeIndex}
            style={style}
            onClick={() => {
              focusOn(row.path);
              activate(row);
            }}
            onDoubleClick={() =>
              row.isOpen === undefined &&
              panel.perform(nodeActions(panel, scene, row.path).find(({ key }) => key === 'e')!)
            }
            onContextMenu={(event) => {
              focusOn(row.path);
              openMenuAtPointer(panel, event, nodeActions(panel, scene, row.path));
            }}
            onFollowLink={focusOn}
          />
        );
      }}
    />
  );
}
