import type { Track } from './track';

/** Entries a second in equal stretches of the track, as heights from 0 to 1 on a logarithmic scale. */
export function activityOf(track: Track, mostBars: number): number[] {
  const steps = track.last - track.first;
  const bars = Math.min(steps, mostBars);
  const levels = Array.from({ length: bars }, (_, bar) => {
    const [start, end] = [bar, bar + 1].map((edge) => track.first + Math.round((edge * steps) / bars));
    return Math.log1p(
      (1000 * (end! - start!)) / Math.max(1, track.at(end!)!.entry.time - track.at(start!)!.entry.time),
    );
  });
  // The floor keeps a calm log from looking like one long burst.
  const highest = Math.max(Math.log1p(30), ...levels);
  return levels.map((level) => level / highest);
}
