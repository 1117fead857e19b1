import type { PatchPath } from '../../../store/vanilla';
import { startsWith } from '../../core/values/path';
import type { WatchedStore } from '../link/watched-store';
import { resolveLink } from './causes';
import { rowsBefore } from './groups';
import { eventOf } from './row-kinds';
import type { TimelineRow } from './timeline-rows';

/** Another write to an entry's value, made while that entry's step or request was under way. */
export interface ChangeMeanwhile {
  readonly row: TimelineRow;
  readonly path: PatchPath;
  readonly since: 'step' | 'request';
}

const MAX_COMPARED = 100;
const MAX_LOOK_BACK = 500;

/** The nearest step or request that a row follows from. */
function originOf(start: TimelineRow, stores: readonly WatchedStore[]): TimelineRow | undefined {
  let row = start;
  for (const before of rowsBefore(start, stores)) {
    const { store, entry } = row;
    if (store.notes.at('parent', entry.seq)?.way === 'request') {
      const link = store.notes.at('reply', entry.seq)?.link;
      return (link && resolveLink(link, store, stores)) ?? before;
    }
    const type = eventOf(before)?.type;
    if (type === 'step' || type === 'request') return before;
    row = before;
  }
  return undefined;
}

/** The latest such write. What the entry's own step or request wrote does not count. */
export function changeMeanwhile(row: TimelineRow, stores: readonly WatchedStore[]): ChangeMeanwhile | undefined {
  const { store, entry } = row;
  const origin = entry.changes.length > 0 ? originOf(row, stores) : undefined;
  if (!origin) return undefined;
  const own = new Set([origin, ...rowsBefore(row, stores), ...rowsBefore(origin, stores)].map((each) => each.entry));
  const paths = entry.changes.slice(0, MAX_COMPARED).map(({ path }) => path);
  for (let seq = entry.seq - 1; seq >= entry.seq - MAX_LOOK_BACK; seq--) {
    const earlier = store.log!.at(seq);
    if (!earlier || earlier.time <= origin.entry.time) break;
    if (own.has(earlier) || (earlier.details?.origin ?? 'panel') !== 'panel') continue;
    const theirs = earlier.changes.slice(0, MAX_COMPARED);
    for (const path of paths) {
      const their = theirs.find((change) => startsWith(path, change.path) || startsWith(change.path, path));
      if (!their) continue;
      const other = { store, entry: earlier };
      if (own.has(originOf(other, stores)?.entry ?? earlier)) break;
      const since = eventOf(origin)?.type === 'step' ? 'step' : 'request';
      return { row: other, path: their.path.length < path.length ? their.path : path, since };
    }
  }
  return undefined;
}
