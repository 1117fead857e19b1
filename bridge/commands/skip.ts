import { diff } from '../diff/diff';
import type { Redaction } from '../codec/redaction';
import type { Recorder } from '../history/recorder';
import { changeRecords } from '../protocol/records';
import { replay } from './rework';

/** Runs the reducer again from the first skipped action on, and shows the result in the app. */
export function skipActions(recorder: Recorder, seqs: readonly number[]): void {
  if (seqs.length === 0) return recorder.travel.jump(null);
  recorder.present.catchUp();
  const { log, source } = recorder;
  recorder.travel.storePresentSoon();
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
  recorder.travel.preview(state, skipped);
}

/** How the previewed state differs from the last entry's. */
export function describePreview({ journal, travel }: Recorder, redaction: Redaction | undefined): object {
  const { last, head } = journal.visible();
  const shown = journal.visibleState(travel.shownState);
  const changes = diff(head, shown);
  journal.redact(shown, changes);
  return { seq: last, changes: changeRecords(changes, redaction) };
}
