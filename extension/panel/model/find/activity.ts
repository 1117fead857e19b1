import type { Log } from '../../../../bridge/panel-api';

/** Entries a second in equal stretches of the log, as heights from 0 to 1 on a logarithmic scale. */
export function activityOf(log: Log, mostBars: number): number[] {
  const steps = log.last - log.first;
  const bars = Math.min(steps, mostBars);
  const levels = Array.from({ length: bars }, (_, bar) => {
    const [start, end] = [bar, bar + 1].map((edge) => log.at(log.first + Math.round((edge * steps) / bars))!);
    return Math.log1p((1000 * (end!.seq - start!.seq)) / Math.max(1, end!.time - start!.time));
  });
  // The floor keeps a calm log from looking like one long burst.
  const highest = Math.max(Math.log1p(30), ...levels);
  return levels.map((level) => level / highest);
}
