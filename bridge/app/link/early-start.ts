import { currentHref, redirectReload } from '../page/frame';
import { loadForTab, saveForTab } from '../page/own-storage';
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
    const note: Note = { at: Date.now(), past, present: currentHref() };
    saveForTab('watched', '', note);
  } catch {
    // Without a storage, the wrappers come with the first store.
  }
}

/** Whether the page before this one asked for the wrappers from the start. Only the first call can be true. */
export function startsEarly(): boolean {
  if (!isBrowserPage()) return false;
  try {
    const note = loadForTab('watched') as Note | null;
    if (!note) return false;
    saveForTab('watched', '', undefined);
    if (!(Math.abs(Date.now() - note.at) < MAX_AGE_MS)) return false;
    redirectReload(note.past, note.present);
    return true;
  } catch {
    // A sandboxed frame has no storage.
    return false;
  }
}

/** An open panel has the wrappers installed before any store can refuse them. The tab remembers that one did. */
export function noteOptOut(isOptedOut: boolean): void {
  try {
    saveForTab('unpaused', '', isOptedOut ? {} : undefined);
  } catch {
    // The wrappers then come with the panel, and are never used.
  }
}

export function wasOptedOut(): boolean {
  try {
    return loadForTab('unpaused') !== null;
  } catch {
    return false;
  }
}
