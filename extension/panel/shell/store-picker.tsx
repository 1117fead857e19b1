import type { ReactNode } from 'react';
import { describeStore } from '../../../bridge/inspector/link/describe-store';
import { frameKeyOf } from '../../../bridge/inspector/link/frames';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { activeTwin } from '../../../bridge/inspector/queries/twins';
import { usePanel } from '../state/context';

export function StorePicker({ store }: { store: WatchedStore | undefined }): ReactNode {
  const panel = usePanel();
  const { stores } = panel.hub;
  const { page, pageFiles } = panel;
  const hasPage = panel.livePage !== undefined;
  const first = page?.parts[0];
  const pageValue = first?.presence === 'imported' ? frameKeyOf(first) : 'all';
  return (
    <select
      aria-label="Store"
      value={page ? pageValue : (store?.key ?? '')}
      disabled={!store && pageFiles.size === 0}
      onChange={({ target: { value } }) =>
        panel.pick(pageFiles.has(value) ? { file: value } : (stores.find(({ key }) => key === value) ?? 'all'))
      }
    >
      {!store && <option value="">No store</option>}
      {hasPage && <option value="all">Whole page</option>}
      {stores.map((listed) => (
        <option key={listed.key} value={listed.key}>
          {describeStore(listed) + (activeTwin(listed, stores) ? ' (idle twin)' : '')}
        </option>
      ))}
      {[...pageFiles].map(([file, { name }]) => (
        <option key={file} value={file}>
          Whole page (imported): {name}
        </option>
      ))}
    </select>
  );
}
