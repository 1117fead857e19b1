import type { EntryLink, EventNote, ParentNote, ReplyNote } from '../../core/log/notes';
import type { WatchedStore } from '../link/watched-store';
import { eventOf } from './row-kinds';
import type { TimelineRow } from './timeline-rows';

/** One step back from an entry. `row` is missing where what the note links to is not at hand. */
export type CauseStep = (EventNote | ReplyNote | ParentNote) & { readonly row: TimelineRow | undefined };

const MAX_STEPS = 20;

export function resolveLink(
  { store: name, seq, time }: EntryLink,
  own: WatchedStore,
  stores: readonly WatchedStore[],
): TimelineRow | undefined {
  // The time identifies the entry, also in a store that was renamed.
  for (const store of [own, ...stores.filter(({ status }) => status.name === name)]) {
    const entry = store.log?.at(seq);
    if (entry?.time === time) return { store, entry };
  }
  return undefined;
}

/** What led to an entry, nearest first. */
export function causesOf(start: TimelineRow, stores: readonly WatchedStore[]): CauseStep[] {
  const steps: CauseStep[] = [];
  for (let row: TimelineRow | undefined = start; row && steps.length < MAX_STEPS;) {
    const { store, entry }: TimelineRow = row;
    const note: ParentNote | undefined = store.notes.at('parent', entry.seq);
    const outside = store.notes.at('event', entry.seq) ?? store.notes.at('reply', entry.seq);
    const parent: TimelineRow | undefined = note?.parent ? resolveLink(note.parent, store, stores) : undefined;
    const linked: TimelineRow | undefined = outside?.link && resolveLink(outside.link, store, stores);
    if (linked?.entry === entry) break;
    // A request's result has both: the reply that it waited for, and its start.
    if (outside && note?.way === 'request') steps.push({ ...outside, row: linked });
    if (note) steps.push({ ...note, row: parent });
    if (outside && note?.way !== 'request' && !parent) steps.push({ ...outside, row: linked });
    row = parent ?? linked;
  }
  return steps;
}

/** Why an entry has no cause. `where` tells where its call site is shown. */
export function whyUnknown(row: TimelineRow, where: string): string {
  const { status, presence } = row.store;
  const { details } = row.entry;
  const event = eventOf(row);
  if (event?.type === 'step') return 'The user did this.';
  if (event?.type === 'navigation' && event.way !== 'push' && event.way !== 'replace') return 'The browser did this.';
  if (event?.type === 'message' && event.direction === 'in') return 'The server sent this.';
  if (details?.origin === 'start') return 'The history starts here.';
  if (details?.origin === 'gap') return 'This entry sums up the changes made while recording was paused.';
  if (details?.origin === 'panel' || details?.origin === 'continued')
    return 'Your time travel or edit made this entry.';
  if (presence === 'imported') return 'The file has no cause for this entry.';
  if (status.layer) return 'No step, entry or reply is known to have led to it.';
  if (!status.renders) return 'This page has an older mcrel package, which records no causes. Update the package.';
  return `No event, entry or reply is known to have led to it. A timer may have: see its call site, ${where}.`;
}
