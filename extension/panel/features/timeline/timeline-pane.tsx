import type { KeyboardEvent, ReactNode } from 'react';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { Button } from '../../widgets/button';
import { handleActionKey, MenuButton, openMenuAtPointer } from '../../widgets/menu';
import { rowAfterKey, VirtualList } from '../../widgets/virtual-list';
import { entryActions } from './entry-actions';
import { EntryOption } from './entry-option';
import { Findings } from './findings';
import { Groups } from './groups';
import { kindActions } from './kind-actions';
import './timeline.css';

const LIMIT_TITLES = {
  maxEntries: 'The history keeps the last maxEntries entries',
  maxBytes: 'The histories of this page have filled their size budget. The maxBytes option changes it.',
};

export function TimelinePane({ scene: shown }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  // While the other panes show a preview, the keys here go on acting on the selected action.
  const scene = { ...shown, entry: shown.chosen ?? shown.entry };
  const view = useView((state) => state);
  const { store, entry, anchor, timeline, chosen } = scene;
  const { filter } = view;
  // A selection from before a reload, or of an entry that was dropped, no longer holds the view.
  const selected = chosen ? view.selected : null;
  const isFollowing = view.isFollowing || selected !== view.selected;
  const groups = new Groups(panel, scene);
  const { rows, shifted } = groups.folded;
  const activeIndex = groups.indexFor(scene);
  const { merged, showsAllStores, hiddenKinds } = panel;
  const hasGroups = !hiddenKinds.includes('steps') && Boolean(merged?.listed.some(({ status }) => status.layer));
  const activeStep = groups.stepOf(scene);
  const traveller = panel.traveller(store);

  function onKeyDown(event: KeyboardEvent): void {
    const target = rows[rowAfterKey(event.key, activeIndex, rows.length) ?? -1];
    const isSideways = event.key === 'ArrowLeft' || event.key === 'ArrowRight';
    if (isSideways && activeStep) groups.setOpen(activeStep, event.key === 'ArrowRight', scene);
    else if (target && event.shiftKey) panel.extendSelection(scene, target);
    else if (target) panel.select(target);
    else if (event.key === 'Escape' && !isFollowing) panel.follow();
    else if (!handleActionKey(panel, event, entryActions(panel, scene, scene))) return;
    event.preventDefault();
    event.stopPropagation();
  }

  const limit = store.status.droppedBy ?? 'maxEntries';
  return (
    <div className="pane">
      <div className="bar">
        <h2 className="if-not-tight">Timeline</h2>
        <span className="dim entry-count if-roomy">
          {timeline.isComplete ? formatCount(timeline.rows.length, 'entry', 'entries') : 'Filtering…'}
        </span>
        <span className="grow" />
        {!isFollowing && panel.shownWith(store).some(({ presence }) => presence === 'live') && (
          <Button title="Show what the app shows, and each new entry" onClick={() => panel.follow()}>
            Follow
          </Button>
        )}
        <input
          type="text"
          className="field"
          aria-label="Filter entries"
          aria-keyshortcuts="f"
          placeholder="Filter: todos -timer"
          title="Words to find in a label, a changed path or value, an action, a typed value or a status. A leading minus hides a label or a path."
          spellCheck={false}
          value={filter}
          onChange={({ target }) => panel.view.setState({ filter: target.value })}
        />
        <MenuButton label="Kinds of rows" icon="filter" actions={() => kindActions(panel)} />
        <MenuButton label="Entry actions" actions={() => entryActions(panel, scene, scene)} />
      </div>
      <Findings scene={scene} />
      {store.droppedCount > 0 && (
        <p className="pane-note dim clip" title={LIMIT_TITLES[limit]}>
          {formatCount(store.droppedCount, 'older entry', 'older entries')} dropped ({limit})
        </p>
      )}
      {panel.filterDoubts > 0 && (
        <p className="pane-note dim">
          {formatCount(panel.filterDoubts, 'hidden entry has', 'hidden entries have')} values too large to be read in
          full.
        </p>
      )}
      {rows.length === 0 && timeline.isComplete && (
        <p className="pane-note dim">{filter ? 'No entry matches the filter.' : 'Nothing is listed yet.'}</p>
      )}
      <VirtualList
        role="listbox"
        aria-label="Timeline"
        aria-busy={!timeline.isComplete}
        count={rows.length}
        shifted={shifted}
        active={{ index: activeIndex, id: 'active-entry' }}
        revealIndex={isFollowing || selected ? activeIndex : -1}
        revealKey={isFollowing ? `${store.key} ${entry.seq} ${rows.length}` : selected}
        onKeyDown={onKeyDown}
        onUserScroll={(isAtEnd) =>
          panel.view.setState({ isFollowing: isAtEnd && !selected, ...(!selected && { selected }) })
        }
        renderRow={(index, style) => {
          const row = rows[index]!;
          const group = hasGroups ? groups.membershipAt(index) : undefined;
          const isInApp =
            row.entry.seq === row.store.status.cursor && (!row.store.status.layer || row.store === traveller);
          const isInRange =
            anchor && row.store === store && (row.entry.seq - anchor.seq) * (row.entry.seq - entry.seq) <= 0;
          return (
            <EntryOption
              key={`${row.store.key} ${row.entry.seq}`}
              row={row}
              group={group}
              hasGroups={hasGroups}
              onFold={(isOpen) => groups.setOpen(row, isOpen, chosen && scene)}
              showsStore={showsAllStores}
              isInApp={isInApp}
              data-in-group={(group && group.step.entry === activeStep?.entry) || undefined}
              id={index === activeIndex ? 'active-entry' : undefined}
              aria-posinset={index + 1}
              aria-setsize={rows.length}
              aria-selected={
                row.entry === entry ||
                (index === activeIndex && group?.fold?.isOpen === false && row.entry === activeStep?.entry)
              }
              data-compared={isInRange || undefined}
              style={style}
              onClick={({ shiftKey }) => (shiftKey ? panel.extendSelection(scene, row) : panel.select(row))}
              onDoubleClick={() => panel.perform(entryActions(panel, scene, row)[0]!)}
              onContextMenu={(event) => openMenuAtPointer(panel, event, entryActions(panel, scene, row))}
            />
          );
        }}
      />
    </div>
  );
}
