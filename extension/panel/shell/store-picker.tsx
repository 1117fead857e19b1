import type { ReactNode } from 'react';
import { describeStore } from '../../../bridge/inspector/link/describe-store';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { activeTwin } from '../../../bridge/inspector/queries/twins';
import { usePanel } from '../state/context';

export function StorePicker({ store }: { store: WatchedStore | undefined }): ReactNode {
  const panel = usePanel();
  const { stores } = panel.hub;
  const hasPage = panel.pageStores.length > 0;
  const isWholePage = hasPage && panel.view.getState().picked === 'all';
  return (
    <select
      aria-label="Store"
      value={isWholePage ? 'all' : (store?.key ?? '')}
      disabled={!store}
      onChange={({ target }) => panel.pick(stores.find(({ key }) => key === target.value) ?? 'all')}
    >
      {!store && <option value="">No store</option>}
      {hasPage && <option value="all">Whole page</option>}
      {stores.map((listed) => (
        <option key={listed.key} value={listed.key}>
          {describeStore(listed) + (activeTwin(listed, stores) ? ' (idle twin)' : '')}
        </option>
      ))}
    </select>
  );
}
