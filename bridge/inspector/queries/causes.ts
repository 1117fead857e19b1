import type { EntryLink, EventNote, ParentNote, ReplyNote } from '../../core/log/notes';
import type { WatchedStore } from '../link/watched-store';
import type { TimelineRow } from './timeline-rows';

/** One step back from an entry. */
export type CauseStep =
  | EventNote
  | ReplyNote
  /** `row` is missing where the parent's store, or that part of its history, is not at hand. */
  | (ParentNote & { readonly row: TimelineRow | undefined });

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
    row = note?.parent ? resolveLink(note.parent, store, stores) : undefined;
    // A request's result has both: the reply that it waited for, and its start.
    if (outside && note?.way === 'request') steps.push(outside);
    if (note) steps.push({ ...note, row });
    if (outside && note?.way !== 'request' && !row) steps.push(outside);
  }
  return steps;
}

/** Why an entry has no cause. `where` tells where its call site is shown. */
export function whyUnknown({ store: { status, presence }, entry: { details } }: TimelineRow, where: string): string {
  if (details?.origin === 'start') return 'The history starts here.';
  if (details?.origin === 'gap') return 'This entry sums up the changes made while recording was paused.';
  if (details?.origin === 'panel' || details?.origin === 'continued')
    return 'Your time travel or edit made this entry.';
  if (presence === 'imported') return 'The file has no cause for this entry.';
  if (!status.renders) return 'This page has an older mcrel package, which records no causes. Update the package.';
  return `No event, entry or reply is known to have led to it. A timer may have: see its call site, ${where}.`;
}
