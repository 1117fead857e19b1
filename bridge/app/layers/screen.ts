import { SCREEN_KEY, type ScreenLog, type ScreenRecording, type StartScreen } from '../../core/protocol/screen';
import { OWN, type OwnAdapter } from '../adapters/own-adapter';
import type { Connection } from '../link/connection';
import { closeConnection } from '../link/registry';
import { openLayer } from './open-layer';

/** The screen's layer. Its entries stand for runs of events, and its state holds the page's images and fonts. */
function openScreenLayer(start: StartScreen, onClose: () => void): void {
  let opened: Connection | undefined;
  let recording: ScreenRecording | undefined;
  const noFiles = {};
  function close(): void {
    if (!opened) return;
    opened = undefined;
    recording?.stop();
    closeConnection(connection);
    onClose();
  }
  const adapter: OwnAdapter = {
    [OWN]: true,
    layer: 'screen',
    name: 'Screen',
    states: 'lazy',
    read: () => (opened ? opened.router.travel.shownState : noFiles),
    subscribe: () => () => {},
    restore: (_, move) => move!.conclude(undefined),
    beforeSend: () => recording?.flush(),
    afterTravel: () => recording?.flush(),
    setWatched: (isWatched) => (isWatched ? void (recording ??= start(screenLog)) : close()),
    setOn: (isOn) => (isOn ? recording?.resume() : close()),
    // The files outlast a branch, since the entries that it leaves behind still show them.
    unsupported: { branch: 'The screen has no state to go on from.' },
  };
  const connection = (opened = openLayer(adapter));
  const { router, notebook } = connection;
  const { present, travel, log, listing } = router;
  let snapshot = -1;
  const screenLog: ScreenLog = {
    get hold() {
      // A layer that opens during a jump has not been taken along.
      const isPast = travel.isAway || travel.page.time !== null;
      return isPast ? 'past' : present.paused || !travel.page.canPause ? 'paused' : undefined;
    },
    get hasSnapshot() {
      return snapshot >= listing.oldest;
    },
    add(batch) {
      present.note(undefined, undefined);
      if (batch.isSnapshot) snapshot = log.last;
      notebook.add({ kind: 'screen', first: log.last, last: log.last, ...batch });
    },
    addFile: (address, value) => present.extend([{ op: 'add', path: [address], value, previous: undefined }], {}),
    wake: () => connection.scheduleFlush(),
    notify: (notice) => present.notify('screen', notice),
  };
}

/** Opens the screen's layer whenever a debugger brings the recorder. It closes once no debugger watches it. */
export function awaitScreenRecorder(): void {
  let first: StartScreen | undefined;
  let isOpen = false;
  function take(start: StartScreen): void {
    if (isOpen) return;
    isOpen = true;
    // Each copy of the recorder would wrap the page again.
    openScreenLayer((first ??= start), () => (isOpen = false));
  }
  Reflect.defineProperty(globalThis, Symbol.for(SCREEN_KEY), { value: take, configurable: true });
}
