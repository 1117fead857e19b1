import { useMemo, type ReactNode } from 'react';
import { listDiffItems } from '../../../../bridge/inspector/queries/diff-items';
import { MAX_UNGROUPED, outlineOf } from '../../../../bridge/inspector/queries/outline';
import { countChanges } from '../../../../bridge/inspector/text/entry-text';
import type { PatchPath } from '../../../../store/vanilla';
import type { Scene } from '../../state/scene';
import { PathView } from '../../widgets/path-view';
import { AtomicBadge, ChangeView } from './change-view';
import { Outline } from './outline-view';

/** Even a few moves say less than the word "reordered". */
const MAX_LISTED_MOVES = 3;

interface ChangeListProps {
  readonly scene: Scene;
  readonly replaced?: readonly PatchPath[] | undefined;
  readonly whenEmpty: string | undefined;
}

export function ChangeList({ scene, replaced, whenEmpty }: ChangeListProps): ReactNode {
  const { changes, state } = scene;
  const count = countChanges(changes);
  const isGrouped = count > MAX_UNGROUPED || changes.length - count > MAX_LISTED_MOVES;
  const outline = useMemo(() => (isGrouped ? outlineOf(changes) : undefined), [isGrouped, changes]);
  if (outline) return <Outline scene={scene} nodes={outline} />;
  const items = listDiffItems(changes, replaced ?? [], state);
  if (items.length === 0) return whenEmpty && <p className="dim diff-note">{whenEmpty}</p>;
  return (
    <ul className="changes">
      {items.map((item, index) =>
        item.type === 'change' ? (
          <ChangeView key={index} scene={scene} change={item.change} isNested={item.isNested} atomic={item.atomic} />
        ) : (
          <li key={index} className="change-head">
            <PathView path={item.path} />
            <AtomicBadge what={item.what} />
            {item.isEqual && <span className="dim">by an equal one</span>}
          </li>
        ),
      )}
    </ul>
  );
}
