import type { KeyboardEvent, ReactNode } from 'react';
import { usePanel, useView } from '../app/context';
import type { Scene } from '../app/panel';
import { formatCount } from '../model/text/preview';
import { Button } from '../ui/button';
import { rowAfterKey, VirtualList } from '../ui/virtual-list';
import { EntryOption } from './entry-option';
import './timeline.css';

export function TimelinePane({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const isFollowing = useView((view) => view.isFollowing);
  const selected = useView((view) => view.selected);
  const { store, entry, timeline } = scene;
  const { rows } = timeline;
  const activeIndex = timeline.indexNear(entry);

  function onKeyDown(event: KeyboardEvent): void {
    const target = rowAfterKey(event.key, activeIndex, rows.length);
    if (target !== undefined) panel.select(rows[target]!);
    else if (event.key === 'Enter') void panel.jump(store, entry.seq);
    else if (event.key === 'Escape' && !isFollowing) panel.follow();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="pane">
      <div className="bar">
        <h2>Timeline</h2>
        <span className="dim grow">{formatCount(rows.length, 'entry', 'entries')}</span>
        {!isFollowing && (
          <Button title="Show what the app shows, and each new entry" onClick={() => panel.follow()}>
            Follow
          </Button>
        )}
      </div>
      {store.droppedCount > 0 && (
        <p className="dropped dim clip" title="The history keeps the last maxEntries entries">
          {formatCount(store.droppedCount, 'older entry', 'older entries')} dropped (maxEntries)
        </p>
      )}
      <VirtualList
        role="listbox"
        aria-label="Timeline"
        count={rows.length}
        shifted={timeline.shifted}
        active={{ index: activeIndex, id: 'active-entry' }}
        revealIndex={isFollowing || selected ? activeIndex : -1}
        revealKey={isFollowing ? `${store.key} ${entry.seq} ${rows.length}` : selected}
        onKeyDown={onKeyDown}
        onUserScroll={(isAtEnd) => panel.view.setState({ isFollowing: isAtEnd && !selected })}
        renderRow={(index, style) => (
          <EntryOption
            key={`${rows[index]!.store.key} ${rows[index]!.entry.seq}`}
            row={rows[index]!}
            position={index + 1}
            total={rows.length}
            isSelected={rows[index]!.entry === entry}
            id={index === activeIndex ? 'active-entry' : undefined}
            style={style}
          />
        )}
      />
    </div>
  );
}
