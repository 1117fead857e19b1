import { useEffect, type ReactNode } from 'react';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { formatTime } from '../../../bridge/inspector/text/entry-text';
import { formatCount } from '../../../bridge/inspector/text/preview';
import { ScreenStopNotice } from '../features/screen/stop-notice';
import { UndoNotice } from '../features/session/undo';
import { usePanel, useView } from '../state/context';
import { IconButton } from '../widgets/button';

const TOAST_TIME_MS = 3_000;
/** Each further one shows as one of these is opened or discarded. */
const MAX_EARLIER_SHOWN = 3;

const CUT_OFF = 'The relay cannot be reached. The panel goes on where it was once mcrel serve runs again.';
const REFUSED =
  "The relay refuses this panel's token, as it does after mcrel serve --new-token. Open the address that it printed, and give the app the new one too.";

function EarlierLog({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const log = store.log!;
  const { name } = store.status;
  // Only the copy that Commit keeps never had an app.
  const event =
    store.presence === 'imported'
      ? `Commit replaced a log of ${name}`
      : `${panel.showsAllStores ? name : 'This store'} took the place of one`;
  function open(): void {
    panel.hub.settleEarlier(store, true);
    panel.pick(store);
  }
  return (
    <p>
      {event} with {formatCount(log.size, 'entry', 'entries')}, the last at{' '}
      {formatTime(log.at(log.last)!.time).slice(0, 8)}.{' '}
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
    hub.isCutOff && (hub.isRefused ? REFUSED : CUT_OFF),
    hub.mismatch,
    store?.problem,
    store?.log &&
      hub.mayLackEnd(store) &&
      `${store.status.name} went away without warning. Any writes after #${store.log.last} did not reach the panel.`,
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
      <ScreenStopNotice />
      <UndoNotice />
      {hub.earlier
        .filter(({ status }) => showsAllStores || status.name === store?.status.name)
        .slice(0, MAX_EARLIER_SHOWN)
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
