import type { KeyboardEvent, ReactNode } from 'react';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/panel';
import { Button } from '../../widgets/button';
import { handleActionKey, MenuButton, openMenuAtPointer } from '../../widgets/menu';
import { rowAfterKey, VirtualList } from '../../widgets/virtual-list';
import { entryActions } from './entry-actions';
import { EntryOption } from './entry-option';
import './timeline.css';

export function TimelinePane({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { isFollowing, selected, filter } = useView((view) => view);
  const { store, entry, anchor, timeline } = scene;
  const { rows } = timeline;
  const activeIndex = timeline.indexNear(entry);

  function onKeyDown(event: KeyboardEvent): void {
    const target = rows[rowAfterKey(event.key, activeIndex, rows.length) ?? -1];
    if (target && event.shiftKey) panel.compareWith(scene, target);
    else if (target) panel.select(target);
    else if (event.key === 'Escape' && !isFollowing) panel.follow();
    else if (!handleActionKey(panel, event, entryActions(panel, scene, scene))) return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="pane">
      <div className="bar">
        <h2>Timeline</h2>
        <span className="dim">{formatCount(rows.length, 'entry', 'entries')}</span>
        <span className="grow" />
        {!isFollowing && store.presence === 'live' && (
          <Button title="Show what the app shows, and each new entry" onClick={() => panel.follow()}>
            Follow
          </Button>
        )}
        <input
          type="text"
          className="field"
          aria-label="Filter entries"
          aria-keyshortcuts="f"
          placeholder="Filter: todos -tick"
          title="Words to find in a label or a changed path. A leading minus hides what matches."
          spellCheck={false}
          value={filter}
          onChange={({ target }) => panel.view.setState({ filter: target.value })}
        />
        <MenuButton label="Entry actions" actions={() => entryActions(panel, scene, scene)} />
      </div>
      {store.droppedCount > 0 && (
        <p className="timeline-note dim clip" title="The history keeps the last maxEntries entries">
          {formatCount(store.droppedCount, 'older entry', 'older entries')} dropped (maxEntries)
        </p>
      )}
      {rows.length === 0 && <p className="timeline-note dim">No entry matches the filter.</p>}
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
        renderRow={(index, style) => {
          const row = rows[index]!;
          const isInRange =
            anchor && row.store === store && (row.entry.seq - anchor.seq) * (row.entry.seq - entry.seq) <= 0;
          return (
            <EntryOption
              key={`${row.store.key} ${row.entry.seq}`}
              row={row}
              showsStore={panel.showsAllStores}
              id={index === activeIndex ? 'active-entry' : undefined}
              aria-posinset={index + 1}
              aria-setsize={rows.length}
              aria-selected={row.entry === entry}
              data-compared={isInRange || undefined}
              style={style}
              onClick={({ shiftKey }) => (shiftKey ? panel.compareWith(scene, row) : panel.select(row))}
              onDoubleClick={() => panel.perform(entryActions(panel, scene, row)[0]!)}
              onContextMenu={(event) => openMenuAtPointer(panel, event, entryActions(panel, scene, row))}
            />
          );
        }}
      />
    </div>
  );
}
