import type { Redaction } from '../../core/codec/redaction';
import { diff } from '../../core/diff/diff';
import { changeRecords } from '../../core/protocol/records';
import type { WriteRouter } from '../writes/write-router';
import { replayOn } from './rework';

/** Runs the reducer again from the first skipped action on, and shows the result in the app. */
export function skipActions(router: WriteRouter, seqs: readonly number[]): void {
  if (seqs.length === 0) return router.travel.jump(null);
  router.present.catchUp();
  const { log, source } = router;
  router.travel.storePresentSoon();
  const skipped = [...seqs].sort((a, b) => a - b);
  const first = skipped[0]!;
  const returnedTo = new Map<number | undefined, unknown>();
  for (let seq = first; seq <= log.last; seq++) returnedTo.set(log.at(seq)?.details?.from, undefined);
  let state = log.stateAt(first - 1);
  for (let seq = first; seq <= log.last; seq++) {
    const { action, from, echoes, ranInPast, error } = log.at(seq)!.details ?? {};
    if (from !== undefined) {
      state = from < first ? log.stateAt(from) : returnedTo.get(from);
      if (echoes) state = replayOn(state, ...log.statesAt(from, seq), log.itemKeys);
    } else if (action === undefined) state = replayOn(state, ...log.statesAt(seq - 1, seq), log.itemKeys);
    else if (!skipped.includes(seq) && !ranInPast && error === undefined) state = source.redux!.reduce(state, action);
    if (returnedTo.has(seq)) returnedTo.set(seq, state);
  }
  router.travel.preview(state, skipped);
}

/** How the previewed state differs from the last entry's. */
export function describePreview({ listing, travel, log }: WriteRouter, redaction: Redaction | undefined): object {
  const { last, head } = listing.visible();
  const shown = listing.visibleState(travel.shownState);
  const changes = diff(head, shown, log);
  listing.redact(shown, changes);
  return { seq: last, changes: changeRecords(changes, redaction) };
}
