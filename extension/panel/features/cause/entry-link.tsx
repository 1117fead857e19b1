import type { ReactNode } from 'react';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { entryLabel } from '../../../../bridge/inspector/text/entry-text';
import { usePanel } from '../../state/context';

/** Selects an entry, also one of another store. */
export function EntryLink({ row }: { row: TimelineRow }): ReactNode {
  const panel = usePanel();
  const { store, entry } = row;
  const isOther = store !== panel.store;
  function select(): void {
    if (isOther && !panel.showsAllStores) panel.pick(store);
    panel.select(row);
  }
  return (
    <button type="button" className="link entry-link" onClick={select}>
      #{entry.seq} {entryLabel(entry)}
      {isOther && ` in ${store.status.name}`}
    </button>
  );
}
