import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { requestsOf } from '../queries/requests';
import { entryLabel } from '../text/entry-text';
import { pretty } from '../text/pretty';

/** The files in `released` were written by a released version. Add to them; never change them. */
export const released = (name) => readFileSync(join(import.meta.dirname, 'released', name), 'utf8');

/** The entries that the commands of the recorded conversation add. */
export const FINAL_LABELS = [
  'Edit rows[0].done',
  'Update from the panel',
  'Revert #1 Finish "two"',
  'Replay #1 Finish "two"',
  'Reset to the initial state',
];

/** Everything that the panel would show of a history, as text. */
export function describeHistory({ log }) {
  return Array.from({ length: log.size }, (_, index) => {
    const entry = log.at(log.first + index);
    const changes = entry.changes.map(({ op, path, previous, value }) =>
      [op, pretty(path, 99), pretty(previous, 99), pretty(value, 99)].join(' '),
    );
    return {
      seq: entry.seq,
      time: entry.time,
      label: entryLabel(entry),
      changes,
      state: pretty(log.stateAt(entry.seq), 999),
    };
  });
}

/** With what each entry was caused by, rendered and broke, and the requests among them. */
export function describeExplained(store) {
  const history = describeHistory(store);
  return {
    history,
    actions: history.map(({ seq }) => pretty(store.log.at(seq).details?.action, 999)),
    notes: pretty(store.notes.list, 999),
    requests: requestsOf([store]).map(({ name, status, start, end }) => [name, status, start?.seq, end?.seq].join(' ')),
  };
}

export const noPause = () => Promise.resolve();
