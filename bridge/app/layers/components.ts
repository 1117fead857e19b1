import { OWN, type OwnAdapter } from '../adapters/own-adapter';
import { atLastTime } from '../page/clock';
import { enter } from '../page/pause/fields';
import { elementOf, type FiberRoot } from '../react/fiber';
import { ReactWatch } from '../react/react-watch';
import { standingOf, type Standing } from '../react/restore/crashes';
import { PastStates } from '../react/restore/past-states';
import { isInUse } from '../react/roots';
import { ComponentRecorder } from '../recording/components/component-recorder';
import type { EventRecorder } from '../recording/events/event-recorder';
import type { WriteRouter } from '../travel/write-router';
import { openLayer } from './open-layer';

const NO_STATE = {};

/** The layer of React components' state. It holds any only while a debugger watches it. */
export function openComponentsLayer(events: EventRecorder): void {
  let opened: WriteRouter | undefined;
  let recorder: ComponentRecorder | undefined;
  const crashed = new Map<FiberRoot, Standing & { readonly time: number }>();
  const react = new ReactWatch({ onCommit: (root) => recorder?.onCommit(root), onStatus() {} });
  function catchUp(hasMoved: boolean): void {
    recorder?.catchUp(hasMoved);
    for (const root of crashed.keys()) if (!isInUse(root) || elementOf(root.current) != null) crashed.delete(root);
  }
  const adapter: OwnAdapter = {
    [OWN]: true,
    layer: 'components',
    name: 'Components',
    states: 'lazy',
    read: () => (opened ? opened.travel.shownState : NO_STATE),
    subscribe: () => () => {},
    // The paused page restores the components, once the stores and the address have mounted them.
    restore: (_, move) => move!.conclude(undefined),
    refresh: () => opened?.travel.isAway === false && catchUp(false),
    afterTravel: () => catchUp(true),
    setWatched: (isWatched) => (isWatched ? start() : stop()),
  };
  const { router, notebook } = atLastTime(() => openLayer(adapter));
  const { present, travel, log, listing } = (opened = router);
  const { page } = travel;

  function start(): void {
    react.start();
    recorder ??= new ComponentRecorder({
      present,
      notebook,
      events,
      // A late reply to the return's effects is no store's to take, but a component's.
      isRecording: () => page.canPause && !travel.isAway && (page.isLive || page.fate === 'present') && !present.paused,
      stores: () => [...page.stores].filter(({ layer }) => !layer),
      onRootCrash: (root, time) => crashed.set(root, { ...standingOf(root.current.alternate!), time }),
    });
  }

  function stop(): void {
    if (!recorder) return;
    react.stop();
    recorder.stop();
    recorder = undefined;
    crashed.clear();
    // An entry holds the state that it replaced, so it takes a second one to let go of that.
    for (let count = 0; count < 2; count++) atLastTime(() => present.restart({ state: {} }, 'Initial state'));
  }

  page.recallComponents = (time) => {
    if (!recorder || time < log.at(listing.oldest)!.time) return undefined;
    const crashedSince = new Map([...crashed].filter(([, crash]) => crash.time > time));
    return new PastStates(recorder.journal.recall(log, time), enter, crashedSince);
  };
}
