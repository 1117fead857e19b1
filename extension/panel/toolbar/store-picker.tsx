import type { ReactNode } from 'react';
import { usePanel } from '../app/context';
import type { WatchedStore } from '../model/link/watched-store';

export function describeStore({ status, presence }: WatchedStore): string {
  const frame = status.frame === null ? '' : ` in ${status.frame}`;
  const kind = status.kind === 'redux' && presence !== 'imported' ? ' (Redux)' : '';
  return status.name + kind + frame + (presence === 'gone' ? ' (gone)' : presence === 'imported' ? ' (imported)' : '');
}

export function StorePicker({ store }: { store: WatchedStore | undefined }): ReactNode {
  const panel = usePanel();
  const { stores } = panel.hub;
  return (
    <select
      aria-label="Store"
      value={panel.showsAllStores ? 'all' : (store?.key ?? '')}
      disabled={!store}
      onChange={({ target }) => panel.pick(stores.find(({ key }) => key === target.value) ?? 'all')}
    >
      {!store && <option value="">No store</option>}
      {stores.map((listed) => (
        <option key={listed.key} value={listed.key}>
          {describeStore(listed)}
        </option>
      ))}
      {panel.pageStores.length > 1 && <option value="all">All stores</option>}
    </select>
  );
}
