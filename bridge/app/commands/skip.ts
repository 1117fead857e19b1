import type { Redaction } from '../../core/codec/redaction';
import { diff } from '../../core/diff/diff';
import { changeRecords } from '../../core/protocol/records';
import type { WriteRouter } from '../writes/write-router';
import { replay } from './rework';

/** Runs the reducer again from the first skipped action on, and shows the result in the app. */
export function skipActions(router: WriteRouter, seqs: readonly number[]): void {
  if (seqs.length === 0) return router.travel.jump(null);
  router.present.catchUp();
  const { log, source } = router;
  router.travel.storePresentSoon();
  const skipped = seqs.toSorted((a, b) => a - b);
  const first = skipped[0]!;
  const returnedTo = new Map<number | undefined, unknown>();
  for (let seq = first; seq <= log.last; seq++) returnedTo.set(log.at(seq)?.details?.from, undefined);
  let state = log.stateAt(first - 1);
  for (let seq = first; seq <= log.last; seq++) {
    const { changes, details: { action, from, echoes, ranInPast } = {} } = log.at(seq)!;
    if (from !== undefined) {
      state = from < first ? log.stateAt(from) : returnedTo.get(from);
      if (echoes) state = replay(diff(log.stateAt(from), log.stateAt(seq)), log.stateAt(from), state);
    } else if (action === undefined) state = replay(changes, log.stateAt(seq - 1), state);
    else if (!skipped.includes(seq) && !ranInPast) state = source.redux!.reduce(state, action);
    if (returnedTo.has(seq)) returnedTo.set(seq, state);
  }
  router.travel.preview(state, skipped);
}

/** How the previewed state differs from the last entry's. */
export function describePreview({ listing, travel }: WriteRouter, redaction: Redaction | undefined): object {
  const { last, head } = listing.visible();
  const shown = listing.visibleState(travel.shownState);
  const changes = diff(head, shown);
  listing.redact(shown, changes);
  return { seq: last, changes: changeRecords(changes, redaction) };
}
