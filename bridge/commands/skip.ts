import { diff } from '../diff/diff';
import type { Redaction } from '../codec/redaction';
import type { Recorder } from '../history/recorder';
import { changeRecords } from '../protocol/records';
import { replay } from './rework';

/** Runs the reducer again from the first skipped action on, and shows the result in the app. */
export function skipActions(recorder: Recorder, seqs: readonly number[]): void {
  if (seqs.length === 0) return recorder.jump(null);
  recorder.catchUp();
  const { log, source } = recorder;
  const skipped = seqs.toSorted((a, b) => a - b);
  const first = skipped[0]!;
  const returnedTo = new Map<number | undefined, unknown>();
  for (let seq = first; seq <= log.last; seq++) returnedTo.set(log.at(seq)?.details?.from, undefined);
  let state = log.stateAt(first - 1);
  for (let seq = first; seq <= log.last; seq++) {
    const { changes, details: { action, from, ranInPast } = {} } = log.at(seq)!;
    if (from !== undefined) state = from < first ? log.stateAt(from) : returnedTo.get(from);
    else if (action === undefined) state = replay(changes, log.stateAt(seq - 1), state);
    else if (!skipped.includes(seq) && !ranInPast) state = source.redux!.reduce(state, action);
    if (returnedTo.has(seq)) returnedTo.set(seq, state);
  }
  recorder.preview(state, skipped);
}

/** How the previewed state differs from the last entry's. */
export function describePreview({ journal, shownState }: Recorder, redaction: Redaction | undefined): object {
  const { last, head } = journal.visible;
  const shown = journal.present(shownState, last);
  const changes = diff(head, shown);
  journal.redact(shown, changes);
  return { seq: last, changes: changeRecords(changes, redaction) };
}
