import { noteOptOut, startsEarly, wasOptedOut } from '../link/early-start';
import type { EventLog, EventRecorder } from '../recording/events/event-recorder';
import { pageTravel } from '../travel/page-travel';
import { openComponentsLayer } from './components';
import { openEventsLayer } from './events';
import { awaitScreenRecorder } from './screen';

/** Installs the wrappers and starts recording what happens beside the stores, unless the app has set `pause: false`. */
export function recordPage(pause?: unknown): void {
  const page = pageTravel();
  page.configure(pause !== false);
  const { wrappers, canPause } = page;
  if (wrappers && canPause === wasOptedOut()) noteOptOut(!canPause);
  if (!wrappers || !canPause || wrappers.pause.listener) return;
  wrappers.pause.listener = openLayers();
}

/** The extension's stub brings a recorder that has been listening. */
export function openLayers(recorderFor?: (log: EventLog) => EventRecorder): EventRecorder {
  const events = openEventsLayer(recorderFor);
  openComponentsLayer(events);
  awaitScreenRecorder();
  return events;
}

/** Does so before the app's first line, if the page before this one asked for that. */
export function recordEarlyIfAsked(): void {
  if (startsEarly()) recordPage();
}
