import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { isHousekeeping } from '../../../../bridge/inspector/queries/row-kinds';
import type { Track } from '../../../../bridge/inspector/queries/track';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { usePlayback } from './use-playback';

const PLAY_STEP_MS = 400;

export interface Travel {
  readonly track: Track;
  /** Where the app is, or is about to be. */
  readonly position: number;
  readonly isPlaying: boolean;
  readonly goTo: (position: number) => void;
  readonly step: (direction: 1 | -1) => void;
  readonly setPlaying: (isPlaying: boolean) => void;
  readonly setDragging: (isDragging: boolean) => void;
}

/** Moves the app along its history. Where there is no app, or the recording lies over it, it moves the selection instead. */
export function useTravel(scene: Scene): Travel {
  const { store, seq: inspected } = scene;
  const panel = usePanel();
  const [pending, setPending] = useState<number>();
  /** Where playing ends: an app that keeps running could add entries faster than they are played. */
  const [playUntil, setPlayUntil] = useState<number>();
  const [isDragging, setDragging] = useState(false);
  const wanted = useRef<{ readonly position: number; readonly isEnd: boolean }>(undefined);
  const track = panel.track(store);
  const isInPage = useView((view) => view.screen.isInPage);
  const hasApp = store.presence === 'live' && !isInPage;
  const playsRecording = !hasApp && panel.screens.of(scene) !== undefined;
  const isPlaying = playUntil !== undefined;
  const traveller = panel.traveller(store);
  const shown = traveller ? track.positionOf(traveller, traveller.shownSeq) : track.last;
  const position = hasApp ? (pending ?? shown) : track.positionOf(store, inspected);

  /** One jump is under way at a time. A drag that outruns the page skips to where the slider is now. */
  async function travelTo(target: number): Promise<void> {
    if (!hasApp) return (panel.screens.playhead.setState({ time: null }), panel.select(track.at(target)!));
    const isUnderWay = wanted.current !== undefined;
    // The end means live, though the page may have later entries by now.
    wanted.current = { position: target, isEnd: target === track.last };
    setPending(target);
    if (isUnderWay) return;
    for (let sent: typeof wanted.current | undefined; sent !== wanted.current;) {
      sent = wanted.current;
      const row = panel.track(store).at(sent.position);
      if (row) await panel.jump(row.store, sent.isEnd ? null : row.entry.seq, true);
    }
    wanted.current = undefined;
    setPending(undefined);
  }

  function isUnlisted(at: number): boolean {
    const { entry } = track.at(at)!;
    return (
      entry.details?.origin === 'filtered' || (panel.hiddenKinds.includes('housekeeping') && isHousekeeping(entry))
    );
  }

  /** Passes over the actions that are hidden, or that the app's options leave out. */
  function listedFrom(start: number, direction: 1 | -1): number {
    let target = start;
    while (target > track.first && target < track.last && isUnlisted(target)) target += direction;
    return target;
  }

  function step(direction: 1 | -1): void {
    const target = listedFrom((wanted.current?.position ?? position) + direction, direction);
    if (track.at(target)) void travelTo(target);
  }

  // The bridge of release 2.0 would take any write meanwhile for a branch.
  const needsHold = hasApp && !store.status.visit && (isPlaying || isDragging);
  useEffect(() => {
    if (!needsHold) return undefined;
    const hold = (on: boolean): void =>
      void store.request({ name: 'toggle', toggle: 'held', on }).catch(() => setPlayUntil(undefined));
    hold(true);
    return () => hold(false);
  }, [needsHold, store]);

  // The user's click or key in the app ends the playing. So does leaving the recording, or Play would move the app.
  const inputs = `${panel.pageOf(store).status?.inputs} ${isInPage}`;
  const [seenInputs, setSeenInputs] = useState(inputs);
  if (inputs !== seenInputs) {
    setSeenInputs(inputs);
    setPlayUntil(undefined);
  }

  const playStep = useEffectEvent(() => {
    if (position < playUntil!) return step(1);
    if (hasApp && position < track.last) void travelTo(track.last);
    setPlayUntil(undefined);
  });
  usePlayback(track, position, playsRecording ? playUntil : undefined, () => setPlayUntil(undefined));
  useEffect(() => {
    if (!isPlaying || playsRecording) return undefined;
    const timer = setInterval(playStep, PLAY_STEP_MS);
    return () => clearInterval(timer);
  }, [isPlaying, playsRecording]);

  return {
    track,
    position,
    isPlaying,
    goTo: (target) => void travelTo(listedFrom(target, target < position ? -1 : 1)),
    step,
    setDragging,
    setPlaying(shouldPlay) {
      if (shouldPlay && position === track.last) void travelTo(track.first);
      setPlayUntil(shouldPlay ? track.last : undefined);
    },
  };
}
