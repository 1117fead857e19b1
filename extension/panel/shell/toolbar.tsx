import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { SendDialog, sendingFor } from '../features/edit/send-dialog';
import { SessionButtons } from '../features/session/session-buttons';
import { usePanel, useView } from '../state/context';
import { IconButton } from '../widgets/button';
import { MenuButton } from '../widgets/menu';
import { storeActions } from './store-actions';
import { StorePicker } from './store-picker';
import './toolbar.css';

interface ToolbarProps {
  /** That of the inspected row, which may be a layer. */
  readonly store: WatchedStore | undefined;
  readonly target: WatchedStore | undefined;
}

export function Toolbar({ store, target }: ToolbarProps): ReactNode {
  const panel = usePanel();
  const preserveLog = useView((view) => view.preferences.preserveLog);
  const { whyNotPreserve } = panel.hub;
  const recorders = panel.reach(target ?? store, 'pause');
  const paused = recorders.length > 0 && recorders.every(({ status }) => status.paused);
  return (
    <header className="bar toolbar">
      <StorePicker store={store} />
      <span className="divider" />
      <IconButton
        icon="record"
        label="Pause recording"
        aria-pressed={paused}
        disabled={!store}
        whyNot={recorders[0]?.whyNot('pause')}
        onClick={() =>
          recorders.forEach((each) => void panel.run(each, { name: 'toggle', toggle: 'paused', on: !paused }))
        }
      />
      <IconButton
        icon="clear"
        label="Clear log"
        disabled={!store}
        whyNot={panel.reach(store)[0]?.whyNot()}
        onClick={() => panel.reach(store).forEach((each) => void panel.run(each, { name: 'clear' }))}
      />
      <label
        className={whyNotPreserve ? 'checkbox dim' : 'checkbox'}
        title={whyNotPreserve ?? 'Keep the history of a page after it reloads or navigates'}
      >
        <input
          type="checkbox"
          checked={preserveLog && !whyNotPreserve}
          disabled={Boolean(whyNotPreserve)}
          onChange={(event) => panel.setPreserveLog(event.target.checked)}
        />
        Preserve log
      </label>
      <span className="grow" />
      <IconButton
        icon="send"
        label={sendingFor(target).title}
        aria-keyshortcuts="u"
        disabled={!target}
        whyNot={target?.whyNot(sendingFor(target).feature)}
        onClick={() => panel.show(<SendDialog store={target!} />)}
      />
      <SessionButtons store={store} />
      <MenuButton label="More" actions={() => storeActions(panel, target)} />
    </header>
  );
}
