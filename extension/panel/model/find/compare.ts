import { deepEqual, diff, type Change } from '../../../../bridge/panel-api';

/** The net difference of two mirrored states. Equal values that only came in separate messages do not count. */
export function netChanges(before: unknown, after: unknown): Change[] {
  return diff(before, after, { intoInstances: true }).filter(
    ({ op, previous, value }) => op !== 'replace' || !deepEqual(previous, value),
  );
}
