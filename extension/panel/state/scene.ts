import type { Change } from '../../../bridge/core/diff/diff';
import { netChanges } from '../../../bridge/core/diff/net-changes';
import type { Entry } from '../../../bridge/core/log/entry';
import type { Log } from '../../../bridge/core/log/log';
import type { Place } from '../../../bridge/core/protocol/commands';
import { toAddress } from '../../../bridge/core/values/address';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { baseOfRange, finalChanges } from '../../../bridge/inspector/queries/final-changes';
import type { TimelineRows } from '../../../bridge/inspector/queries/timeline-rows';
import type { PatchPath } from '../../../store/vanilla';
import type { ViewState } from './view-state';

/** A state, and the entry that it is from. */
export interface Snapshot {
  readonly store: WatchedStore;
  readonly state: unknown;
  readonly seq: number;
}

/** What the panes show at one moment. With a range selected, the state is that of its last entry. */
export interface Scene extends Snapshot {
  readonly entry: Entry;
  /** The other end of the selected range. */
  readonly anchor: Entry | undefined;
  /** What the entry or the range changed, by paths through `state`. */
  readonly changes: readonly Change[];
  /** The entry that the user chose. With none, the panes follow the app. It is `entry`, unless that is a preview. */
  readonly chosen: Entry | undefined;
  readonly timeline: TimelineRows;
}

export function placeIn({ store, seq, state }: Snapshot, path: PatchPath): Place {
  return { seq, address: toAddress(state, path), isPreview: store.preview.shown?.state === state };
}

/** The first and the last of the selected entries. */
export function rangeOf({ entry, anchor = entry }: Pick<Scene, 'entry' | 'anchor'>): [first: number, last: number] {
  return [Math.min(entry.seq, anchor.seq), Math.max(entry.seq, anchor.seq)];
}

interface Computed extends Pick<Scene, 'state' | 'changes'> {
  readonly log: Log;
  readonly range: string;
}

/** Makes scenes, and keeps the costly parts for as long as the same entries are shown. */
export class Stage {
  private computed: Computed | undefined;

  show(
    store: WatchedStore,
    timeline: TimelineRows,
    view: Pick<ViewState, 'selected' | 'anchor' | 'showsRerun'>,
  ): Scene {
    const log = store.log!;
    const chosen = view.selected?.key === store.key ? log.at(view.selected.seq) : undefined;
    const preview = chosen && !view.showsRerun ? undefined : store.preview.shown;
    const common = { store, timeline, chosen };
    if (preview)
      return { ...common, ...preview, seq: store.shownSeq, changes: preview.entry.changes, anchor: undefined };
    // The panes stay on the last listed entry, so that a hidden tick does not take them over.
    const listed =
      chosen || store.status.cursor !== null ? undefined : timeline.rows.findLast((row) => row.store === store);
    const entry = chosen ?? listed?.entry ?? log.at(store.shownSeq)!;
    const other = chosen && view.anchor?.key === store.key ? log.at(view.anchor.seq) : undefined;
    const anchor = other === entry ? undefined : other;
    const [first, last] = rangeOf({ entry, anchor });
    const { state, changes } = this.compute(log, first, last);
    return { ...common, entry, anchor, seq: last, state, changes };
  }

  clear(): void {
    this.computed = undefined;
  }

  private compute(log: Log, first: number, last: number): Computed {
    const range = `${first} ${last}`;
    if (this.computed?.log === log && this.computed.range === range) return this.computed;
    const changes =
      first === last
        ? finalChanges(log, log.at(last)!)
        : netChanges(...log.statesAt(baseOfRange(log, first), last), log.itemKeys);
    return (this.computed = { log, range, changes, state: log.stateAt(last) });
  }
}
