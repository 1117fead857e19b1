import { useMemo, useState, type ReactNode } from 'react';
import type { Change } from '../../../../bridge/core/diff/diff';
import { listDiffItems } from '../../../../bridge/inspector/queries/diff-items';
import { countChanges } from '../../../../bridge/inspector/text/entry-text';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { Button } from '../../widgets/button';
import { ChangeView } from './change-view';

const PAGE_SIZE = 50;

interface ChangeListProps {
  readonly changes: readonly Change[];
  readonly replaced?: readonly PatchPath[] | undefined;
  /** The state that the changes led to. */
  readonly state: unknown;
  readonly whenEmpty: string;
}

export function ChangeList({ changes, replaced, state, whenEmpty }: ChangeListProps): ReactNode {
  const [limit, setLimit] = useState(PAGE_SIZE);
  const views = useMemo(() => {
    const items = listDiffItems(changes, replaced ?? [], state, limit);
    const left = countChanges(changes) - items.filter(({ type }) => type === 'change').length;
    return { list: items.map((item, index) => <ChangeView key={index} item={item} />), left };
  }, [changes, replaced, state, limit]);
  if (views.list.length === 0) return <p className="dim diff-note">{whenEmpty}</p>;
  return (
    <>
      <ul className="changes">{views.list}</ul>
      {views.left > 0 && (
        <p className="diff-note">
          <Button onClick={() => setLimit(limit * 4)}>Show more ({formatCount(views.left, 'change')} left)</Button>
        </p>
      )}
    </>
  );
}
