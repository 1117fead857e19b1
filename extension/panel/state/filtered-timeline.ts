import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { EntryFilter } from '../../../bridge/inspector/queries/entry-filter';
import type { RowKind } from '../../../bridge/inspector/queries/row-kinds';
import { TimelineRows } from '../../../bridge/inspector/queries/timeline-rows';
import { nextTask } from './next-task';

const SLICE_MS = 12;

/** The timeline's rows. A filter that takes long goes on in slices, so that typing is never blocked. */
export class FilteredTimeline {
  filter: EntryFilter | undefined;
  private readonly timeline = new TimelineRows();
  private readonly onComplete: () => void;
  private stores: readonly WatchedStore[] = [];
  private query = '';
  private hidden: readonly RowKind[] = [];
  private isWorking = false;

  constructor(onComplete: () => void) {
    this.onComplete = onComplete;
  }

  update(stores: readonly WatchedStore[], query: string, hidden: readonly RowKind[]): TimelineRows {
    const isSame =
      query === this.query &&
      hidden === this.hidden &&
      stores.length === this.stores.length &&
      stores.every((store, index) => store === this.stores[index]);
    if (query !== this.query) this.filter = EntryFilter.parse(query);
    this.query = query;
    this.stores = stores;
    this.hidden = hidden;
    if (!isSame || !this.isWorking) this.advance();
    if (!this.timeline.isComplete && !this.isWorking) void this.finish();
    return this.timeline;
  }

  private advance(): void {
    this.timeline.update(this.stores, this.filter, performance.now() + SLICE_MS, this.hidden);
  }

  private async finish(): Promise<void> {
    this.isWorking = true;
    do {
      await nextTask();
      this.advance();
    } while (!this.timeline.isComplete);
    this.isWorking = false;
    this.onComplete();
  }
}
