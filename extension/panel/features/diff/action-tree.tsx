import { useMemo, useState, type ReactNode } from 'react';
import { PathTrie } from '../../../../bridge/inspector/text/path-trie';
import { pathText } from '../../../../bridge/inspector/text/preview';
import { toClipboardText } from '../../../../bridge/inspector/text/source';
import { TreeLayout, type TreeRow } from '../../../../bridge/inspector/tree/layout';
import type { PatchPath } from '../../../../store/vanilla';
import type { Action } from '../../state/actions';
import { usePanel } from '../../state/context';
import { handleActionKey, openMenuAtPointer } from '../../widgets/menu';
import { ROW_HEIGHT, VirtualList } from '../../widgets/virtual-list';
import { isLong, TreeItem } from '../values/tree-item';
import { moveByKey } from '../values/tree-keys';
import { ValueDialog } from '../values/value-dialog';

const MAX_ROWS = 12;

function startingToggles(): { trie: PathTrie<boolean> } {
  const trie = new PathTrie<boolean>();
  // A library's bookkeeping is seldom what one looks for.
  trie.set(['meta'], false);
  return { trie };
}

/** An action as a tree. It scrolls by itself, so that a large one takes no more room than a small one. */
export function ActionTree({ action }: { action: unknown }): ReactNode {
  const panel = usePanel();
  const [toggles, setToggles] = useState(startingToggles);
  const [focused, focusOn] = useState<PatchPath>();
  const layout = useMemo(() => new TreeLayout(action, [toggles.trie]), [action, toggles]);
  const activeIndex = Math.max(0, focused ? layout.indexOf(focused) : 0);

  function setOpen(path: PatchPath, isOpen: boolean): void {
    toggles.trie.set(path, isOpen, () => true);
    setToggles({ ...toggles });
  }

  const actionsFor = ({ path, value }: TreeRow): Action[] => [
    { label: 'Copy value', key: 'c', run: () => panel.copy(toClipboardText(value), 'the value') },
    { label: 'Copy path', run: () => panel.copy(pathText(path), 'the path') },
    { label: 'Copy the action', run: () => panel.copy(toClipboardText(action), 'the action') },
  ];

  return (
    <div className="diff-section">
      <h3 className="dim">Action</h3>
      <div className="action-tree" style={{ height: Math.min(layout.size, MAX_ROWS) * ROW_HEIGHT }}>
        <VirtualList
          role="tree"
          aria-label="Action"
          className="mono"
          count={layout.size}
          active={{ index: activeIndex, id: 'active-action-node' }}
          revealIndex={focused ? activeIndex : -1}
          revealKey={focused}
          onFocus={({ currentTarget }) =>
            !focused && currentTarget.matches(':focus-visible') && focusOn(layout.rowAt(0).path)
          }
          onKeyDown={(event) => {
            const isMove = moveByKey(event.key, activeIndex, { layout, setOpen, focusOn });
            if (isMove || handleActionKey(panel, event, actionsFor(layout.rowAt(activeIndex)))) event.preventDefault();
          }}
          renderRow={(index, style) => {
            // A link to another place helps in a state. In an action, the value itself does.
            const row = { ...layout.rowAt(index), linksTo: undefined };
            return (
              <TreeItem
                key={index}
                row={row}
                id={index === activeIndex ? 'active-action-node' : undefined}
                aria-selected={focused !== undefined && index === activeIndex}
                style={style}
                onClick={() => {
                  focusOn(row.path);
                  if (row.isOpen !== undefined) setOpen(row.path, !row.isOpen);
                  else if (isLong(row.value)) panel.show(<ValueDialog value={row.value} path={row.path} />);
                }}
                onContextMenu={(event) => openMenuAtPointer(panel, event, actionsFor(row))}
              />
            );
          }}
        />
      </div>
    </div>
  );
}
