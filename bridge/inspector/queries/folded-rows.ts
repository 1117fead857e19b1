import type { Entry } from '../../core/log/entry';
import type { WatchedStore } from '../link/watched-store';
import { resolveLink } from './causes';
import type { TimelineRow } from './timeline-rows';

export interface FoldedRow extends TimelineRow {
  /** The first entry of the group that this one is in, which may be itself. */
  readonly head: Entry;
  /** For a head, the other entries of its group. */
  readonly followers: readonly TimelineRow[];
  readonly isOpen: boolean;
}

const MAX_DEPTH = 20;

/** The same for all entries that go back to one event, one reply, or one entry with no known cause. */
function originOf(start: TimelineRow, stores: readonly WatchedStore[]): unknown {
  let row = start;
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const link = row.store.notes.at('parent', row.entry.seq)?.parent;
    const parent = link && resolveLink(link, row.store, stores);
    if (!parent) break;
    row = parent;
  }
  const { store, entry } = row;
  const event = store.notes.at('event', entry.seq);
  const reply = event ? undefined : store.notes.at('reply', entry.seq);
  return event || reply ? `${store.key.split('/')[0]} ${event?.id} ${reply?.start}` : entry;
}

/** Puts each entry under the first one with its cause. A group shows its followers if `isOpen` says so. */
export function foldByCause(
  rows: readonly TimelineRow[],
  stores: readonly WatchedStore[],
  isOpen: (head: Entry, followers: readonly TimelineRow[]) => boolean,
): FoldedRow[] {
  const groups = new Map<unknown, TimelineRow[]>();
  for (const row of rows) {
    const origin = originOf(row, stores);
    if (groups.get(origin)?.push(row) === undefined) groups.set(origin, [row]);
  }
  const folded: FoldedRow[] = [];
  for (const followers of groups.values()) {
    const { store, entry: head } = followers.shift()!;
    const open = followers.length > 0 && isOpen(head, followers);
    folded.push({ store, entry: head, head, followers, isOpen: open });
    if (open) for (const row of followers) folded.push({ ...row, head, followers: [], isOpen: false });
  }
  return folded;
}
