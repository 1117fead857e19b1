import type { ReactNode } from 'react';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { rowName, rowSummary } from '../../../../bridge/inspector/queries/row-text';
import { usePanel } from '../../state/context';
import { KindIcon } from './kind-icon';

/** Selects a row, also one of another store or of a layer. */
export function EntryLink({ row }: { row: TimelineRow }): ReactNode {
  const panel = usePanel();
  const { store } = row;
  const { name, layer } = store.status;
  const isOther = !layer && store !== panel.store && panel.page?.stores.length !== 1;
  return (
    <button type="button" className="link entry-link" onClick={() => panel.reveal(row)}>
      {rowName(row)}
      {isOther && ` in ${name}`}
    </button>
  );
}

export function RowSummary({ row }: { row: TimelineRow }): ReactNode {
  const { place, text } = rowSummary(row);
  return <span className="dim mono">{place + text}</span>;
}

interface RowListProps {
  readonly title: string;
  readonly rows: readonly TimelineRow[];
  readonly hasMore?: boolean;
  /** Takes the place of each row's summary. */
  readonly notes?: readonly string[];
}

export function RowList({ title, rows, hasMore, notes }: RowListProps): ReactNode {
  if (rows.length === 0) return null;
  return (
    <div className="diff-section">
      <h3 className="dim">{title}</h3>
      <ul className="row-list" aria-label={title}>
        {rows.map((row, index) => (
          <li key={index}>
            <KindIcon row={row} />
            <EntryLink row={row} />{' '}
            {notes ? <span className="dim mono">{notes[index]}</span> : <RowSummary row={row} />}
          </li>
        ))}
      </ul>
      {hasMore && <p className="dim">More follow in the timeline.</p>}
    </div>
  );
}
