import { asOwnWork } from '../../core/runtime';
import { storageKey } from '../commands/settings';
import { isBrowserPage } from '../page/wrappers/wrappers';
import { pageTravel } from '../travel/page-travel';

interface Note {
  readonly at: number;
  /** A page that is reloaded in the past asks the server for the past's address. */
  readonly past?: string | undefined;
  readonly present: string;
}

const MAX_AGE_MS = 60_000;

/** Call as a page that a panel watches is left. No message from the panel could reach the next one in time. */
export function askForEarlyStart(): void {
  const { canPause, unloadedFrom: past } = pageTravel();
  if (!canPause) return;
  try {
    const note: Note = { at: Date.now(), past, present: location.href };
    asOwnWork(() => sessionStorage.setItem(storageKey('watched', ''), JSON.stringify(note)));
  } catch {
    // Without a storage, the wrappers come with the first store.
  }
}

/** Installs the wrappers before the app's first line, if the page before this one asked for that. */
export function startEarlyIfAsked(): void {
  if (!isBrowserPage()) return;
  try {
    const key = storageKey('watched', '');
    const note = JSON.parse(sessionStorage.getItem(key) ?? 'null') as Note | null;
    if (!note) return;
    sessionStorage.removeItem(key);
    if (!(Math.abs(Date.now() - note.at) < MAX_AGE_MS)) return;
    const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const isInPast = load?.type === 'reload' && note.past === location.href && note.present !== location.href;
    if (isInPast && new URL(note.present).origin === location.origin) location.replace(note.present);
    pageTravel().configure();
  } catch {
    // A sandboxed frame has no storage.
  }
}
