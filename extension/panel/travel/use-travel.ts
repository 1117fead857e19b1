import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { usePanel } from '../app/context';
import type { Scene } from '../app/panel';

const PLAY_STEP_MS = 400;

export interface Travel {
  /** Where the app is, or is about to be. */
  readonly position: number;
  readonly isPlaying: boolean;
  readonly goTo: (seq: number) => void;
  readonly step: (direction: 1 | -1) => void;
  readonly setPlaying: (isPlaying: boolean) => void;
  readonly setDragging: (isDragging: boolean) => void;
}

/**
 * Moves the app along its history. While the slider is held or playing, the app's own writes are blocked.
 * Where there is no app, it moves the selection instead.
 */
export function useTravel({ store, seq: inspected }: Scene): Travel {
  const panel = usePanel();
  const [pending, setPending] = useState<number>();
  const [isPlaying, setPlaying] = useState(false);
  const [isDragging, setDragging] = useState(false);
  const wanted = useRef<number>(undefined);
  const log = store.log!;
  const hasApp = store.presence === 'live';
  const position = hasApp ? (pending ?? store.shownSeq) : inspected;

  /** One jump is under way at a time. A drag that outruns the page skips to where the slider is now. */
  async function travelTo(seq: number): Promise<void> {
    if (!hasApp) return panel.select({ store, entry: log.at(seq)! });
    const isUnderWay = wanted.current !== undefined;
    wanted.current = seq;
    setPending(seq);
    if (isUnderWay) return;
    for (let sent: number | undefined; sent !== wanted.current;) {
      sent = wanted.current;
      await panel.jump(store, sent);
    }
    wanted.current = undefined;
    setPending(undefined);
  }

  function step(direction: 1 | -1): void {
    let seq = (wanted.current ?? position) + direction;
    while (seq > log.first && seq < log.last && log.at(seq)?.details?.origin === 'filtered') seq += direction;
    if (log.at(seq)) void travelTo(seq);
    else setPlaying(false);
  }

  const isHeld = hasApp && (isPlaying || isDragging);
  useEffect(() => {
    if (!isHeld) return undefined;
    const hold = (on: boolean): void =>
      void store.request({ name: 'toggle', toggle: 'held', on }).catch(() => setPlaying(false));
    hold(true);
    return () => hold(false);
  }, [isHeld, store]);

  const playStep = useEffectEvent(() => step(1));
  useEffect(() => {
    if (!isPlaying) return undefined;
    const timer = setInterval(playStep, PLAY_STEP_MS);
    return () => clearInterval(timer);
  }, [isPlaying]);

  return {
    position,
    isPlaying,
    goTo: (seq) => void travelTo(seq),
    step,
    setDragging,
    setPlaying(shouldPlay) {
      if (shouldPlay && position === log.last) void travelTo(log.first);
      setPlaying(shouldPlay);
    },
  };
}
