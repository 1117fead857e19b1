import { useEffect, type ReactNode } from 'react';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { usePanel, useView } from '../state/context';
import { IconButton } from '../widgets/button';

const TOAST_TIME_MS = 3_000;

export function Notices({ store }: { store: WatchedStore | undefined }): ReactNode {
  const { hub } = usePanel();
  const notices = [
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
