import type { EntryLink } from '../../core/log/page-events';
import { pageInstallation } from '../page/wrappers/installation';
import { EventRecorder, EVENTS_LAYER, type EventLog } from '../recording/events/event-recorder';
import type { Backlog } from './backlog';

/** Installs the wrappers and hears the page's events, unless the app has set `pause: false` or a bridge does so. */
export function watchPage(backlog: Backlog, pause: unknown): void {
  const installation = pageInstallation();
  installation.configure(pause !== false);
  const { wrappers, canPause } = installation;
  if (!wrappers || !canPause || wrappers.pause.listener) return;
  let log: EventLog;
  let seq = 0;
  backlog.addEntry((bridge) => bridge.openLayers((opened) => ((log = opened), recorder)));
  const recorder: EventRecorder = new EventRecorder({
    get isRecording() {
      return backlog.bridge ? log.isRecording : installation.canPause && !backlog.isFull;
    },
    add(event, stack) {
      if (backlog.bridge) return log.add(event, stack);
      const time = backlog.addEntry(() => Object.assign(link, log.add(event, stack)));
      const link: EntryLink = { store: EVENTS_LAYER, seq: ++seq, time };
      return link;
    },
    amend: (link, event) => backlog.add(() => log.amend(link, event)),
  });
  wrappers.pause.listener = recorder;
}
