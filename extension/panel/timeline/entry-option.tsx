import type { CSSProperties, ReactNode } from 'react';
import { usePanel } from '../app/context';
import { entryLabel, entrySummary, formatTime } from '../model/text/entry-text';
import type { TimelineRow } from '../model/timeline-rows';

interface EntryOptionProps {
  readonly row: TimelineRow;
  readonly position: number;
  readonly total: number;
  readonly isSelected: boolean;
  readonly id: string | undefined;
  readonly style: CSSProperties;
}

export function EntryOption({ row, position, total, isSelected, id, style }: EntryOptionProps): ReactNode {
  const panel = usePanel();
  const { store, entry } = row;
  const { cursor } = store.status;
  const isAhead = cursor !== null && entry.seq > cursor;
  return (
    <div
      role="option"
      id={id}
      aria-selected={isSelected}
      aria-current={entry.seq === cursor || undefined}
      aria-posinset={position}
      aria-setsize={total}
      className={`row entry${isAhead ? ' ahead' : ''}`}
      data-origin={entry.details?.origin}
      style={style}
      onClick={() => panel.select(row)}
      onDoubleClick={() => void panel.jump(store, entry.seq)}
    >
      <span className="entry-seq dim mono">{entry.seq}</span>
      <span className="entry-label clip">{entryLabel(entry)}</span>
      {entry.seq === cursor && <span className="badge">in app</span>}
      <span className="entry-summary dim mono clip grow">{entrySummary(entry)}</span>
      <time className="dim mono">{formatTime(entry.time)}</time>
    </div>
  );
}
