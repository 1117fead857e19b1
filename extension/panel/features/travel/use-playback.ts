import { useEffect, useEffectEvent } from 'react';
import type { Track } from '../../../../bridge/inspector/queries/track';
import { usePanel } from '../../state/context';

const FRAME_MS = 33;
/** A longer wait with nothing happening is cut to this. */
const MAX_IDLE_MS = 400;

/** Plays the recording in real time, from the row at `position` to the one at `end`, and selects each row as it passes. */
export function usePlayback(track: Track, position: number, end: number | undefined, onEnd: () => void): void {
  const panel = usePanel();
  const { playhead } = panel.screens;
  const advance = useEffectEvent((elapsed: number) => {
    const row = track.at(position);
    if (!row) return onEnd();
    const moments = panel.screens.of(row)?.moments;
    const next = position < end! ? track.at(position + 1) : undefined;
    const now = playhead.getState().time ?? row.entry.time;
    const limit = next?.entry.time ?? moments?.spanOf(row).to ?? now;
    if (!next && now >= limit) return onEnd();
    const time = Math.max(now + elapsed, Math.min(moments?.nextActivity(now) ?? Infinity, limit) - MAX_IDLE_MS);
    playhead.setState({ time: next ? time : Math.min(time, limit) });
    let reached = position;
    while (reached < end! && track.at(reached + 1)!.entry.time <= time) reached++;
    if (reached > position) panel.select(track.at(reached)!);
  });
  const isPlaying = end !== undefined;
  useEffect(() => {
    if (!isPlaying) return undefined;
    let last = performance.now();
    const timer = setInterval(() => {
      const elapsed = performance.now() - last;
      last += elapsed;
      advance(Math.min(elapsed, MAX_IDLE_MS));
    }, FRAME_MS);
    return () => {
      clearInterval(timer);
      playhead.setState({ time: null });
    };
  }, [isPlaying, playhead]);
}
