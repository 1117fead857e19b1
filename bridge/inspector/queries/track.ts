import type { WatchedStore } from '../link/watched-store';
import type { TimelineRow, TimelineRows } from './timeline-rows';

/** The entries that the slider runs along, at consecutive positions. */
export interface Track {
  readonly first: number;
  readonly last: number;
  at(position: number): TimelineRow | undefined;
  positionOf(store: WatchedStore, seq: number): number;
}

export function storeTrack(store: WatchedStore): Track {
  const log = store.log!;
  return {
    first: log.first,
    last: log.last,
    at(seq) {
      const entry = log.at(seq);
      return entry && { store, entry };
    },
    positionOf: (_, seq) => seq,
  };
}

export function mergedTrack(timeline: TimelineRows): Track {
  const { rows, shifted } = timeline;
  return {
    first: shifted,
    last: shifted + rows.length - 1,
    at: (position) => rows[position - shifted],
    positionOf: (store, seq) => shifted + Math.max(0, timeline.indexNear(store.log!.at(seq)!)),
  };
}
