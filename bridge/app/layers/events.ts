import { labelOfEvent } from '../../core/log/event-label';
import { withCleanTexts, type EntryLink, type PageEvent } from '../../core/log/page-events';
import { OWN, type OwnAdapter } from '../adapters/own-adapter';
import { describeSurroundings } from '../page/facts';
import { EventRecorder, EVENTS_LAYER, type EventLog } from '../recording/events/event-recorder';
import { openLayer } from './open-layer';

/** The layer of the page's events. Its state never changes, but it has a place in time like any store. */
export function openEventsLayer(
  recorderFor: (log: EventLog) => EventRecorder = (log) => new EventRecorder(log),
): EventRecorder {
  let recorder: EventRecorder | undefined;
  const surroundings = describeSurroundings();
  const adapter: OwnAdapter = {
    [OWN]: true,
    layer: 'events',
    name: EVENTS_LAYER,
    states: 'exact',
    read: () => surroundings,
    subscribe: () => () => {},
    restore: (_, move) => move!.conclude(undefined),
    setWatched: (isWatched) => recorder?.setWatched(isWatched),
    afterTravel: () => recorder?.resume(),
  };
  const { router, notebook, name } = openLayer(adapter);
  const { present, travel, log } = router;
  function amend({ seq }: EntryLink, event: PageEvent): void {
    if (seq >= router.listing.oldest) notebook.add({ kind: 'page', first: seq, last: seq, event });
  }
  return (recorder = recorderFor({
    get isRecording() {
      return travel.page.canPause && !travel.isAway && travel.page.fate === 'present' && !present.paused;
    },
    add(event, stack) {
      // A label is cut, and a secret must be hidden before that.
      present.note(labelOfEvent(withCleanTexts(event, (text) => notebook.censor(text))), stack ? { stack } : undefined);
      const link = { store: name, seq: log.last, time: log.at(log.last)!.time };
      amend(link, event);
      return link;
    },
    amend,
  }));
}
