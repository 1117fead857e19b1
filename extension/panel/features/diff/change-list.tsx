import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { listDiffItems } from '../../../../bridge/inspector/queries/diff-items';
import { MAX_UNGROUPED, outlineOf } from '../../../../bridge/inspector/queries/outline';
import { countChanges } from '../../../../bridge/inspector/text/entry-text';
import type { PatchPath } from '../../../../store/vanilla';
import { nextTask } from '../../state/next-task';
import type { Scene } from '../../state/scene';
import { PathView } from '../../widgets/path-view';
import { AtomicBadge, ChangeView } from './change-view';
import { Outline } from './outline-view';

/** Even a few moves say less than the word "reordered". */
const MAX_LISTED_MOVES = 3;

/** More than these are grouped in a task of their own, apart from the one that draws the tree. */
const MAX_GROUPED_AT_ONCE = 10_000;

function Overview({ scene }: { scene: Scene }): ReactNode {
  const { changes } = scene;
  const [isDue, setDue] = useState(changes.length <= MAX_GROUPED_AT_ONCE);
  useEffect(() => void nextTask().then(() => setDue(true)), []);
  const outline = useMemo(() => (isDue ? outlineOf(changes) : undefined), [isDue, changes]);
  return outline ? <Outline scene={scene} nodes={outline} /> : <p className="dim diff-note">Grouping the changes…</p>;
}

interface ChangeListProps {
  readonly scene: Scene;
  readonly replaced?: readonly PatchPath[] | undefined;
  readonly whenEmpty: string | undefined;
}

export function ChangeList({ scene, replaced, whenEmpty }: ChangeListProps): ReactNode {
  const { changes, state } = scene;
  const count = countChanges(changes);
  const isGrouped = count > MAX_UNGROUPED || changes.length - count > MAX_LISTED_MOVES;
  if (isGrouped) return <Overview scene={scene} />;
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
