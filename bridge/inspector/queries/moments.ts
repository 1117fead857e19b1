import { countWhile } from '../../core/count-while';
import type { Entry } from '../../core/log/entry';
import type { WatchedStore } from '../link/watched-store';

/** The last entry of a store at or before a time, or else its oldest. */
export function seqAt({ log }: WatchedStore, time: number): number {
  const { first, size } = log!;
  return first + Math.max(0, countWhile(size, (index) => log!.at(first + index)!.time <= time) - 1);
}

export interface SharedMoment {
  readonly places: readonly { readonly store: WatchedStore; readonly seq: number }[];
  /** No state has changed since. */
  readonly isLatest: boolean;
  /** Why a store cannot be at that moment. */
  readonly gaps: readonly string[];
}

/** Where each store of the page was when `store` made `entry`. */
export function momentOf(stores: readonly WatchedStore[], store: WatchedStore, entry: Entry): SharedMoment {
  const places: SharedMoment['places'][number][] = [];
  const gaps: string[] = [];
  for (const other of stores) {
    if (other.presence !== 'live' || !other.log) continue;
    const { name, layer } = other.status;
    const seq = other === store ? entry.seq : seqAt(other, entry.time);
    const whyNot = other.whyNot('jump');
    if (whyNot === undefined) places.push({ store: other, seq });
    if (layer) continue;
    if (whyNot !== undefined) gaps.push(`${name} stays live. ${whyNot}`);
    else if (other.droppedCount > 0 && other.log.at(seq)!.time > entry.time)
      gaps.push(`${name} shows its oldest entry, which is later.`);
  }
  return {
    places,
    gaps,
    isLatest: places.every((place) => place.store.status.layer === 'events' || place.seq === place.store.log!.last),
  };
}
