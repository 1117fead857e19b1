import { useEffect, type ReactNode } from 'react';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { formatTime } from '../../../bridge/inspector/text/entry-text';
import { formatCount } from '../../../bridge/inspector/text/preview';
import { usePanel, useView } from '../state/context';
import { IconButton } from '../widgets/button';

const TOAST_TIME_MS = 3_000;

function EarlierLog({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const log = store.log!;
  function open(): void {
    panel.hub.settleEarlier(store, true);
    panel.pick(store);
  }
  return (
    <p>
      {panel.showsAllStores ? store.status.name : 'This store'} took the place of one with{' '}
      {formatCount(log.size, 'entry', 'entries')}, the last at {formatTime(log.at(log.last)!.time).slice(0, 8)}.{' '}
      <button type="button" className="link" onClick={open}>
        Open the earlier log
      </button>{' '}
      <button type="button" className="link" onClick={() => panel.hub.settleEarlier(store, false)}>
        Discard it
      </button>
    </p>
  );
}

export function Notices({ store }: { store: WatchedStore | undefined }): ReactNode {
  const { hub, showsAllStores } = usePanel();
  const notices = [
    hub.isCutOff && 'The relay cannot be reached. The panel goes on where it was once mcrel serve runs again.',
    hub.mismatch,
    store?.problem,
    store?.presence === 'live' &&
      store.status.paused &&
      'Recording is paused. What changes meanwhile will be one entry.',
    ...(store?.status.notices ?? []),
  ].filter(Boolean);
  return (
    <div role="status" className="notices">
      {notices.map((notice, index) => (
        <p key={index}>{notice}</p>
      ))}
      {hub.earlier
        .filter(({ status }) => showsAllStores || status.name === store?.status.name)
        .map((earlier) => (
          <EarlierLog key={earlier.key} store={earlier} />
        ))}
      {hub.apiHolder && (
        <p>
          {hub.apiHolder === 'redux'
            ? "Redux DevTools is installed too, and holds this page's Redux and zustand stores."
            : "Redux DevTools is installed too, but Mcrel holds this page's Redux and zustand stores."}{' '}
          <button
            type="button"
            className="link"
            onClick={() => hub.preferApi(hub.apiHolder === 'redux' ? 'mcrel' : 'redux')}
          >
            Switch this site to {hub.apiHolder === 'redux' ? 'Mcrel' : 'Redux DevTools'} and reload
          </button>
        </p>
      )}
      {store?.log && store.progress !== undefined && (
        <progress aria-label="Receiving a large update" value={store.progress} />
      )}
    </div>
  );
}

export function Toast(): ReactNode {
  const { view } = usePanel();
  const toast = useView((state) => state.toast);
  useEffect(() => {
    if (!toast || toast.isError) return undefined;
    const timer = setTimeout(() => view.setState({ toast: null }), TOAST_TIME_MS);
    return () => clearTimeout(timer);
  }, [toast, view]);
  if (!toast) return null;
  return (
    <div role={toast.isError ? 'alert' : 'status'} className={toast.isError ? 'toast error' : 'toast'}>
      <span>{toast.text}</span>
      <IconButton icon="close" label="Dismiss" onClick={() => view.setState({ toast: null })} />
    </div>
  );
}
