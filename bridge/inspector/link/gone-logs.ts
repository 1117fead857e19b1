import { weighEntry } from '../../core/log/weights';
import type { WatchedStore } from './watched-store';

/** Keeps the logs of stores that have left the page within one size budget, together. The oldest entries go first. */
export function trimGoneLogs(stores: readonly WatchedStore[]): void {
  const gone = stores.filter(({ presence, log, status }) => presence === 'gone' && log && status.budget !== undefined);
  const endOf = ({ log }: WatchedStore): number => log!.at(log!.last)!.time;
  let spent = 0;
  for (const store of gone.sort((a, b) => endOf(b) - endOf(a))) {
    const { log, status } = store;
    let oldest = log!.last;
    while (oldest > log!.first && (spent += weighEntry(log!.at(oldest)!)) <= status.budget!) oldest--;
    if (oldest > log!.first) store.status = { ...status, oldest, droppedBy: 'maxBytes' };
  }
}
