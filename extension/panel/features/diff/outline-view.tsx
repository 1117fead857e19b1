import { useState, type ReactNode } from 'react';
import { ANY, type OutlineNode } from '../../../../bridge/inspector/queries/outline';
import { countChanges } from '../../../../bridge/inspector/text/entry-text';
import { formatCount, preview, toneOf } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { Button } from '../../widgets/button';
import { openMenuAtPointer } from '../../widgets/menu';
import { PathView } from '../../widgets/path-view';
import { nodeActions } from '../values/node-actions';
import { ChangeView } from './change-view';

const PAGE_SIZE = 50;
/** With this few changes, or rows in a branch, there is room to show them at once. */
const MAX_OPEN_CHANGES = 40;
const MAX_OPEN_ROWS = 12;

type Fold = Exclude<OutlineNode, { type: 'change' }>;
type Group = Extract<OutlineNode, { type: 'group' }>;

function GroupTitle({ group: { pattern, verb, count, changes, isUniform } }: { group: Group }): ReactNode {
  const firstItem = pattern.indexOf(ANY);
  const inner = firstItem < 0 ? [] : pattern.slice(firstItem + 1);
  const { value } = changes[0]!;
  const total = count.toLocaleString('en-US');
  return (
    <>
      <PathView path={firstItem < 0 || inner.length > 0 ? pattern : pattern.slice(0, firstItem)} />{' '}
      {inner.length > 0 ? (
        <span>
          {verb !== 'changed' && `${verb} `}in {formatCount(count, inner.includes(ANY) ? 'place' : 'item')}
        </span>
      ) : verb === 'moved' ? (
        <span>
          reordered <span className="dim">({total} moved)</span>
        </span>
      ) : (
        <span className={`verb-${verb}`}>{`${total} ${verb}`}</span>
      )}
      {isUniform && (
        <span className="mono clip">
          {' → '}
          <span className={`tone-${toneOf(value)}`}>{preview(value, 30, 1)}</span>
        </span>
      )}
    </>
  );
}

function FoldView({ scene, node }: { scene: Scene; node: Fold }): ReactNode {
  const panel = usePanel();
  const [isOpen, setOpen] = useState(
    node.type === 'branch'
      ? node.children.length <= MAX_OPEN_ROWS
      : node.verb !== 'moved' && countChanges(scene.changes) <= MAX_OPEN_CHANGES,
  );
  const firstItem = node.pattern.indexOf(ANY);
  const path = firstItem < 0 ? node.pattern : node.pattern.slice(0, firstItem);
  return (
    <li className="fold">
      <button
        type="button"
        className="fold-head"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        onContextMenu={(event) => openMenuAtPointer(panel, event, nodeActions(panel, scene, path))}
      >
        <span className="twisty" />
        {node.type === 'group' ? (
          <GroupTitle group={node} />
        ) : (
          <>
            <PathView path={node.pattern} /> <span className="dim">{formatCount(node.count, 'change')}</span>
          </>
        )}
      </button>
      {isOpen && <Outline scene={scene} nodes={node.type === 'branch' ? node.children : node.changes} />}
    </li>
  );
}

/** Changes, and groups of them that open, a page at a time. */
export function Outline({
  scene,
  nodes,
}: {
  scene: Scene;
  nodes: readonly (OutlineNode | Group['changes'][number])[];
}): ReactNode {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const left = nodes.length - limit;
  return (
    <ul className="changes">
      {nodes
        .slice(0, limit)
        .map((node, index) =>
          'op' in node || node.type === 'change' ? (
            <ChangeView key={index} scene={scene} change={'op' in node ? node : node.change} />
          ) : (
            <FoldView key={index} scene={scene} node={node} />
          ),
        )}
      {left > 0 && (
        <li className="show-more">
          <Button onClick={() => setLimit(limit + Math.min(limit, 4 * PAGE_SIZE))}>
            Show more ({left.toLocaleString('en-US')} left)
          </Button>
        </li>
      )}
    </ul>
  );
}
